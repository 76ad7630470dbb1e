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

/** Each value that is not empty, as text, by its path. */
export function flattened(fields: Fields): Map<string, string> {
  const flat = new Map<string, string>();
  function add(path: string, value: Value | undefined): void {
    if (value === null || value === undefined || value === '') return;
    if (typeof value !== 'object') flat.set(path, String(value));
    else if (Array.isArray(value)) {
      // Within a list of lists each takes its number, or the first's second would be named as the second is.
      for (const [index, each] of value.entries())
        add(index === 0 && !Array.isArray(each) ? path : `${path}[${index + 1}]`, each);
    } else for (const [key, each] of Object.entries(value)) add(`${path}.${key}`, each);
  }
  for (const [name, value] of Object.entries(fields)) add(name, value);
  return flat;
}
