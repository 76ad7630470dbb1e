/** `translate` into an encoding: of any format's records, and so among the six encodings of prodbse. */

import { buffer } from 'node:stream/consumers';
import { checkOptions } from '../lib/exchange/config-check.ts';
import { aligned } from '../lib/formats/aligned.ts';
import { translated } from '../lib/formats/files.ts';
import type { Format, Translation } from '../lib/formats/format.ts';
import { encode, endingOf, keyed, type OutputRecord, type OutputSource } from '../lib/formats/output/output.ts';
import { isOutputEncoding } from '../lib/formats/output/shaping.ts';
import { vocabularyOf } from '../lib/formats/output/vocabulary.ts';
import {
  type Dictionary,
  isEncoding,
  lackOf,
  needsDictionary,
  type ProdbseOptions,
} from '../lib/formats/prodbse/dictionary.ts';
import prodbse from '../lib/formats/prodbse/prodbse.ts';
import { dictionaryFor, type Sizes, sizesOf } from '../lib/formats/prodbse/survey.ts';
import { reportText } from '../lib/formats/report-text.ts';
import { UsageError } from '../lib/records/errors.ts';
import { plural, type Report } from '../lib/records/finding.ts';
import type { Fields } from '../lib/records/record.ts';
import { namedFormat, openInput, readJson, readOptions } from './input.ts';
import { heldOutput, print, printJson } from './output.ts';

export interface RecodeFlags {
  from: string;
  to?: string;
  options?: string;
  dictionary?: string;
  sizes?: boolean;
  json?: boolean;
}

/** The accepted records of a file, as often as they are asked for. What cannot be read again is held in memory. */
async function sourceOf(
  path: string,
  format: Format,
  options: Fields | undefined,
): Promise<OutputSource & { report?: Report }> {
  const input = await openInput(path);
  const held = input.size === undefined ? await buffer(input.chunks) : undefined;
  let passes = 0;
  const source: OutputSource & { report?: Report } = {
    vocabulary: vocabularyOf(format, [options]),
    async *records() {
      const chunks = held ?? (passes++ === 0 ? input : await openInput(path)).chunks;
      source.report = yield* translated(format, asTheyAre, chunks, { fileName: input.name, options });
    },
  };
  return source;
}

const asTheyAre: Translation = {
  start: ({ scan, emit }) => ({
    record: ({ type, line, fields }) => emit({ type, line, fields, unit: scan.unit?.index } as OutputRecord),
  }),
};

async function readDictionary(path: string): Promise<Dictionary> {
  const dictionary = await readJson(path);
  await checkOptions(prodbse, { dictionary }, path);
  return dictionary as Dictionary;
}

export async function recode(path: string, flags: RecodeFlags): Promise<number> {
  const { from, to } = flags;
  const format = isEncoding(from) ? prodbse : await namedFormat(from);
  const given = await readOptions(format, flags.options);
  const named = flags.dictionary === undefined ? undefined : await readDictionary(flags.dictionary);
  const own =
    format === prodbse
      ? ({ dictionary: named, ...given, ...(isEncoding(from) && { encoding: from }) } as ProdbseOptions)
      : undefined;
  const dictionary = named ?? own?.dictionary;
  const lack = isEncoding(to) && lackOf(to, dictionary);
  if (lack)
    throw new UsageError(`${to} needs ${lack}. Name one with --dictionary; --to dictionary derives one from the file.`);

  const source = await sourceOf(path, format, own ?? given);
  const isSound = (): boolean => source.report?.status !== 'rejected';
  if (isOutputEncoding(to)) {
    const used = isEncoding(to) && needsDictionary(to) ? dictionary : undefined;
    const output = heldOutput();
    for await (const text of encode(source, { encoding: to, dictionary: used })) await output.add(Buffer.from(text));
    if (isSound()) await output.release();
    if (isSound() && used)
      process.stderr.write(
        `End the file's name with ${endingOf(to, used)}, so that a reader can check its dictionary.\n`,
      );
  } else if (to === 'dictionary') {
    const derived = await dictionaryFor(keyed(source));
    if (isSound()) await printJson(derived);
  } else {
    const sizes = await sizesOf(keyed(source, dictionary), dictionary ?? (await dictionaryFor(keyed(source))));
    if (isSound()) await (flags.json ? printJson(sizes) : print(sizesText(sizes)));
  }

  const { report } = source;
  if (report && report.findings.length > 0) process.stderr.write(reportText(path, report, { repeats: 3 }));
  return report?.status === 'accepted' ? 0 : 1;
}

function sizesText({ records, data, encodings }: Sizes): string {
  const rows = encodings.map((size) =>
    'bytes' in size
      ? [size.encoding, size.bytes.toLocaleString('en-US').padStart(13), `${size.overhead.toFixed(1)}%`.padStart(8)]
      : [size.encoding, '-'.padStart(13), size.impossible],
  );
  const table = aligned([['encoding', 'bytes'.padStart(13), 'overhead'], ...rows]);
  return `${plural(records, 'record')}, with ${plural(data, 'byte')} of IDs and values.\n\n${table}`;
}
