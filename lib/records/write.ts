import type { Output, WriteOptions, Writer } from './codec.ts';
import { WriteError } from './errors.ts';
import { anyOf, quote } from './finding.ts';
import type { State } from './grammar.ts';
import type { Layout } from './layout.ts';
import type { Draft, Fields, Value } from './record.ts';
import { CellRow } from './row.ts';
import type { FileRule } from './rules.ts';
import { Scan } from './scan.ts';
import type { BoundSyntax } from './syntax.ts';

interface Writable {
  readonly layouts: readonly Layout[];
  readonly syntax: BoundSyntax;
  readonly start: State<Layout>;
  readonly rules: readonly FileRule[];
}

interface Held {
  readonly layout: Layout;
  readonly fields: Fields;
  /** The bytes of the records that follow it. */
  readonly after: (string | Uint8Array)[];
}

/** Writes records by their layouts. It computes counts and totals, and adds a last trailer that holds nothing else. */
export function rowWriter({ layouts, syntax, start, rules }: Writable, sink: Output, options: WriteOptions): Writer {
  const { tolerant = false } = options;
  const encoder = syntax.encoder?.(sink);
  const output = encoder?.output ?? sink;
  const join = syntax.joiner(options);
  const computers = rules.flatMap(({ computes }) => (computes ? [computes.start()] : []));
  const held: Held[] = [];
  let state = start;

  const cellsOf = (layout: Layout, fields: Fields): string[] =>
    layout.slots.map(({ name, field }) => field.write(name, fields[name], tolerant));
  const isOpen = (fields: Fields): boolean => computers.some(({ open }) => open === fields);

  function release(all: boolean): void {
    for (let first = held[0]; first && (all || !isOpen(first.fields)); first = held[0]) {
      output(join(first.layout, cellsOf(first.layout, first.fields), first.fields));
      for (const piece of first.after) output(piece);
      held.shift();
    }
  }

  function write({ type, fields: given }: Draft): void {
    const layout = layouts.find((each) => each.type === type);
    if (!layout)
      throw new WriteError(
        `The record type is ${quote(type)}, but must be ${anyOf(layouts.map((each) => each.type))}.`,
      );
    for (const name in given) {
      if (!Object.hasOwn(layout.index, name) && name !== syntax.ownField)
        throw new WriteError(`Record ${type} has no field ${quote(name)}.`);
    }
    const fields: Record<string, Value | undefined> = computers.length > 0 ? { ...given } : given;
    for (const computer of computers) computer.fill(layout, fields);
    const cells = cellsOf(layout, fields);
    if (computers.length > 0) {
      const row = new CellRow(layout, 0, '', cells);
      if (tolerant && row.faults() > 0) row.checkPictures(new Scan('file'));
      for (const computer of computers) computer.saw(row);
    }
    state = state.next(layout) ?? state.recover(layout);
    release(false);
    if (isOpen(fields)) held.push({ layout, fields, after: [] });
    else if (held.length > 0) held.at(-1)?.after.push(join(layout, cells, fields));
    else output(join(layout, cells, fields));
  }

  const isComputed = (layout: Layout, name: string): boolean =>
    rules.some(({ computes }) => computes?.field === name && computes.layouts.includes(layout));
  const writesItself = (layout: Layout): boolean =>
    layout.slots.some(({ name }) => isComputed(layout, name)) &&
    layout.slots.every(
      ({ name, field: { traits } }) => traits.absent || traits.picture.kind === 'constant' || isComputed(layout, name),
    );

  return {
    write,
    end() {
      const trailer = state.mayEnd
        ? undefined
        : state.expected.find((each) => writesItself(each) && state.next(each)?.mayEnd);
      if (trailer) write({ type: trailer.type, fields: {} });
      release(true);
      encoder?.end();
    },
  };
}
