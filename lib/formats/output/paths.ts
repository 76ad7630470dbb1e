/**
 * The names of nested values. A part follows a dot, and a repetition after the first has its number: `PID-3[2].1`.
 * As in HL7 and X12, a value with no parts is its own first part.
 */
import type { Fields, Value } from '../../records/record.ts';

/** Whether a name, as a recipient's entry gives it, takes in the value at a path with no repetition numbers. */
export function covers(name: string, path: string): boolean {
  if (name.length > path.length) return name.startsWith(path) && /^(\.1)+$/.test(name.slice(path.length));
  return path === name || path.startsWith(`${name}.`);
}

export const overlap = (a: string, b: string): boolean => covers(a, b) || covers(b, a);

/** The same for `PID-3` and `PID-3.1`, which are one column. */
export function columnOf(path: string): string {
  return path.endsWith('.1') ? path.replace(/(\.1)+$/, '') : path;
}

export function withoutRepetitions(path: string): string {
  return path.replace(/\[\d+\]/g, '');
}

/** A value's repetitions, if it has any, in either of the two shapes that formats give them. */
export function repetitionsOf(value: Value, listsHoldParts: boolean): readonly Value[] | undefined {
  const list = listsHoldParts ? (value as Fields).repeats : value;
  return Array.isArray(list) ? list : undefined;
}

/** Each value that is not empty, as text, by its path. */
export function flattened(fields: Fields, listsHoldParts: boolean): Map<string, string> {
  const flat = new Map<string, string>();
  function add(path: string, value: Value | undefined): void {
    if (value === null || value === undefined || value === '') return;
    if (typeof value !== 'object') return void flat.set(path, String(value));
    const repetitions = repetitionsOf(value, listsHoldParts);
    if (repetitions)
      for (const [index, each] of repetitions.entries()) add(index === 0 ? path : `${path}[${index + 1}]`, each);
    else if (Array.isArray(value)) for (const [index, each] of value.entries()) add(`${path}.${index + 1}`, each);
    else for (const [key, each] of Object.entries(value)) add(`${path}.${key}`, each);
  }
  for (const [name, value] of Object.entries(fields)) add(name, value);
  return flat;
}
