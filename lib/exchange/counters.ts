import type { Counter } from '../formats/handling.ts';
import { addDays } from '../records/calendar.ts';

export type Standing =
  | { readonly is: 'next' }
  | { readonly is: 'old'; readonly message: string }
  | { readonly is: 'ahead'; readonly missing: string; readonly by: number };

/** Where a file's number stands, against the last one that was accepted. */
export function standingOf(counter: Omit<Counter, 'name' | 'code' | 'place'>, accepted: number | undefined): Standing {
  const { noun, value, kind, wraps, first, shown } = counter;
  const last = accepted ?? (first === undefined ? undefined : first - 1);
  if (last === undefined) return { is: 'next' };
  const show = (number: number): string => (shown === 'date' ? addDays('1970-01-01', number) : String(number));
  const size = wraps ? wraps.last - wraps.first + 1 : 0;
  const wrapped = (number: number): number =>
    wraps ? ((((number - wraps.first) % size) + size) % size) + wraps.first : number;
  const forward = wraps ? wrapped(value - last + wraps.first) - wraps.first : value - last;
  const step = wraps && forward > size / 2 ? forward - size : forward;

  if (step < (kind === 'steady' ? 0 : 1)) {
    const bound =
      kind === 'consecutive'
        ? `${show(wrapped(last + 1))} is next`
        : `it must ${kind === 'rising' ? 'be above' : 'not fall below'} that`;
    const before = accepted === undefined ? `the series starts after ${show(last)}` : `${show(last)} has been accepted`;
    return { is: 'old', message: `The ${noun} is ${show(value)}, but ${before}, and ${bound}.` };
  }
  if (kind !== 'consecutive' || step === 1) return { is: 'next' };
  const [from, to] = [show(wrapped(last + 1)), show(wrapped(value - 1))];
  return {
    is: 'ahead',
    by: step,
    missing: step === 2 ? `${noun} ${from}` : `${noun}s ${from} ${step === 3 ? 'and' : 'to'} ${to}`,
  };
}
