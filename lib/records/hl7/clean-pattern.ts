/**
 * One regular expression for the segments that are sure to pass most of a table's checks, so that a clean segment is
 * checked in one native pass. It never decides that something is wrong: whatever it does not match gets every check.
 */
import { unrolled } from '../line-pattern.ts';
import type { Part, Table } from './profile.ts';
import { isHeader } from './segment-names.ts';

type Parts = Readonly<Record<number, Part>>;

/** The pattern is only for segments whose fields are all shorter than this, so it need not count up to longer limits. */
export const widestClean = 200;

const opener = '[^|~^& "]';
const [restOfComponent, restOfRepetition, restOfField] = ['[^|~^]*', '[^|~]*', '[^|]*'];

/** A value up to the end of its component. The last pattern takes it, and the others look ahead. */
function valuePattern({ demands }: Part): string | undefined {
  const patterns = demands.flatMap(({ pattern }) => (pattern ? `(?:${pattern})` : []));
  const last = patterns.pop();
  return last && patterns.map((pattern) => `(?=${pattern}(?![^|~^]))`).join('') + last;
}

const isNeeded = ({ usage, when, wanted }: Part): boolean => usage === 'R' || Boolean(when ?? wanted);

/** Parts with a separator before each, of which those after the last that is needed may be left off. */
function series(
  parts: Parts,
  from: number,
  separator: string,
  spell: (position: number) => string,
  rest: string,
): string {
  const last = Math.max(from - 1, ...Object.keys(parts).map(Number));
  let pattern = `(?:${separator}${rest})?`;
  let needed = false;
  for (let position = last; position >= from; position--) {
    const own = spell(position);
    needed ||= !new RegExp(`^${own}$`).test('');
    // Parts that must be empty are crossed in one step.
    let skipped = 0;
    for (; position > from && spell(position - 1) === ''; position--) skipped++;
    const step = separator.repeat(skipped + 1) + own + pattern;
    pattern = needed ? step : `(?:${step}|${separator}{0,${skipped}})`;
  }
  return pattern;
}

function componentPattern(part?: Part): string {
  if (!part) return restOfComponent;
  const filled = valuePattern(part) ?? opener + restOfComponent;
  return isNeeded(part) ? filled : `(?:${filled})?`;
}

function repetitionPattern(part: Part, short: string): string {
  const { components, length } = part;
  const value = valuePattern(part);
  if (value && !components) return `${short}${value}(?:\\^${restOfRepetition})?`;
  if (!components) return `${opener}${short ? `[^|~]{0,${length - 1}}` : restOfRepetition}`;
  const isSure = Object.values(components).some(isNeeded);
  const ahead = value ? `(?=${value}(?![^|~^]))` : isSure ? '' : `(?=\\^*${opener})`;
  return (
    short +
    ahead +
    componentPattern(components[1]) +
    series(components, 2, '\\^', (position) => componentPattern(components[position]), restOfRepetition)
  );
}

function asRepeated(part: Part): Part {
  const components = Object.entries(part.components ?? {}).map(([position, each]) => [position, asRepeated(each)]);
  const demands = part.demands.filter(({ ofFirst }) => !ofFirst);
  return { ...part, demands, components: part.components && Object.fromEntries(components) };
}

function fieldPattern(part: Part | undefined, declaredRepeats: boolean): string {
  if (!part) return restOfField;
  const { length, firstOnly, usage, wanted, demands, components } = part;
  const short = length > 0 && length < widestClean ? `(?![^|~]{${length + 1}})` : '';
  const most = declaredRepeats ? part.repeats : Number.POSITIVE_INFINITY;
  const mayBeEmpty = usage !== 'R' && !wanted;
  if (mayBeEmpty && !short && demands.length === 0 && !components) {
    if (most === 1) return restOfRepetition;
    if (!Number.isFinite(most)) return restOfField;
  }
  const repetition = repetitionPattern(part, short);
  const others = `(?:~${firstOnly ? short + restOfRepetition : repetitionPattern(asRepeated(part), short)})${Number.isFinite(most) ? `{0,${most - 1}}` : '*'}`;
  const filled = most > 1 ? repetition + others : repetition;
  return mayBeEmpty ? `(?:(?=[^|])${filled})?` : filled;
}

/** For the usual delimiters. Of the fields that may be empty, only those in `used` may be filled: most never are. */
export function cleanPattern({ type, fields }: Table, declaredRepeats: boolean, used: ReadonlySet<number>): RegExp {
  const [start, first] = isHeader(type) ? ['\\|\\^~\\\\&', 3] : ['', 1];
  const spell = (position: number): string => {
    const part = fields[position];
    const isIdle = part && part.usage !== 'R' && !part.wanted && !used.has(position);
    return isIdle ? '' : fieldPattern(part, declaredRepeats);
  };
  const rest = series(fields, first, '\\|', spell, '.*');
  return new RegExp(unrolled(`^${type}${start}${rest}$`), 's');
}

/** What is still to be checked of a segment that matches: a field's condition, and the demands with no pattern. */
export function leftToCheck(parts: Parts, areFields = true): Parts {
  const left = Object.entries(parts).flatMap(([position, part]): [string, Part][] => {
    const demands = part.demands.filter(({ pattern }) => !pattern);
    const components = leftToCheck(part.components ?? {}, false);
    const when = areFields ? part.when : undefined;
    if (!when && demands.length + Object.keys(components).length === 0) return [];
    return [[position, { ...part, usage: 'O', length: 0, wanted: undefined, when, demands, components }]];
  });
  return Object.fromEntries(left);
}
