import type { Codec, Head, Reader, Reference } from './codec.ts';
import { DeclarationError } from './errors.ts';
import { anyOf, type Place } from './finding.ts';
import { type Forms, formNoter } from './forms.ts';
import { automaton, type Grammar, leavesOf, notationOf, type State } from './grammar.ts';
import type { Layout, RecordOf } from './layout.ts';
import type { ParsedRecord } from './record.ts';
import { recordReference, ruleReference } from './reference.ts';
import { type Row, rethrowUnlessUnreadable } from './row.ts';
import type { FileRule, Watcher } from './rules.ts';
import { Scan } from './scan.ts';
import type { Kind } from './signature.ts';
import type { BoundSyntax, Rows, Syntax } from './syntax.ts';
import { rowWriter } from './write.ts';

export interface Declaration<L extends Layout = Layout> {
  readonly syntax: Syntax;
  readonly structure: Grammar<L>;
  readonly rules?: readonly FileRule[];
  /** The records that open a unit, and those that go on with it. Any other record stands outside all units. */
  readonly units?: { readonly opens: readonly Layout[]; readonly continues?: readonly Layout[] };
  /** The saved forms that the specification forbids or allows, where that differs from the usual. */
  readonly forms?: Forms;
  readonly kinds?: readonly Kind[];
}

/** A declaration made ready for use. */
export interface Compiled {
  readonly declaration: Declaration;
  readonly layouts: readonly Layout[];
  readonly syntax: BoundSyntax;
  readonly start: State<Layout>;
  readonly rules: readonly FileRule[];
}

/** The reader, the writer and the reference of a file that is made of records with layouts. */
export function declare<L extends Layout>(declaration: Declaration<L>): Codec<Extract<RecordOf<L>, ParsedRecord>> {
  const layouts: readonly Layout[] = leavesOf(declaration.structure);
  const rules = declaration.rules ?? [];
  const named = [...rules.flatMap(({ on = [] }) => on), ...Object.values(declaration.units ?? {}).flat()];
  const unknown = named.find((layout) => !layouts.includes(layout));
  if (unknown) throw new DeclarationError(`A rule or unit names record ${unknown.type}, which the structure lacks.`);
  const twice = layouts.find((layout, index) => layouts.findIndex(({ type }) => type === layout.type) !== index);
  if (twice) throw new DeclarationError(`Two layouts are named ${twice.type}.`);

  const start = automaton<Layout>(declaration.structure);
  const compiled: Compiled = { declaration, layouts, rules, start, syntax: declaration.syntax(layouts) };
  return {
    kinds: declaration.kinds,
    reader: (scan) => reader(compiled, scan),
    writer: (output, options = {}) => rowWriter(compiled, output, options),
    recognize: (head) => recognize(compiled, head),
    reference: () => reference(compiled),
  };
}

const nameOf = ({ type, title }: Layout): string => (title ? `${type} (${title.toLowerCase()})` : type);

