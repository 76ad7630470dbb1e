import type { Fields, Value } from '../record.ts';

/** One character each. `component` and `repetition` are empty in an interchange that has none. */
export type Separators = {
  readonly element: string;
  readonly component: string;
  readonly repetition: string;
  /** LF stands for any line end. */
  readonly terminator: string;
};

export const usualSeparators: Separators = { element: '*', component: ':', repetition: '^', terminator: '~' };

export function maySeparate(character: string): boolean {
  return /^[^A-Za-z0-9 \r\n\ud800-\udfff\ufffd]$/.test(character);
}

/** ISA11 is the repetition separator from this ISA12 on. Before, it is the letter U. */
export function hasRepetition(version: string): boolean {
  return version >= '00402';
}

/** What an ISA declares. A character that cannot separate, or that has another duty, declares nothing. */
export function declaredSeparators(
  elements: Readonly<Record<number, string>>,
  element: string,
  terminator: string,
): Separators {
  const free = (character = '', taken = ''): string =>
    maySeparate(character) && !(element + terminator + taken).includes(character) ? character : '';
  const component = free(elements[16]);
  const repetition = hasRepetition(elements[12] ?? '') ? free(elements[11], component) : '';
  return { element, component, repetition, terminator };
}

/** An element's value: its text, an array of components, or `{ repeats }` of either. */
export function elementValue(text: string, { component, repetition }: Separators): Value {
  const split = (one: string): Value => (component && one.includes(component) ? one.split(component) : one);
  return repetition && text.includes(repetition) ? { repeats: text.split(repetition).map(split) } : split(text);
}

/** An element's value as repeats of components, or nothing if it has another shape. */
export function partsOf(value: Value | undefined): string[][] | undefined {
  const repeats = isFields(value) ? value.repeats : [value];
  if (!Array.isArray(repeats)) return undefined;
  const parts: unknown[][] = repeats.map((one) => (Array.isArray(one) ? one : [one]));
  const isPlain = (part: unknown): boolean => typeof (part ?? '') === 'string' || Number.isSafeInteger(part);
  return parts.flat().every(isPlain) ? parts.map((one) => one.map((part) => String(part ?? ''))) : undefined;
}

function isFields(value: Value | undefined): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
