import type { Output, WriteOptions, Writer } from '../../records/codec.ts';
import { UsageError, WriteError } from '../../records/errors.ts';
import { quote } from '../../records/finding.ts';
import type { Fields } from '../../records/record.ts';
import {
  type Dictionary,
  type Encoding,
  idKey,
  idWidth,
  lackOf,
  type ProdbseOptions,
  placedEntries,
} from './dictionary.ts';
import { escapedCell, escapedColumns, escapedKey, widthOf } from './escapes.ts';

/** A record's values by their keys, with none that is empty. */
export type Pairs = ReadonlyMap<string, string>;

export interface Encoder {
  /** The line before the records, or nothing. */
  readonly heading: string;
  line(id: string, pairs: Pairs): string;
}

type Spell = (pairs: Pairs) => string;

/** The log of a delivery that fails shows the code, and never the message. */
function unfit(code: string, message: string): WriteError {
  return Object.assign(new WriteError(message), { code });
}

function pair(key: string, sign: '-' | '=', value: string): string {
  return `|${escapedKey(key)}${sign}${escapedCell(value)}`;
}

function keyValue(pairs: Pairs): string {
  let text = '';
  for (const [key, value] of pairs) text += pair(key, '-', value);
  return text;
}

function onlyListed({ fields }: Dictionary, spell: Spell): Spell {
  const keys = new Set(fields.map(({ key }) => key));
  return (pairs) => {
    for (const key of pairs.keys()) {
      if (!keys.has(key)) throw unfit('dictionary-lacks-field', `The dictionary has no field ${quote(key)}.`);
    }
    return spell(pairs);
  };
}

function delimited({ fields }: Dictionary): Spell {
  return (pairs) => fields.reduce((text, { key }) => `${text}|${escapedCell(pairs.get(key) ?? '')}`, '');
}

/** A hybrid line takes whatever has no columns, or is too wide for them, as pairs at its end. */
function inColumns(encoding: Encoding, dictionary: Dictionary): Spell {
  const widths = new Map(placedEntries(encoding, dictionary).map(({ key, width = 0 }) => [key, width]));
  return (pairs) => {
    let [text, tail] = ['', ''];
    for (const [key, width] of widths) {
      const value = escapedColumns(pairs.get(key) ?? '');
      const spare = width - widthOf(value);
      if (spare < 0 && encoding === 'positional')
        throw unfit(
          'dictionary-lacks-width',
          `A value of ${quote(key)} has ${width - spare} characters where ${width} fit.`,
        );
      if (spare < 0) tail += pair(key, '=', pairs.get(key) ?? '');
      text += spare < 0 ? ' '.repeat(width) : value + ' '.repeat(spare);
    }
    for (const [key, value] of pairs) if (!widths.has(key)) tail += pair(key, '=', value);
    return text + tail;
  };
}

function encoded({ fields }: Dictionary): Spell {
  const byKey = new Map(
    fields.map(({ key, codes = {} }) => [key, new Map(Object.entries(codes).map(([code, value]) => [value, code]))]),
  );
  return (pairs) => {
    let text = '';
    for (const [key, value] of pairs) {
      const code = byKey.get(key)?.get(value);
      if (code === undefined)
        throw unfit('dictionary-lacks-code', `The dictionary has no code for a value of ${quote(key)}.`);
      text += `|${code}`;
    }
    return text;
  };
}

function speller(encoding: Encoding, dictionary: Dictionary | undefined): Spell {
  if (encoding === 'key-value') return keyValue;
  const lack = lackOf(encoding, dictionary);
  if (lack || !dictionary) throw new UsageError(`To be written, ${encoding} needs ${lack ?? 'a field dictionary'}.`);
  if (encoding === 'hybrid') return inColumns(encoding, dictionary);
  if (encoding === 'positional') return onlyListed(dictionary, inColumns(encoding, dictionary));
  return onlyListed(dictionary, encoding === 'encoded' ? encoded(dictionary) : delimited(dictionary));
}

export function encoder(encoding: Encoding, dictionary: Dictionary | undefined): Encoder {
  const spell = speller(encoding, dictionary);
  const fixed = encoding === 'positional' || encoding === 'hybrid';
  const names = dictionary?.fields.map(({ key }) => `|${escapedKey(key)}`).join('');
  return {
    heading: encoding === 'delimited-header' ? `AshID${names}\n` : '',
    line(id, pairs) {
      if (!/^[A-Za-z0-9]+$/.test(id)) throw new WriteError(`${idKey} is required, and must be letters and digits.`);
      if (fixed && id.length > idWidth) throw new WriteError(`${idKey} has ${id.length} characters where 40 fit.`);
      return `${fixed ? id.padEnd(idWidth) : id}${spell(pairs)}\n`;
    },
  };
}

function pairsOf(fields: Fields): Pairs {
  const pairs = new Map<string, string>();
  for (const [key, value] of Object.entries(fields)) {
    if (key === idKey || value === null || value === undefined || value === '') continue;
    if (key.trim() === '') throw new WriteError('A key is blank.');
    if (typeof value === 'object') throw new WriteError(`${quote(key)} must be a string or a number.`);
    pairs.set(key, String(value));
  }
  return pairs;
}

export function prodbseWriter(output: Output, { options }: WriteOptions = {}): Writer {
  const { encoding = 'key-value', dictionary } = (options ?? {}) as ProdbseOptions;
  const { heading, line } = encoder(encoding, dictionary);
  output(heading);
  return {
    write({ type, fields }) {
      if (type !== 'record') throw new WriteError(`The record type is ${quote(type)}, but must be record.`);
      output(line(String(fields[idKey] ?? ''), pairsOf(fields)));
    },
    end() {},
  };
}
