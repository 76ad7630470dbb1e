/** The records of any format, in an encoding of the recipient's choice. */
import { createHash } from 'node:crypto';
import { WriteError } from '../../records/errors.ts';
import { quote } from '../../records/finding.ts';
import type { StagedRecord } from '../handling.ts';
import { type Dictionary, type Encoding, idKey, nameEnding } from '../prodbse/dictionary.ts';
import type { Keyed } from '../prodbse/survey.ts';
import { encoder } from '../prodbse/write.ts';
import { columnsFor } from './columns.ts';
import { csvLine } from './csv.ts';
import { columnOf, flattened } from './paths.ts';
import { selector } from './select.ts';
import type { OutputEncoding, Shaping } from './shaping.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface OutputRecord extends StagedRecord {
  /** Absent outside the exchange. */
  readonly coreId?: string;
}

export interface OutputSource {
  readonly vocabulary: Vocabulary;
  /** Read twice where a table's columns must be known before its rows. */
  records(): AsyncIterable<OutputRecord>;
}

export const typeKey = '_type';

export function endingOf(encoding: OutputEncoding, dictionary: Dictionary | undefined): string {
  return encoding === 'jsonl' || encoding === 'csv' ? `.${encoding}` : nameEnding(encoding, dictionary);
}

/** Every encoding reads its records through the allow-list and the hashing, here and nowhere else. */
export async function* encode(
  source: OutputSource,
  shaping: Shaping & { readonly encoding: OutputEncoding },
  hashKey?: Uint8Array,
): AsyncGenerator<string> {
  const select = selector(shaping, source.vocabulary, hashKey);
  async function* records(): AsyncGenerator<OutputRecord> {
    for await (const record of source.records()) {
      const fields = select(record.fields);
      if (fields) yield { ...record, fields };
    }
  }
  const selected = { vocabulary: source.vocabulary, records };
  const { encoding } = shaping;
  const lines =
    encoding === 'jsonl'
      ? jsonLines(selected)
      : encoding === 'csv'
        ? csv(selected, shaping)
        : inSix(selected, encoding, shaping);
  let text = '';
  for await (const line of lines) {
    text += line;
    if (text.length < 65_536) continue;
    yield text;
    text = '';
  }
  yield text;
}

const unitNumber = ({ unit }: OutputRecord): number | undefined => (unit === undefined ? undefined : unit + 1);

async function* jsonLines({ records }: OutputSource): AsyncGenerator<string> {
  for await (const record of records()) {
    const { type, line, fields, coreId } = record;
    yield `${JSON.stringify({ type, line, fields, unit: unitNumber(record), coreId })}\n`;
  }
}

async function* csv({ records, vocabulary }: OutputSource, { fields }: Shaping): AsyncGenerator<string> {
  const { headings, isAscii } = await columnsFor(records(), vocabulary, fields);
  const places = new Map([...headings.keys()].map((column, index) => [column, index]));
  // Without the mark, Excel reads UTF-8 as the machine's own code page.
  yield `${isAscii ? '' : '\ufeff'}${csvLine([typeKey, ...headings.values(), '_unit', '_coreId'])}`;
  for await (const record of records()) {
    const cells: string[] = Array(places.size).fill('');
    for (const [path, value] of flattened(record.fields, vocabulary.listsHoldParts)) {
      const place = places.get(columnOf(path)) as number;
      if (cells[place] !== '') throw clash(path);
      cells[place] = value;
    }
    yield csvLine([record.type, ...cells, String(unitNumber(record) ?? ''), record.coreId ?? '']);
  }
}

function clash(path: string): Error {
  return new WriteError(`Two values of one record belong in the column ${quote(columnOf(path))}.`);
}

async function* inSix(
  source: OutputSource,
  encoding: Encoding,
  { fields, dictionary: given }: Shaping,
): AsyncGenerator<string> {
  let dictionary = given;
  if (!dictionary && encoding === 'delimited-header') {
    const { headings } = await columnsFor(source.records(), source.vocabulary, fields);
    const keys = [...(source.vocabulary.severalTypes ? [typeKey] : []), ...headings.values()];
    dictionary = { fields: keys.filter((key) => key !== idKey).map((key) => ({ key })) };
  }
  const { heading, line } = encoder(encoding, dictionary);
  yield heading;
  for await (const { id, pairs } of keyed(source, dictionary)) yield line(id, pairs);
}

/**
 * Records as the six encodings take them. One with no AshID is given an ID that its unit's records share. A dictionary
 * need not list the record's type or its fillers.
 */
export async function* keyed({ records, vocabulary }: OutputSource, dictionary?: Dictionary): AsyncGenerator<Keyed> {
  const listed = new Set(dictionary?.fields.map(({ key }) => key));
  const spellings = new Map([...listed].map((key) => [columnOf(key), key]));
  const fillers = new Set(
    vocabulary.fields.filter(({ kind }) => kind === 'filler').map(({ type, name }) => `${type} ${name}`),
  );
  const typed = dictionary ? listed.has(typeKey) : vocabulary.severalTypes;
  let stem: { coreId?: string; digits: string } | undefined;

  for await (const record of records()) {
    const { type, coreId } = record;
    const pairs = new Map<string, string>(typed ? [[typeKey, type]] : []);
    for (const [path, value] of flattened(record.fields, vocabulary.listsHoldParts)) {
      const key = listed.has(path) ? path : spellings.get(columnOf(path));
      if (pairs.has(key ?? path)) throw clash(path);
      if (key || !dictionary || !fillers.has(`${type} ${path}`)) pairs.set(key ?? path, value);
    }
    if (!stem || stem.coreId !== coreId)
      stem = {
        coreId,
        digits: createHash('sha256')
          .update(coreId ?? '')
          .digest('hex')
          .slice(0, 30),
      };
    const id =
      pairs.get(idKey) ?? (stem.digits + (unitNumber(record) ?? 0).toString(16).padStart(10, '0')).toUpperCase();
    pairs.delete(idKey);
    yield { id, pairs };
  }
}
