import type { Reader } from '../../records/codec.ts';
import { Decoder } from '../../records/decode.ts';
import { quote } from '../../records/finding.ts';
import { formNoter } from '../../records/forms.ts';
import { LineReader } from '../../records/lines.ts';
import type { Scan } from '../../records/scan.ts';
import { type Decode, type Decoding, decoder, delimited, eachCell } from './decoders.ts';
import { type Encoding, fingerprintOf, idKey, lackOf, type ProdbseOptions, statedIn } from './dictionary.ts';
import { unescaped } from './escapes.ts';
import { guessEncoding, isHeading, linesToJudge, separatorAfterId } from './guess.ts';
import { Line } from './line.ts';

/** The file's encoding, unless it cannot be read with the dictionary at hand. */
function encodingOf(scan: Scan, texts: readonly string[], line: number): Encoding | undefined {
  const { encoding: given, dictionary } = scan.options as ProdbseOptions;
  const stated = statedIn(scan.fileName);
  const encoding = given ?? stated.encoding ?? guessEncoding(texts, dictionary);
  const lack = lackOf(encoding, dictionary);
  const fingerprint = dictionary && fingerprintOf(dictionary);
  if (stated.encoding && stated.encoding !== encoding) {
    const message = `The file's name says that it is ${stated.encoding}, but the options say ${encoding}.`;
    scan.stop('encoding-mismatch', { line }, message);
  } else if (lack) {
    const is = given || stated.encoding ? 'is' : 'looks';
    scan.stop('dictionary-needed', { line }, `The file ${is} ${encoding}, which needs ${lack} among the options.`);
  } else if (stated.fingerprint && fingerprint && stated.fingerprint !== fingerprint) {
    const message = `The file was written with the dictionary ${stated.fingerprint}, but this one is ${fingerprint}.`;
    scan.stop('dictionary-mismatch', { line }, message);
  }
  return scan.stopped ? undefined : encoding;
}

function keysIn(decoding: Decoding, header: Line): string[] {
  const { scan } = decoding;
  if (!isHeading(header.text)) scan.stop('missing-header', header.place(), 'The first line must begin with AshID.');
  const keys: string[] = [];
  eachCell(decoding, header, 0, (cell, from, to, index) => {
    const key = index === 0 ? idKey : unescaped(cell);
    if (key !== '' && keys.includes(key)) {
      const message = `The header names ${quote(key)} twice. A record's two values must agree.`;
      scan.warning('repeated-key', header.at(from, to, key), message);
    }
    keys.push(key);
  });
  return keys.slice(1, keys.findLastIndex(Boolean) + 1);
}

export function prodbseReader(scan: Scan): Reader {
  const note = formNoter(scan, { 'missing-cells': 'warning' });
  let first: Line[] | undefined = [];
  let decode: Decode | undefined;
  let stray = /[\p{Cc}\ufffd]/u;

  function begin(lines: Line[]): void {
    first = undefined;
    const texts = lines.map(({ text }) => text);
    const [top] = lines;
    if (!top) scan.stop('empty-file', { line: 1 }, 'The file holds no records.');
    const encoding = top && encodingOf(scan, texts, top.line);
    if (!top || !encoding) return;
    const separator = encoding === 'positional' || encoding === 'hybrid' ? '|' : separatorAfterId(texts);
    if (separator !== '|')
      note('other-separator', { line: top.line }, `Cells are separated by ${quote(separator)}, not by pipes.`);
    if (separator === '\t') stray = /(?!\t)[\p{Cc}\ufffd]/u;
    const decoding = { scan, note, separator, dictionary: (scan.options as ProdbseOptions).dictionary };
    decode = encoding === 'delimited-header' ? delimited(decoding, keysIn(decoding, top)) : decoder(encoding, decoding);
    for (const line of lines.slice(encoding === 'delimited-header' ? 1 : 0)) take(line);
  }

  function take(line: Line): void {
    if (scan.stopped) return;
    if (/^[|,;\s]+$/.test(line.text)) {
      note('blank-line', { line: line.line }, 'The file has blank lines, which were passed over.');
      return;
    }
    // Joined extracts may have their columns in different orders.
    if (isHeading(line.text)) scan.stop('second-header', line.place(), 'A header stands among the records.');
    scan.beginUnit(line.line);
    scan.count();
    const at = line.text.search(stray);
    if (at >= 0) {
      const message = `The line holds the character ${quote(line.text.charAt(at))}, which is not allowed.`;
      scan.error('invalid-character', line.at(at, at + 1), message);
    }
    decode?.(line);
    scan.emit(line);
    scan.endUnit();
  }

  const lines = new LineReader(scan, note, (text, number) => {
    const line = new Line(scan, text, number);
    if (!first) take(line);
    else if (first.push(line) === linesToJudge) begin(first);
  });
  const bytes = new Decoder((text) => lines.push(text), note);
  return {
    push: (chunk) => bytes.push(chunk),
    end() {
      bytes.end();
      lines.end();
      if (first) begin(first);
    },
  };
}