function reader({ declaration, layouts, syntax, start, rules }: Compiled, scan: Scan): Reader {
  const { opens = [], continues = [] } = declaration.units ?? {};
  const running = rules.map((rule) => ({ on: rule.on ?? layouts, run: rule.start(scan) }));
  const watchers = new Map(
    layouts.map((layout) => [layout, running.flatMap(({ on, run }) => (run.row && on.includes(layout) ? [run] : []))]),
  );
  let latest: { layout?: Layout; watchers: readonly Watcher[] } = { watchers: [] };
  let state = start;
  let lastLine = 0;

  function outOfOrder(row: Row): void {
    const { expected, mayEnd } = state;
    const wanted = anyOf([...expected.map(nameOf), ...(mayEnd ? ['the end of the file'] : [])]);
    const file = !expected.every((layout) => opens.includes(layout) || continues.includes(layout));
    scan.error('record-order', row.place(), `This ${nameOf(row.layout)} record stands where ${wanted} must come.`, {
      file,
    });
  }

  const rows: Rows = {
    begin(layout, line) {
      if (!declaration.units) return;
      if (opens.includes(layout)) scan.beginUnit(line);
      else if (!continues.includes(layout)) scan.endUnit();
      else if (!scan.unit) scan.beginUnit(line);
    },
    take(row) {
      lastLine = row.line;
      scan.count();
      const next = state.next(row.layout);
      if (!next) outOfOrder(row);
      state = next ?? state.recover(row.layout);
      row.checkRules(scan);
      if (row.layout !== latest.layout) latest = { layout: row.layout, watchers: watchers.get(row.layout) ?? [] };
      for (const watcher of latest.watchers) {
        try {
          watcher.row?.(row);
        } catch (error) {
          rethrowUnlessUnreadable(error);
        }
      }
      scan.emit(row);
    },
    stray(code: string, place: Place, message: string) {
      lastLine = place.line ?? lastLine;
      if (declaration.units) scan.beginUnit(lastLine);
      scan.count();
      scan.error(code, place, message, { firm: true });
    },
    skimming: running.some(({ run }) => run.quietAfter)
      ? {
          quietAfter(row) {
            const { layout } = row;
            const hasOneRule = latest.watchers.length === 1 && layout.rules.length + layout.demanding.length === 0;
            const mayPass = hasOneRule && !scan.wantsRecords && state.next(layout) === state;
            return mayPass ? latest.watchers[0]?.quietAfter?.(row) : undefined;
          },
          pass(layout, line) {
            rows.begin(layout, line);
            lastLine = line;
            scan.count();
          },
        }
      : undefined,
  };

  const bytes = syntax.reader(scan, rows, formNoter(scan, declaration.forms));
  return {
    push: (chunk) => bytes.push(chunk),
    async end() {
      await bytes.end();
      scan.endUnit();
      if (lastLine === 0) scan.stop('empty-file', { line: 1 }, 'The file holds no records.');
      if (!state.mayEnd) {
        const wanted = anyOf(state.expected.map(nameOf));
        scan.error('missing-record', { line: lastLine }, `The file ends where a record of type ${wanted} must come.`);
      }
      for (const { run } of running) {
        try {
          run.end?.();
        } catch (error) {
          rethrowUnlessUnreadable(error);
        }
      }
    },
  };
}

/** Reads the head as a file, and weighs the fields that are filled in rightly against those that are not. */
function recognize({ declaration, syntax }: Compiled, head: Head): number {
  if (head.kind && !declaration.kinds?.includes(head.kind)) return 0;
  const scan = new Scan('file', { fileName: head.fileName });
  let [right, wrong, records] = [0, 0, 0];
  const weigh = (good: number, bad: number): void => {
    right += good;
    wrong += bad;
    if (++records === 4) scan.stop('enough', {}, '');
  };
  const rows: Rows = {
    unchecked: true,
    begin() {},
    take: (row) => {
      const faults = row.faults();
      weigh(Math.max(0, row.layout.slots.filter(({ name }) => row.has(name)).length - faults), faults);
    },
    stray: () => weigh(0, 8),
  };
  const bytes = syntax.reader(scan, rows, () => {});
  bytes.push(head.bytes);
  // An asynchronous syntax has nothing to weigh yet, and reports its own faults to the scan.
  void bytes.end();
  const lineFaults = scan.report('').findings.filter(({ severity, field }) => severity === 'error' && !field).length;
  return right / (right + 2 * wrong + 4 * Math.max(0, lineFaults - (records >= 4 ? 1 : 0)) + 1);
}

function reference({ declaration, layouts, syntax, rules }: Compiled): Reference {
  return {
    syntax: syntax.description,
    structure: notationOf<Layout>(declaration.structure, ({ type }) => type),
    rules: rules.map(ruleReference),
    ...(syntax.ownField && { otherFields: `${syntax.ownField}(\\..+)?`, listsHoldParts: true }),
    records: layouts.map((layout) =>
      recordReference(
        layout,
        (slot) => syntax.position(layout, slot),
        (name) => rules.some(({ computes }) => computes?.field === name && computes.layouts.includes(layout)),
      ),
    ),
  };
}
