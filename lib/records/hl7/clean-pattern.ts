/**
 * One regular expression for the segments that are sure to pass most of a table's checks, so that a clean segment is
 * checked in one native pass. It never decides that something is wrong: whatever it does not match gets every check.
 */
import type { Part, Table } from './profile.ts';
import { isHeader } from './segment-names.ts';

type Parts = Readonly<Record<number, Part>>;

/** The pattern is only for segments whose fields are all shorter than this, so it need not count up to longer limits. */
export const widestClean = 200;

const opener = '[^|~^& "]';
const [restOfComponent, restOfRepetition, restOfField] = ['[^|~^]*', '[^|~]*', '[^|]*'];

function demanded({ demands }: Part): string {
  return demands.map(({ pattern }) => (pattern ? `(?=(?:${pattern})(?![^|~^]))` : '')).join('');
}

/** Parts with a separator before each, of which those after the last that is needed may be left off. */
function series(parts: Parts, from: number, separator: string, spell: (part?: Part) => string, rest: string): string {
  const last = Math.max(from - 1, ...Object.keys(parts).map(Number));
  let pattern = `(?:${separator}${rest})?`;
  let needed = false;
  for (let position = last; position >= from; position--) {
    const own = spell(parts[position]);
    needed ||= !new RegExp(`^${own}$`).test('');
    pattern = needed ? separator + own + pattern : `(?:${separator}${own}${pattern})?`;
  }
  return pattern;
}

function componentPattern(part?: Part): string {
  if (!part) return restOfComponent;
  const filled = demanded(part) + opener + restOfComponent;
  return part.usage === 'R' || part.when || part.wanted ? filled : `(?:${filled})?`;
}

function fieldPattern(part: Part | undefined, declaredRepeats: boolean): string {
  if (!part) return restOfField;
  const { length, components, firstOnly, usage, wanted } = part;
  const short = length > 0 && length < widestClean ? `(?![^|~]{${length + 1}})` : '';
  const body = components
    ? componentPattern(components[1]) + series(components, 2, '\\^', componentPattern, restOfRepetition)
    : restOfRepetition;
  const repetition = `(?=\\^*${opener})${short}${demanded(part)}${body}`;
  const most = declaredRepeats ? part.repeats : Number.POSITIVE_INFINITY;
  const others = `(?:~${firstOnly ? short + restOfRepetition : repetition})${Number.isFinite(most) ? `{0,${most - 1}}` : '*'}`;
  const filled = most > 1 ? repetition + others : repetition;
  return usage === 'R' || wanted ? filled : `(?:${filled})?`;
}

/** For the usual delimiters. */
export function cleanPattern({ type, fields }: Table, declaredRepeats: boolean): RegExp {
  const [start, first] = isHeader(type) ? ['\\|\\^~\\\\&', 3] : ['', 1];
  const rest = series(fields, first, '\\|', (part) => fieldPattern(part, declaredRepeats), '.*');
  return new RegExp(`^${type}${start}${rest}$`, 's');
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
