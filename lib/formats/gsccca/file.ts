import type { Codec, Output, WriteOptions, Writer } from '../../records/codec.ts';
import { declare } from '../../records/declare.ts';
import { quoteCell } from '../../records/delimited/cells.ts';
import { WriteError } from '../../records/errors.ts';
import { sequence, zeroOrMore } from '../../records/grammar.ts';
import type { RecordOf } from '../../records/layout.ts';
import type { Fields, ParsedRecord } from '../../records/record.ts';
import type { Syntax } from '../../records/syntax.ts';
import { header, row } from './layouts.ts';
import { rightlyNamed } from './name.ts';
import { indexReader } from './read.ts';
import { add, endOfFile, sealed, type Tally } from './seal.ts';

export type IndexRecord = RecordOf<typeof header> | ParsedRecord<'row', { readonly values: readonly string[] }>;

function quoted(values: readonly string[]): string {
  const line = values.map((value) => quoteCell(value)).join(',');
  if (/[\r\n]/.test(line)) throw new WriteError('A value holds a line break.');
  return `${line}\r\n`;
}

export function rowLine({ values }: Fields): string {
  if (!Array.isArray(values) || values.length === 0 || !values.every((value) => typeof value === 'string'))
    throw new WriteError('values must be a list of one or more strings.');
  return quoted(values);
}

const syntax: Syntax = () => ({
  description: 'Lines of quoted values separated by commas, written with CRLF and a closing byte 1A.',
  ownField: 'values',
  reader: indexReader,
  joiner: () => (layout, cells, fields) => (layout === row ? rowLine(fields) : `${cells[0]},${quoted(cells.slice(1))}`),
  position: (_layout, slot) => String(slot + 1),
});

const lines = declare({
  syntax,
  structure: sequence(header, zeroOrMore(row)),
  units: { opens: [row] },
  forms: { 'line-end-lf': 'warning', 'line-end-cr': 'warning', 'no-last-line-end': 'warning' },
  rules: [rightlyNamed],
});

const unsealed = { checksum: '0000000', characterCount: '00000000' };

/** The header covers the rows, so they are held back until the end, unless the option `rows` has tallied them. */
function writer(output: Output, options: WriteOptions = {}): Writer {
  const known = options.options?.rows as Tally | undefined;
  const tally = { bytes: 0, sum: 0 };
  const held: (string | Uint8Array)[] = [];
  let headerLine: string | undefined;
  const plain = lines.writer((piece) => {
    if (headerLine === undefined) {
      headerLine = String(piece);
      if (known) output(sealed(headerLine, known));
    } else if (known) output(piece);
    else {
      add(tally, piece);
      held.push(piece);
    }
  }, options);
  return {
    write({ type, fields }) {
      if ((type === header.type) !== (headerLine === undefined))
        throw new WriteError('A file has one header, which comes first.');
      plain.write({ type, fields: type === header.type ? { ...fields, ...unsealed } : fields });
    },
    end() {
      if (headerLine === undefined) return;
      if (!known) output(sealed(headerLine, tally));
      for (const piece of held) output(piece);
      output(endOfFile);
    },
  };
}

const byteRules = [
  ['checksum-mismatch', 'error', 'checksum is the low 28 bits of the sum of every byte after its own seven.'],
  ['count-mismatch', 'error', 'characterCount is the number of bytes in the file, modulo 100,000,000.'],
  ['invalid-character', 'error', 'Lines hold printable 7-bit ASCII only.'],
  ['quoting', 'error', 'Every quote closes, and each header field but the checksum is in quotes.'],
  ['unquoted-value', 'warning', "A row's values should be in quotes."],
  ['end-of-file', 'warning', 'The file should end with the byte 1A.'],
] as const;

export const indexFile: Codec<IndexRecord> = {
  reader: lines.reader,
  writer,
  recognize: ({ text }) => (/^[\dA-F]{7},"\d{8}","/i.test(text) ? 1 : 0),
  reference() {
    const { records, rules, ...rest } = lines.reference();
    return {
      ...rest,
      otherFields: 'values(\\.[1-9]\\d*)?',
      rules: [...rules, ...byteRules.map(([code, severity, says]) => ({ code, severity, says }))],
      records: records.map((each) => ({
        ...each,
        fields: each.fields.map((field) => ({ ...field, computed: field.name in unsealed })),
      })),
    };
  },
};
