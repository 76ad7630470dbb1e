/** The same records as a fixed-length file, a delimited file or a workbook. */
import { latin1ToEbcdic } from '../../records/code-pages.ts';
import type { Codec, Head, Output, Reader, WriteOptions, Writer } from '../../records/codec.ts';
import { type Declaration, declare } from '../../records/declare.ts';
import { decodeAll } from '../../records/decode.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { WriteError } from '../../records/errors.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore, sequence, zeroOrMore } from '../../records/grammar.ts';
import type { Layout, RecordOf } from '../../records/layout.ts';
import { LinesByKey } from '../../records/lines-by-key.ts';
import type { Draft, Value } from '../../records/record.ts';
import { type FileRule, fileName } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { signatureOf } from '../../records/signature.ts';
import { sniffing } from '../../records/sniff.ts';
import { inCells } from './fields.ts';
import { account, deletion, endOfFile, identification } from './layouts.ts';
import { workbookReader } from './workbook.ts';

const layouts = [identification, account, deletion, endOfFile] as const;
export type EpersRecord = RecordOf<(typeof layouts)[number]>;

/** The database keeps the first 20 characters of a reference, so those must tell the accounts apart. */
const uniqueReferences: FileRule = {
  code: 'repeated-value',
  says: 'Under one I record, no two accounts may have the same customerReference. Its reuse after an X record is a warning.',
  start(scan) {
    /** The line of each reference, negative for a deletion. */
    const lines = new LinesByKey();
    return {
      row(row) {
        if (row.type === 'I' || row.type === 'E') return lines.clear();
        const reference = String(row.get('customerReference')).slice(0, 20);
        const earlier = lines.set(reference, row.type === 'X' ? -row.line : row.line);
        if (earlier === undefined) return;
        const place = row.place('customerReference');
        if (earlier < 0 && row.type === 'D')
          scan.warning(
            'reused-reference',
            place,
            `Line ${-earlier} deletes an account with the same customerReference.`,
          );
        else scan.error('repeated-value', place, `Line ${Math.abs(earlier)} has the same customerReference.`);
      },
    };
  },
};

function structureOf(each: readonly Layout[]): Pick<Declaration, 'structure' | 'rules'> {
  const [contributor, kept, deleted, end] = each as [Layout, Layout, Layout, Layout];
  return {
    structure: sequence(oneOrMore(sequence(contributor, zeroOrMore(kept, deleted))), end),
    rules: [
      uniqueReferences,
      fileName(/^\d{1,8}\.(dat|xlsx)$/i, 'the contributor number with .dat or .xlsx', { severity: 'warning' }),
    ],
  };
}

const fixedFile = declare({
  ...structureOf(layouts),
  syntax: fixedWidth({ typeWidth: 1, length: 482, lineEnd: '' }),
  forms: {
    ebcdic: 'allow',
    'non-ascii': 'warning',
    'line-end-lf': 'warning',
    'line-end-crlf': 'warning',
    'line-end-cr': 'warning',
  },
});

const cellLayouts = layouts.map((layout: Layout) => inCells(layout));

const delimitedFile = (separator: string): Codec =>
  declare({
    ...structureOf(cellLayouts),
    forms: { 'non-ascii': 'warning' },
    syntax: delimited({
      separator,
      otherSeparators: ',\t',
      quoting: 'needed',
      quotes: `"'`,
      typed: true,
      lineEnd: '\r\n',
      arrange: ({ type, index }, cells) => [type, ...cells.filter((cell, slot) => cell || slot !== index.reserved)],
    }),
  });

const tabFile = delimitedFile('\t');
const commaFile = delimitedFile(',');

const isDelimited = (text: string): boolean => /^[ \t]*["']?[IDX]["']? *[,;|\t]/im.test(text);

function reader(scan: Scan): Reader {
  return sniffing((head) => {
    if (signatureOf(head)?.kind === 'zip') return workbookReader(scan, tabFile.reader(scan));
    return (isDelimited(decodeAll(head)) ? tabFile : fixedFile).reader(scan);
  });
}

/** What a fixed-length record has room for, of a record that was accepted from a delimited file. */
function fitted({ type, fields }: Draft, ebcdic: boolean): Draft {
  const slots = layouts.find((layout) => layout.type === type)?.slots ?? [];
  const cut: Record<string, Value | undefined> = { ...fields };
  for (const { name, field } of slots) {
    const { picture, room } = field.traits;
    const value = fields[name];
    if (typeof value !== 'string') continue;
    if (picture.kind === 'text' || picture.kind === 'filler')
      cut[name] = [...(ebcdic ? value.replace(beyondEbcdic, '?') : value)].slice(0, room.width).join('');
    else if (name === 'averageDaysToPay' && value.replace(/^0\./, '.').length > room.width)
      cut[name] = value.slice(0, room.width).replace(/\.$/, '');
  }
  return { type, fields: cut };
}

const beyondEbcdic = /[^\0-\xff]/gu;

function writer(output: Output, options: WriteOptions = {}): Writer {
  const form = options.options?.form ?? 'tab';
  const ebcdic = form === 'ebcdic';
  const file = form === 'tab' ? tabFile : form === 'comma' ? commaFile : fixedFile;
  const recoded: Output = (piece) => output(latin1ToEbcdic(typeof piece === 'string' ? Buffer.from(piece) : piece));
  const records = file.writer(ebcdic ? recoded : output, options);
  let ended = false;
  return {
    write(given) {
      const record = options.tolerant && file === fixedFile ? fitted(given, ebcdic) : given;
      if (ebcdic && JSON.stringify(record.fields).match(beyondEbcdic))
        throw new WriteError(`A value of record ${record.type} holds a character that EBCDIC lacks.`);
      records.write(record);
      ended = record.type === 'E';
    },
    end() {
      if (!ended) records.write({ type: 'E', fields: {} });
      records.end();
    },
  };
}

function recognize(head: Head): number {
  // A workbook's cells lie beyond its head, but no other format comes as one.
  if (head.kind === 'zip') return Buffer.from(head.bytes).includes('xl/') ? 0.6 : 0;
  if (/^\s*["']?I.{0,50}CREDIT REFERENCE/.test(head.text)) return 1;
  return (isDelimited(head.text) ? tabFile : fixedFile).recognize(head);
}

export const epersFile: Codec<EpersRecord> = {
  kinds: ['zip'],
  reader,
  writer,
  recognize,
  reference: () => ({
    ...fixedFile.reference(),
    syntax:
      'Records of 482 characters with no line ends, in ASCII or EBCDIC; or the same fields in the same order, ' +
      'separated by tabs or commas or in the rows of an Excel workbook. Each record begins with its type.',
  }),
};
