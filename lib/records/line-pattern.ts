const countedAtom = /(\[(?:\\.|[^\\\]])*\]|\\u\w{4}|\\x\w\w|\\.|[\w ])(?:\{(\d+)\}(?!\?))?/g;
/** V8 does not optimize a pattern of more than 20 KB. */
const longestSource = 16_000;
/** The longer pattern takes about as long to compile as this many lines take to match. */
const linesBeforeUnrolling = 500;

/** The same pattern with `\d{3}` as `\d\d\d`. V8 runs a count as a loop that can backtrack, at several times the cost. */
export function unrolled(source: string): string {
  const long = source.replace(countedAtom, (whole, atom: string, count) => (count ? atom.repeat(count) : whole));
  return long.length > longestSource ? source : long;
}

/** A regular expression for whole lines, which is made faster once it has seen many. */
export class LinePattern {
  #pattern: RegExp;
  #lines = 0;

  constructor(source: string) {
    this.#pattern = new RegExp(`^${source}$`);
  }

  test(text: string): boolean {
    if (this.#lines <= linesBeforeUnrolling && this.#lines++ === linesBeforeUnrolling)
      this.#pattern = new RegExp(unrolled(this.#pattern.source));
    return this.#pattern.test(text);
  }
}
