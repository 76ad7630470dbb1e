/** What Wyoming's severance and gross products files share: their first fields, and their names. */
import type { Field } from '../../records/field.ts';
import { quote } from '../../records/finding.ts';
import { decimal, digits, oneOf } from '../../records/fixed/fields.ts';
import { type FileRule, fileName } from '../../records/rules.ts';
import { broadcastFrom } from '../broadcast-from.ts';
import type { SampleRequest } from '../format.ts';
import type { Split, Splitter } from '../handling.ts';

export const zeroFilled = { padding: 'error' } as const;
export const identifier = (from: number, to: number): Field<string> => digits(from, to).treat(zeroFilled);
export const amount = (from: number, to: number): Field<string> => decimal(from, to).treat(zeroFilled);

export const operatorId = identifier(1, 4);
export const reportingGroup = identifier(15, 19);
export const returnType = oneOf(20, ['O', 'A']).about('O original, A amendment');

/** `s` for severance, `g` for gross products. */
type Tax = 's' | 'g';

export function namingRules(tax: Tax): FileRule[] {
  const pattern = new RegExp(`^(\\d{4})\\d\\d(?:0[1-9]|1[0-2])\\.[a-z\\d]{2}${tax}$`, 'i');
  const sameOperator: FileRule = {
    code: 'other-operator',
    severity: 'warning',
    says: "operatorId should be the one in the file's name.",
    start(scan) {
      const named = pattern.exec(scan.fileName ?? '')?.[1];
      if (named === undefined) return {};
      return {
        row(row) {
          const found = row.get('operatorId');
          if (found === named) return;
          scan.warning(
            'other-operator',
            row.place('operatorId'),
            `operatorId is ${found}, but the file's name has ${named}.`,
          );
        },
      };
    },
  };
  return [
    fileName(pattern, `0000YYMM.DD${tax}: the operator ID, the year and month of filing, and two more digits`),
    sameOperator,
  ];
}

export function refuseUsedName(split: Split): Splitter {
  const name = split.scan.fileName ?? '';
  const message = `The name ${quote(name)} was used by {earlier}. Each filing, an amendment too, needs a name of its own.`;
  split.claim({ key: name.toLowerCase(), expect: 'new', otherwise: { code: 'file-name-reused', place: {}, message } });
  return broadcastFrom('operatorId')(split);
}

/** Each file of a series has a name of its own. */
export function sampleName(tax: Tax, operator: string, { random, sequence }: SampleRequest): string {
  const twoDigits = (number: number): string => String(number % 100).padStart(2, '0');
  const place = random.integer(0, 1_199) + sequence;
  const months = Math.floor(place / 100);
  return `${operator}${twoDigits(26 + Math.floor(months / 12))}${twoDigits((months % 12) + 1)}.${twoDigits(place)}${tax}`;
}

export const namingNotes = [
  '## In the exchange',
  "Every recipient gets the whole file under its name, and the sender gets the JSON and text reports. A name that the sender has used for an accepted file is refused (`file-name-reused`), in any letter case; a rejected file or a test uses up no name. The same bytes sent again are a `duplicate`. An operator ID that is among another partner's `identifiers` rejects the file.",
];
