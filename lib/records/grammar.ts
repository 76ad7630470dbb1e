import { Layout } from './layout.ts';

/** The order, repetition and nesting of record types. The same combinators serve layouts and segment names. */
export interface Grammar<Leaf> {
  readonly kind: 'sequence' | 'choice';
  readonly parts: readonly Part<Leaf>[];
  readonly optional?: boolean;
  readonly repeats?: boolean;
}
export type Part<Leaf> = Leaf | Grammar<Leaf>;
export type LeafOf<P> = P extends Grammar<infer Leaf> ? Leaf : P;
type Parts = readonly (Layout | string | Grammar<unknown>)[];

const node = <P extends Parts>(grammar: Grammar<unknown>): Grammar<LeafOf<P[number]>> =>
  grammar as Grammar<LeafOf<P[number]>>;

export const sequence = <P extends Parts>(...parts: P): Grammar<LeafOf<P[number]>> =>
  node<P>({ kind: 'sequence', parts });
export const choice = <P extends Parts>(...parts: P): Grammar<LeafOf<P[number]>> => node<P>({ kind: 'choice', parts });
/** `optional`, `oneOrMore` and `zeroOrMore` take any of their parts, in any order. */
export const optional = <P extends Parts>(...parts: P): Grammar<LeafOf<P[number]>> =>
  node<P>({ kind: 'choice', parts, optional: true });
export const oneOrMore = <P extends Parts>(...parts: P): Grammar<LeafOf<P[number]>> =>
  node<P>({ kind: 'choice', parts, repeats: true });
export const zeroOrMore = <P extends Parts>(...parts: P): Grammar<LeafOf<P[number]>> =>
  node<P>({ kind: 'choice', parts, optional: true, repeats: true });

export function isLeaf<Leaf>(part: Part<Leaf>): part is Leaf {
  return typeof part === 'string' || part instanceof Layout;
}

export function leavesOf<Leaf>(part: Part<Leaf>): Leaf[] {
  return isLeaf(part) ? [part] : [...new Set(part.parts.flatMap((each) => leavesOf(each)))];
}

/** The grammar in the notation of regular expressions: `H1 (LA | LB)+ T1 T2?`. */
export function notationOf<Leaf>(part: Part<Leaf>, name: (leaf: Leaf) => string, nested = false): string {
  if (isLeaf(part)) return name(part);
  const mark = part.repeats ? (part.optional ? '*' : '+') : part.optional ? '?' : '';
  const inner = part.parts.map((each) => notationOf(each, name, true)).join(part.kind === 'choice' ? ' | ' : ' ');
  return (part.parts.length > 1 && (nested || mark) ? `(${inner})` : inner) + mark;
}

/** A place in a file's structure: what may come next, and whether the file may end. */
export interface State<Leaf> {
  readonly mayEnd: boolean;
  readonly expected: readonly Leaf[];
  next(leaf: Leaf): State<Leaf> | undefined;
  /** Where to go on after a record that was not expected. */
  recover(leaf: Leaf): State<Leaf>;
}

interface Position<Leaf> {
  readonly id: number;
  readonly leaf: Leaf;
  readonly follow: Set<Position<Leaf>>;
}
interface Ends<Leaf> {
  readonly first: readonly Position<Leaf>[];
  readonly last: readonly Position<Leaf>[];
  readonly empty: boolean;
}

/** Glushkov's construction, made deterministic as files exercise it. */
export function automaton<Leaf>(grammar: Part<Leaf>): State<Leaf> {
  const positions: Position<Leaf>[] = [];
  const link = (from: readonly Position<Leaf>[], to: readonly Position<Leaf>[]): void => {
    for (const position of from) for (const next of to) position.follow.add(next);
  };

  function ends(part: Part<Leaf>): Ends<Leaf> {
    if (isLeaf(part)) {
      const position: Position<Leaf> = { id: positions.length, leaf: part, follow: new Set() };
      positions.push(position);
      return { first: [position], last: [position], empty: false };
    }
    const whole = part.parts.map(ends).reduce((a, b) => {
      if (part.kind === 'choice')
        return { first: [...a.first, ...b.first], last: [...a.last, ...b.last], empty: a.empty || b.empty };
      link(a.last, b.first);
      return {
        first: a.empty ? [...a.first, ...b.first] : a.first,
        last: b.empty ? [...a.last, ...b.last] : b.last,
        empty: a.empty && b.empty,
      };
    });
    if (part.repeats) link(whole.last, whole.first);
    return { ...whole, empty: whole.empty || part.optional === true };
  }

  const whole = ends(grammar);
  const states = new Map<string, State<Leaf>>();

  function stateAt(here: readonly Position<Leaf>[], atStart = false): State<Leaf> {
    const key = `${atStart} ${here.map(({ id }) => id).sort()}`;
    const known = states.get(key);
    if (known) return known;
    const ahead = [...new Set([...(atStart ? whole.first : []), ...here.flatMap(({ follow }) => [...follow])])];
    const moves = new Map<Leaf, State<Leaf>>();
    const state: State<Leaf> = {
      mayEnd: (atStart && whole.empty) || here.some((position) => whole.last.includes(position)),
      expected: [...new Set(ahead.map(({ leaf }) => leaf))],
      next(leaf) {
        const move = moves.get(leaf);
        if (move) return move;
        const reached = ahead.filter((position) => position.leaf === leaf);
        if (reached.length > 0) moves.set(leaf, stateAt(reached));
        return moves.get(leaf);
      },
      // Either the record is a stray or something before it is missing: both readings go on.
      recover: (leaf) =>
        stateAt([...new Set([...here, ...positions.filter((position) => position.leaf === leaf)])], atStart),
    };
    states.set(key, state);
    return state;
  }

  return stateAt([], true);
}
