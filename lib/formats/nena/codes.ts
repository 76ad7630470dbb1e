/** What the three versions share. */
import type { FieldTable, RecordRule } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import type { FileRule } from '../../records/rules.ts';

export const directionals = ['N', 'S', 'E', 'W', 'NE', 'NW', 'SE', 'SW'] as const;
export const parities = ['O', 'E', 'B'] as const;

export const firstFunctions = ['C', 'D', 'I'] as const;
export const firstClasses = ['1', '2', '3', '4', '5', '6', '7', '8', '9', '0'] as const;
export const firstServiceTypes = ['0', '1', '2', '3', '4', '5'] as const;

/** Version 2.1 added number portability and customer-owned coin telephones. */
export const functions = [...firstFunctions, 'U', 'M'] as const;
export const classes = [...firstClasses, 'A'] as const;
export const serviceTypes = [...firstServiceTypes, '6', '7'] as const;

/** Type A: letters, with the blanks and punctuation of place names. */
export const alphabetic = { allowed: /[\p{L}\p{M} .,'’&/()-]/u };

export const stateAbbreviation = ['invalid-state', 'but must be two letters', /^[A-Za-z]{2}$/] as const;

/** No telephone number, date or code here begins with zeros that could be put back. */
export const inFull = { padding: 'error', 'dropped-zeros': 'error' } as const;

function houseNumber(row: Row, field: string): number | undefined {
  const value = String(row.get(field));
  return /^\d+$/.test(value) ? Number(value) : undefined;
}

function parityRule<T extends FieldTable>(field: string): RecordRule<T> {
  return {
    code: 'range-parity',
    severity: 'warning',
    field,
    says: `${field} should be odd where oddEven is O, and even where it is E.`,
    check(given) {
      const row = given as Row;
      const [side, number] = [row.get('oddEven'), houseNumber(row, field)];
      if (number === undefined || side !== (number % 2 === 0 ? 'O' : 'E')) return undefined;
      return `${field} is ${number}, but the range is of ${side === 'O' ? 'odd' : 'even'} numbers.`;
    },
  };
}

export function rangeRules<T extends FieldTable>(): RecordRule<T>[] {
  const order: RecordRule<T> = {
    code: 'range-order',
    severity: 'warning',
    field: 'highRange',
    says: 'highRange should not be a smaller number than lowRange.',
    check(row) {
      const [low = 0, high = low] = [houseNumber(row as Row, 'lowRange'), houseNumber(row as Row, 'highRange')];
      return high < low ? `highRange is ${high}, which is below lowRange, ${low}.` : undefined;
    },
  };
  return [order, parityRule('lowRange'), parityRule('highRange')];
}

export const asciiOnly: FileRule = {
  code: 'non-ascii',
  severity: 'warning',
  says: 'Records should hold ASCII characters only.',
  start: (scan) => ({
    row(row) {
      if (Buffer.byteLength(row.text) === row.text.length) return;
      const foreign = /[\u0080-\uffff]/;
      const field = row.layout.slots.find((_, slot) => foreign.test(row.cell(slot)))?.name;
      scan.warning('non-ascii', row.place(field), `${field ?? 'The record'} holds a character that is not ASCII.`);
    },
  }),
};
