/** A file of version 1 or 2.1, in which only the lengths of the records tell ALI from MSAG. */
import type { Codec } from '../../records/codec.ts';
import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import type { ChooseLayout } from '../../records/fixed/read.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { choice, sequence, zeroOrMore } from '../../records/grammar.ts';
import type { Layout, RecordOf } from '../../records/layout.ts';
import type { ParsedRecord } from '../../records/record.ts';
import { agrees, type FileRule } from '../../records/rules.ts';
import type { Scan } from '../../records/scan.ts';
import { asciiOnly } from './codes.ts';
import { type FileLayouts, roleOf, type Version } from './version.ts';

type RecordsOf<V extends Version> = Extract<RecordOf<V['files']['ali' | 'msag'][keyof FileLayouts]>, ParsedRecord>;

const header = /^["“]?UHL/i;
const trailer = /^["“]?UTL/i;
const quotedIndicator = /^["“](U[HT]L)["” ]/i;
/** A function code and a telephone number, where an MSAG record has a directional and a street. */
const aliStart = /^[A-Z]\d{10}/i;

const lengthOf = ({ slots }: Layout): number => slots.reduce((sum, { field }) => sum + field.traits.room.width, 0);

function controls({ header, data, trailer }: FileLayouts): FileRule[] {
  const repeated = ['extractDate', 'expandedExtractDate', 'companyName'].filter((name) => name in trailer.index);
  return [
    count(trailer, 'recordCount', { of: [data], noun: 'data records' }),
    ...repeated.map((name) => agrees([trailer, name], [header, name], { severity: 'warning' })),
  ];
}

/** `misprint` is the length of an ALI file's header and trailer by the standard's note on their Reserved field. */
export function fixedFile<V extends Version>(version: V, misprint: number): Codec<RecordsOf<V>> {
  const { ali, msag } = version.files;
  const [aliLength, msagLength] = [lengthOf(ali.data), lengthOf(msag.data)];
  const frameLength = (text: string): number | undefined =>
    [aliLength, misprint, msagLength].find((length) => text[length - 1] === '*');

  function layoutsOf(head: string): FileLayouts {
    const [first = '', second = ''] = head.split(/[\r\n]+/).filter((line) => line.trim() !== '');
    const opening = header.test(first) ? (frameLength(first) ?? first.length) : 0;
    const data = first.slice(opening).trim() === '' ? second : first.slice(opening);
    if (data !== '' && !trailer.test(data)) {
      if (aliStart.test(data) || data[aliLength - 1] === '*') return ali;
      if (data[msagLength - 1] === '*') return msag;
    }
    return (opening || data.length) > (aliLength + msagLength) / 2 ? ali : msag;
  }

  function choose(): ChooseLayout {
    let own: FileLayouts | undefined;
    return (text, unbroken, head) => {
      own ??= layoutsOf(head);
      if (header.test(text)) return own.header;
      if (trailer.test(text)) return own.trailer;
      if (unbroken) return own.data;
      if (text.length === msagLength && text.endsWith('*') && !aliStart.test(text)) return msag.data;
      return text.length === aliLength && aliStart.test(text) ? ali.data : own.data;
    };
  }

  const repair = (scan: Scan) => (given: string, layout: Layout, line: number) => {
    const { part, kind } = roleOf(layout);
    if (part === 'data') return given;
    const place = { line, recordType: layout.type, text: given };
    const text = given.replace(quotedIndicator, '$1  ');
    if (text !== given) scan.warning('quoted-indicator', place, `The ${part} indicator should have no quotes.`);
    const { length } = text.trimEnd();
    if (kind !== 'ali' || ![misprint, msagLength].includes(length) || text[length - 1] !== '*') return text;
    const fields = text.slice(0, length - 1).trimEnd();
    if (fields.length >= aliLength) return text;
    scan.warning(
      'frame-length',
      place,
      `The ${part} has ${length} characters; in an ALI file it should have ${aliLength}.`,
    );
    return `${fields.padEnd(aliLength - 1)}*`;
  };

  const file = ({ header, data, trailer }: FileLayouts): ReturnType<typeof sequence<Layout[]>> =>
    sequence(header, zeroOrMore(data), trailer);

  return declare({
    syntax: fixedWidth({
      choose,
      repair,
      measure: (text, layout) => (roleOf(layout).part === 'data' ? undefined : frameLength(text)),
      lineEnd: '\n',
    }),
    structure: choice(file(ali), file(msag)),
    units: { opens: [ali.data, msag.data] },
    rules: [...controls(ali), ...controls(msag), asciiOnly],
  }) as Codec<ParsedRecord> as Codec<RecordsOf<V>>;
}
