/** The six data types of the Section 111 data format standards. */
import type { Field } from '../../records/field.ts';
import { anyOf } from '../../records/finding.ts';
import { date, decimal, field, filler, integer } from '../../records/fixed/fields.ts';
import type { AnyField, RecordRule } from '../../records/layout.ts';
import { escapePattern } from '../../records/pictures/picture.ts';
import { digitsPicture, textPicture } from '../../records/pictures/text.ts';
import type { FieldLayout } from './layout.ts';

const alphanumeric = "0123456789,&-.':;#/@";
const besideLetters = { alphabetic: '', alphanumeric, 'alphanumeric-parens': `${alphanumeric}()` };

/** Only a to z: other letters may grow, or turn into ASCII, as capitals. */
const capitals = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());

function characters({ from, to, lastName, also = '' }: FieldLayout, others: string): Field<string> {
  const allowed = new RegExp(`[A-Za-z${escapePattern(` ${others}${lastName ? "-'" : ''}${also}`)}]`);
  return field(from, to, (room) => {
    const picture = textPicture(room, { allowed });
    return {
      ...picture,
      read: (text: string) => capitals(text.trim()),
      write: (value: string) => picture.write(capitals(value)),
    };
  }).treat({ justification: 'error' });
}

function numeric({ from, to, decimals }: FieldLayout): Field<string> {
  if (decimals) return decimal(from, to, { implied: decimals });
  return field(from, to, (room) => {
    const picture = digitsPicture(room);
    return { ...picture, write: (value: string) => picture.write(value.padStart(room.width, '0')) };
  });
}

function typed(layout: FieldLayout, type: Exclude<FieldLayout['type'], 'reserved'>): Field<string> {
  if (type === 'date') return date(layout.from, layout.to, 'CCYYMMDD');
  if (type !== 'numeric') return characters(layout, besideLetters[type]);
  const number = numeric(layout).treat({ padding: 'error' });
  return layout.required ? number.must('missing-value', 'but is required', /[1-9]/) : number;
}

export function fieldOf(layout: FieldLayout): AnyField {
  const { from, to, type, required, spaces, values, secret } = layout;
  if (type === 'reserved') return filler(from, to).treat({ 'not-blank': 'error' });
  let made = typed(layout, type);
  if (values) made = made.must('invalid-code', `but must be ${anyOf(values)}`, (value) => values.includes(value));
  if (secret) made = made.secret();
  if (required || defaultsToZero(layout)) return made;
  return made.optional(type === 'date' && !spaces ? 'zeros' : 'blank');
}

export function countOf({ from, to }: FieldLayout): AnyField {
  return integer(from, to).treat({ padding: 'error' });
}

/** Zero is a value like any other, which the writer puts in where none is given. */
export function defaultsToZero({ type, required, spaces }: FieldLayout): boolean {
  return type === 'numeric' && !required && !spaces;
}

export function dateRules({ name, type, required, spaces }: FieldLayout): RecordRule[] {
  if (type !== 'date' || required || spaces) return [];
  const says = `${name} is 00000000, never spaces, where there is no date.`;
  const check: RecordRule['check'] = (row) => (!row.has(name) && row.raw(name).includes(' ') ? says : undefined);
  return [{ code: 'blank-date', field: name, says, check }];
}
