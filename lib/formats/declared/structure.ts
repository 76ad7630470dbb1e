/** A structure from its notation, and what follows from a structure: its units and its groups. */
import type { Declaration } from '../../records/declare.ts';
import { DeclarationError } from '../../records/errors.ts';
import { automaton, type Grammar, isLeaf, leavesOf, type Part } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';

export type Units = NonNullable<Declaration['units']>;

/** Reads what `notationOf` writes: `H (A | B)+ N? T`. */
export function readStructure(notation: string, layoutOf: (type: string) => Layout): Grammar<Layout> {
  const tokens = notation.match(/[()|?*+]|[^\s()|?*+]+/g) ?? [];
  let at = 0;
  const misplaced = (wanted: string): DeclarationError =>
    new DeclarationError(`${tokens[at] ? `"${tokens[at]}" stands` : 'it ends'} where ${wanted} must come`);

  function term(): Part<Layout> {
    const token = tokens[at];
    if (token === undefined || ')|?*+'.includes(token)) throw misplaced('a record type or "("');
    at++;
    const inner = token === '(' ? alternatives() : layoutOf(token);
    if (token === '(' && tokens[at++] !== ')') throw new DeclarationError('a "(" is never closed');
    const mark = tokens[at];
    if (mark !== '?' && mark !== '*' && mark !== '+') return inner;
    at++;
    const isBareChoice = !isLeaf(inner) && inner.kind === 'choice' && !inner.optional && !inner.repeats;
    return {
      kind: 'choice',
      parts: isBareChoice ? inner.parts : [inner],
      optional: mark !== '+',
      repeats: mark !== '?',
    };
  }

  function alternatives(): Part<Layout> {
    const choices: Part<Layout>[] = [];
    do {
      const parts = [term()];
      while (at < tokens.length && tokens[at] !== '|' && tokens[at] !== ')') parts.push(term());
      choices.push(parts.length === 1 ? (parts[0] as Part<Layout>) : { kind: 'sequence', parts });
    } while (tokens[at] === '|' && ++at);
    return choices.length === 1 ? (choices[0] as Part<Layout>) : { kind: 'choice', parts: choices };
  }

  const whole = alternatives();
  if (at < tokens.length) throw misplaced('the end');
  return isLeaf(whole) ? { kind: 'sequence', parts: [whole] } : whole;
}

export const firstOf = (part: Part<Layout>): readonly Layout[] => automaton(part).expected;

export const holdsAny = (part: Part<Layout>, layouts: readonly Layout[]): boolean =>
  leavesOf(part).some((leaf) => layouts.includes(leaf));

/** The outermost parts that repeat within a part. */
export function repeatedIn(part: Part<Layout>): readonly Part<Layout>[] {
  if (isLeaf(part)) return [];
  if (!part.repeats) return part.parts.flatMap(repeatedIn);
  return part.kind === 'choice' ? part.parts : [{ kind: 'sequence', parts: part.parts }];
}

/** The outermost parts that repeat; or, within those, the ones that repeat the records that name recipients. */
export function unitPartsOf(structure: Part<Layout>, routed: readonly Layout[]): Part<Layout>[] {
  return repeatedIn(structure).flatMap((part) =>
    repeatedIn(part).some((inner) => holdsAny(inner, routed)) ? unitPartsOf(part, routed) : [part],
  );
}

export function unitsOf(parts: readonly Part<Layout>[]): Units | undefined {
  const opens = [...new Set(parts.flatMap(firstOf))];
  const continues = [...new Set(parts.flatMap((part) => leavesOf(part)))].filter((leaf) => !opens.includes(leaf));
  return opens.length > 0 ? { opens, continues } : undefined;
}

/** A repeated run of units with records of its own around them, such as a batch with its header and trailer. */
export interface Group {
  readonly opens: readonly Layout[];
  /** With those of the groups within it. */
  readonly layouts: readonly Layout[];
}

/** Each group comes before those within it. */
export function groupsOf(structure: Part<Layout>, inUnits: readonly Layout[]): Group[] {
  return repeatedIn(structure).flatMap((part) => {
    const [opens, layouts] = [firstOf(part), leavesOf(part)];
    const isGroup = holdsAny(part, inUnits) && !opens.some((leaf) => inUnits.includes(leaf));
    return [...(isGroup ? [{ opens, layouts }] : []), ...groupsOf(part, inUnits)];
  });
}
