/**
 * A field as JSON. Text is a string and `""` is null. Components, and within them subcomponents, are an object by
 * position. Repetitions are an array. An empty part is left out unless it is the last, so no separator is lost.
 */
import { WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import type { Fields, Value } from '../record.ts';
import type { Delimiters } from './delimiters.ts';

/** A value with a PDF in it is one segment, so this is far above the usual limit on a line. */
export const longestSegment = 16 * 1024 ** 2;

export function valueOfField(text: string, delimiters: Delimiters): Value {
  const { repetition, component, subcomponent } = delimiters;
  const leaf = (part: string): Value => (part === '""' ? null : delimiters.unescaped(part));
  const isDivided = (part: string): boolean => subcomponent !== '' && part.includes(subcomponent);
  const ofComponent = (part: string): Value => (isDivided(part) ? byPosition(part, subcomponent, leaf) : leaf(part));
  const ofRepetition = (part: string): Value =>
    part.includes(component) || isDivided(part) ? byPosition(part, component, ofComponent) : leaf(part);
  return text.includes(repetition) ? text.split(repetition).map(ofRepetition) : ofRepetition(text);
}

function byPosition(text: string, separator: string, read: (part: string) => Value): Fields {
  const parts: Record<number, Value> = {};
  for (let from = 0, position = 1; ; position++) {
    const to = text.indexOf(separator, from);
    if (to !== from) parts[position] = read(text.slice(from, to < 0 ? undefined : to));
    if (to < 0) return parts;
    from = to + 1;
  }
}

export function textOfField(name: string, value: Value | undefined, delimiters: Delimiters): string {
  function spell(part: Value | undefined, depth: number): string {
    if (part === undefined) return '';
    if (part === null) return '""';
    if (typeof part === 'number' && !(Math.abs(part) <= Number.MAX_SAFE_INTEGER && !String(part).includes('e')))
      throw new WriteError(`${name} is ${part}, which is not exact: give it as a string.`);
    if (typeof part === 'boolean') throw new WriteError(`${name} must be a string or a number.`);
    if (typeof part !== 'object') return delimiters.escaped(String(part));
    if (Array.isArray(part)) throw new WriteError(`${name} has an array within it, but only a field can repeat.`);
    const separator = [delimiters.component, delimiters.subcomponent][depth];
    if (!separator) throw new WriteError(`${name} is nested deeper than its message's separators allow.`);
    let [text, reached] = ['', 1];
    // Keys that are whole numbers come in rising order.
    for (const [key, each] of Object.entries(part)) {
      if (!/^[1-9]\d*$/.test(key) || Number(key) > longestSegment)
        throw new WriteError(`${name} has the key ${quote(key)}, but its parts are numbered from 1.`);
      if (each === undefined) continue;
      text += separator.repeat(Number(key) - reached) + spell(each, depth + 1);
      reached = Number(key);
    }
    return text;
  }
  return Array.isArray(value) ? value.map((each) => spell(each, 0)).join(delimiters.repetition) : spell(value, 0);
}
