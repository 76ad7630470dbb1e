import type { Codec } from '../../records/codec.ts';
import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { DeclarationError } from '../../records/errors.ts';
import { constant } from '../../records/fixed/fields.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, sequence, zeroOrMore } from '../../records/grammar.ts';
import { type AnyField, type Layout, record } from '../../records/layout.ts';
import type { Fields } from '../../records/record.ts';
import { agrees } from '../../records/rules.ts';
import { countOf, dateRules, defaultsToZero, fieldOf } from './data-types.ts';
import { exampleLayout, type FieldLayout, type FileLayout, type RecordLayout } from './layout.ts';

/** The fields by which headers and trailers are checked. */
const controls = new Map<string, Readonly<Record<string, FieldLayout['type']>>>([
  ['header', { submissionDate: 'date' }],
  ['trailer', { submissionDate: 'date', recordCount: 'numeric' }],
]);

function layoutOf(type: string, { begins, fields }: RecordLayout): Layout {
  const needed = controls.get(type) ?? {};
  for (const [name, dataType] of Object.entries(needed)) {
    if (!fields.some((field) => field.name === name && field.type === dataType))
      throw new DeclarationError(`The ${type} needs a ${dataType} field named ${name}.`);
  }
  const table = new Map<string, AnyField>(begins ? [['begins', constant(1, begins.length, begins)]] : []);
  const own = fields.map((field) => (Object.hasOwn(needed, field.name) ? { ...field, required: true } : field));
  for (const field of own) {
    if (table.has(field.name)) throw new DeclarationError(`Record ${type} has two fields named ${field.name}.`);
    table.set(field.name, type === 'trailer' && field.name === 'recordCount' ? countOf(field) : fieldOf(field));
  }
  const layout: Layout = record(type, Object.fromEntries(table));
  return layout.rule(...own.flatMap(dateRules));
}

/** Throws a DeclarationError that says what is wrong with the layout. */
export function compile(file: FileLayout): Codec {
  const given = [['header', file.header], ['trailer', file.trailer], ...Object.entries(file.details)] as const;
  const records = given.map(([type, each]) => ({ ...each, begins: each.begins ?? '', layout: layoutOf(type, each) }));
  const [header, trailer, ...details] = records.map(({ layout }) => layout) as [Layout, Layout, ...Layout[]];
  if (details.length === 0) throw new DeclarationError('A layout needs at least one detail record.');
  if (new Set(records.map(({ begins }) => begins.toUpperCase())).size < records.length)
    throw new DeclarationError('Two records begin alike, so they cannot be told apart.');
  const longestFirst = records.toSorted((a, b) => b.begins.length - a.begins.length);

  const codec = declare({
    syntax: fixedWidth({
      choose: () => (text) =>
        longestFirst.find(({ begins }) => text.slice(0, begins.length).toUpperCase() === begins.toUpperCase())?.layout,
      lineEnd: '\r\n',
    }),
    structure: oneOrMore(sequence(header, zeroOrMore(...details), trailer)),
    units: { opens: details },
    rules: [
      agrees([trailer, 'submissionDate'], [header, 'submissionDate']),
      count(trailer, 'recordCount', { of: details, since: [header, trailer], noun: 'detail records' }),
    ],
  });
  const zeroed = new Map(records.map(({ layout, fields }) => [layout.type, fields.filter(defaultsToZero)]));

  return {
    ...codec,
    writer(output, options) {
      const writer = codec.writer(output, options);
      return {
        write({ type, fields }) {
          const zeros = (zeroed.get(type) ?? []).map(({ name }) => [name, fields[name] ?? '0']);
          writer.write({ type, fields: { ...fields, ...Object.fromEntries(zeros) } });
        },
        end: () => writer.end(),
      };
    },
  };
}

const compiled = new WeakMap<FileLayout, Codec>();

function codecFor(options?: Fields): Codec {
  const layout = (options?.layout as FileLayout | undefined) ?? exampleLayout;
  const codec = compiled.get(layout) ?? compile(layout);
  compiled.set(layout, codec);
  return codec;
}

export const section111File: Codec = {
  reader: (scan) => codecFor(scan.options).reader(scan),
  writer: (output, options) => codecFor(options?.options).writer(output, options),
  recognize: (head) => codecFor().recognize(head),
  reference: (options) => codecFor(options).reference(),
};
