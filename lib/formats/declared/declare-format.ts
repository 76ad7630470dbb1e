import { type Declaration, declare } from '../../records/declare.ts';
import { isLeaf, leavesOf, type Part } from '../../records/grammar.ts';
import type { Layout, RecordOf } from '../../records/layout.ts';
import type { ParsedRecord } from '../../records/record.ts';
import type { Format } from '../format.ts';
import { Mistake } from './mistakes.ts';
import { type FieldRef, type Routing, splitter } from './route.ts';
import { sampleRecords } from './sample.ts';
import { groupsOf, holdsAny, repeatedIn, type Units, unitPartsOf, unitsOf } from './structure.ts';

export interface FormatDeclaration<L extends Layout = Layout> extends Declaration<L> {
  readonly id: string;
  readonly title: string;
  /** What one bad record rejects: the file, unless given. */
  readonly rejects?: 'file' | 'record';
  readonly exchange?: Routing;
  readonly notes?: readonly string[];
  /** The name of a sample file, where a rule demands one. */
  readonly sampleName?: string;
  /** For rules that the automatic samples cannot keep. */
  readonly sample?: Format['sample'];
}

/** A whole format from its layouts: the reader, the writer, the reference page, samples and routing. */
export function declareFormat<L extends Layout>(
  declaration: FormatDeclaration<L>,
): Format<Extract<RecordOf<L>, ParsedRecord>> {
  const { id, title, rejects = 'file', exchange: routing = {}, rules = [], notes = [], sampleName } = declaration;
  const structure: Part<Layout> = declaration.structure;
  const units = declaration.units ?? usualUnits(structure, routing);
  const inUnits = [...(units?.opens ?? []), ...(units?.continues ?? [])];
  checkRouting(routing, leavesOf(structure), inUnits);
  const groups = groupsOf(structure, inUnits);
  const sampled = {
    structure,
    rules,
    routing,
    detail: routing.recipients?.find(([layout]) => inUnits.includes(layout))?.[0] ?? innermost(structure),
  };
  const routes = Object.values(routing).some(Boolean);
  return {
    id,
    title,
    rejects,
    codec: declare({ ...declaration, units }),
    notes: [...notes, ...routingNotes(routing)],
    sample:
      declaration.sample ??
      ((request) => ({
        name: sampleName ?? `${id}-${request.sequence}.txt`,
        records: sampleRecords(sampled, request),
      })),
    // Nobody has measured its rules, and a header that counts what follows it holds a delivery in memory.
    exchange: { mostMebibytes: 256, ...(routes && { split: (split) => splitter(routing, groups, split) }) },
  };
}

function innermost(structure: Part<Layout>): Layout | undefined {
  const repeated = repeatedIn(structure);
  const part = repeated.find((each) => !isLeaf(each)) ?? repeated.at(-1);
  return part && (innermost(part) ?? leavesOf(part)[0]);
}

/** A repeated record that names nobody would have to go to everyone or to no one, and neither is guessed. */
function usualUnits(structure: Part<Layout>, { recipients = [] }: Routing): Units | undefined {
  const routed = recipients.map(([layout]) => layout);
  const parts = unitPartsOf(structure, routed);
  const allWithin = routed.length > 0 && routed.every((layout) => parts.some((part) => holdsAny(part, [layout])));
  const unrouted = allWithin && parts.find((part) => !holdsAny(part, routed));
  if (!unrouted) return unitsOf(parts);
  const type = leavesOf(unrouted)[0]?.type;
  throw new Mistake(
    'exchange.recipients',
    `${type} records name no recipient. List a field of theirs, or declare units without them to send them to all.`,
  );
}

function checkRouting(
  { sender, recipients = [], counter }: Routing,
  layouts: readonly Layout[],
  inUnits: readonly Layout[],
): void {
  const check = (path: string, [layout, name]: FieldRef, kinds: RegExp, wanted: string): void => {
    const field = layouts.includes(layout) && Object.hasOwn(layout.fields, name) ? layout.fields[name] : undefined;
    if (!field) throw new Mistake(`exchange.${path}`, `The structure has no field ${layout.type}.${name}.`);
    if (!kinds.test(field.traits.picture.kind)) throw new Mistake(`exchange.${path}`, `${name} must be ${wanted}.`);
    if (field.traits.absent && !path.startsWith('recipients'))
      throw new Mistake(`exchange.${path}`, `${name} must not be optional.`);
  };
  const naming = [/^(text|digits|code|integer)$/, 'text, digits, a code or an integer'] as const;
  if (sender) check('sender', sender, ...naming);
  for (const [index, ref] of recipients.entries()) check(`recipients[${index}]`, ref, ...naming);
  if (!counter) return;
  check('counter.field', counter.field, /^(integer|digits|date)$/, 'an integer, digits or a date');
  const [layout, name] = counter.field;
  const { kind, notation } = layout.fields[name]?.traits.picture ?? {};
  if (kind === 'date' && (/hh/.test(notation ?? '') || !/(?=.*YY).*DD/.test(notation ?? '')))
    throw new Mistake('exchange.counter.field', `${name} must be a whole date with no time.`);
  if (inUnits.includes(layout))
    throw new Mistake('exchange.counter.field', `A file has one number, but its ${layout.type} records repeat.`);
}

function routingNotes({ sender, recipients, counter }: Routing): string[] {
  const named = ([{ type }, name]: FieldRef): string => `\`${type}.${name}\``;
  const turns = {
    consecutive: 'goes up by one; a file ahead of its turn is held',
    rising: 'must grow',
    steady: 'must not fall',
  };
  const lines = [
    sender && `${named(sender)} must be the ID, or one of the \`identifiers\`, of the partner that drops the file.`,
    recipients
      ? `Records go to the partners named in ${recipients.map(named).join(' and ')}.`
      : 'Every recipient gets every accepted record.',
    counter && `From each of a sender's files to the next, ${named(counter.field)} ${turns[counter.kind]}.`,
    'The sender gets the JSON and text reports.',
  ];
  return ['## In the exchange', lines.flatMap((line) => (line ? [`- ${line}`] : [])).join('\n')];
}
