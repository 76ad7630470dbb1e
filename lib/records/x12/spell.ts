/** A record's fields as the texts of a segment's elements. */
import { WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import { limits } from '../limits.ts';
import type { Draft, Value } from '../record.ts';
import { binaryPositions } from './segment.ts';
import { partsOf, type Separators } from './separators.ts';
import { elementName, positionOf, type SegmentTable } from './table.ts';

/** By position, the ID first, and with no empty elements at the end. */
export function spellElements(
  { type, fields }: Draft,
  table: SegmentTable | undefined,
  separators: Separators,
  tolerant: boolean,
): string[] {
  const elements = [type];
  const slots = table?.layout.slots ?? [];
  for (const { name, field } of slots) {
    const value = fields[name];
    const isComposite = typeof value === 'object' && value !== null;
    elements.push(spell(name, isComposite ? value : field.write(name, value, tolerant), separators));
  }
  for (const name in fields) {
    const position = positionOf(type, name);
    if (
      !(Number.isInteger(position) && position > 0 && position <= limits.fieldsPerRecord) ||
      name !== elementName(type, position)
    ) {
      throw new WriteError(`Segment ${type} has no element ${quote(name)}.`);
    }
    if (position <= slots.length) continue;
    while (elements.length < position) elements.push('');
    elements[position] = isBinary({ type, fields }, name)
      ? String(fields[name])
      : spell(name, fields[name], separators);
  }
  while (elements.at(-1) === '') elements.pop();
  return elements;
}

/** Data that follows its own length may hold any separator. */
export function isBinary({ type, fields }: Draft, name: string): boolean {
  const [position, value] = [binaryPositions.get(type), fields[name]];
  if (position !== positionOf(type, name) || typeof value !== 'string') return false;
  return Number(fields[elementName(type, position - 1)]) === value.length;
}

/** Why a value cannot be written with these separators, if it cannot. X12 has no way to escape one. */
export function clashIn(value: Value | undefined, separators: Separators): string | undefined {
  const { element, component, repetition, terminator } = separators;
  if (typeof value === 'string') {
    for (let at = 0; at < value.length; at++) {
      const character = value.charAt(at);
      if (character === '\n' || character === '\r') return 'holds a line end';
      if (character === element || character === component || character === repetition || character === terminator)
        return `holds the separator ${quote(character)}`;
    }
    return undefined;
  }
  const parts = partsOf(value);
  if (!parts) return 'must be a string, an array of components or { "repeats": [...] }';
  if (parts.length > 1 && !repetition) return 'repeats, but the interchange has no repetition separator';
  if (!component && parts.some(({ length }) => length > 1))
    return 'has components, but the interchange has no separator for them';
  return parts.flat().reduce<string | undefined>((found, part) => found ?? clashIn(part, separators), undefined);
}

function spell(name: string, value: Value | undefined, separators: Separators): string {
  const clash = clashIn(value, separators);
  if (clash) throw new WriteError(`${name} ${clash}.`);
  if (typeof value === 'string') return value;
  return (partsOf(value) ?? []).map((one) => one.join(separators.component)).join(separators.repetition);
}
