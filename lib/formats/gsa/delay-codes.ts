import { quote } from '../../records/finding.ts';
import type { RecordRule } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';

const reasons = ['C11', 'C12', 'C13', 'P11', 'P12', 'P13', 'P14'];
const reserved = ['C14', 'C15', 'P15'];
const combinations = ['C99', 'P99', 'Z99'];
const known = [...reasons, ...reserved, ...combinations];
const mostDays = 60;

const codesOf = (row: Row): string[] => String(row.get('delayCodes') ?? '').match(/.{1,3}/g) ?? [];
const distinct = (codes: readonly string[], party: string): number =>
  new Set(codes.filter((code) => code.startsWith(party))).size;

function faultIn(codes: readonly string[]): string | undefined {
  const [lead, ...rest] = codes;
  const unknown = codes.find((code) => !known.includes(code));
  if (unknown) return `${quote(unknown)} is no delay code.`;
  const late = rest.find((code) => combinations.includes(code));
  if (late) return `${late} must be the first delay code.`;
  if (lead === 'Z99' && (distinct(rest, 'C') === 0 || distinct(rest, 'P') === 0))
    return 'Z99 must be followed by at least one C code and one P code.';
  if ((lead === 'C99' || lead === 'P99') && distinct(rest, lead.charAt(0)) < 2)
    return `${lead} must be followed by at least two different ${lead.charAt(0)} codes.`;
  return undefined;
}

function doubtIn(codes: readonly string[]): string | undefined {
  const unused = codes.find((code) => reserved.includes(code));
  if (unused) return `The delay code ${unused} is reserved.`;
  if (new Set(codes).size < codes.length) return 'A delay code is given twice.';
  const given = codes.filter((code) => !combinations.includes(code));
  const lead = distinct(given, 'C') === 0 ? 'P99' : distinct(given, 'P') === 0 ? 'C99' : 'Z99';
  return given.length > 1 && codes[0] !== lead ? `These delay codes should be led by ${lead}.` : undefined;
}

export const delayCodeRules: readonly RecordRule[] = [
  {
    code: 'missing-delay-code',
    field: 'delayCodes',
    says: `A claim that took more than ${mostDays} days to settle must have a delay code.`,
    check: (row) =>
      Number(row.get('daysToSettle')) > mostDays && row.get('delayCodes') === null
        ? `The claim took ${row.get('daysToSettle')} days to settle, so it needs a delay code.`
        : undefined,
  },
  {
    code: 'invalid-delay-codes',
    field: 'delayCodes',
    says: 'C99 or P99 must lead two or more codes of its own letter, and Z99 at least one of each. None may stand later.',
    check: (row) => faultIn(codesOf(row)),
  },
  {
    code: 'doubtful-delay-codes',
    severity: 'warning',
    field: 'delayCodes',
    says: 'Delay codes should not be reserved (C14, C15, P15) or repeated, and several should be led by the fitting 99 code.',
    check(row) {
      const codes = codesOf(row);
      return codes.length === 0 || faultIn(codes) ? undefined : doubtIn(codes);
    },
  },
  {
    code: 'needless-delay-code',
    severity: 'warning',
    field: 'delayCodes',
    says: `A claim that was settled within ${mostDays} days should have no delay code.`,
    check: (row) =>
      Number(row.get('daysToSettle')) <= mostDays && row.get('delayCodes') !== null
        ? `The claim was settled within ${mostDays} days, so it needs no delay code.`
        : undefined,
  },
  {
    code: 'padding',
    field: 'delayCodes',
    says: 'With no delay code, the field must be filled with X.',
    check: (row) => (row.has('delayCodes') ? undefined : 'delayCodes is blank, but must be filled with X.'),
  },
];
