import { write } from '../../lib/formats/files.ts';
import { chunksOf, Reading } from '../../lib/formats/reading.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import { Decoder } from '../../lib/records/decode.ts';
import { WriteError } from '../../lib/records/errors.ts';
import { LineReader } from '../../lib/records/lines.ts';
import type { Draft } from '../../lib/records/record.ts';
import { Scan } from '../../lib/records/scan.ts';
import { namedFormat, readOptions } from '../input.ts';
import { heldOutput } from '../output.ts';

export async function run(flags: { format: string; options?: string }): Promise<number> {
  const format = await namedFormat(flags.format);
  const options = await readOptions(format, flags.options);
  // What is written is read back, for the rules that no single value can break.
  const reading = new Reading(format, { options, excerpts: true });
  const output = heldOutput();
  for await (const chunk of write(format, draftsIn(process.stdin), { options })) {
    reading.push(chunk);
    await output.add(chunk);
  }
  await reading.end();
  await output.release();

  const report = reading.report();
  if (report.status === 'accepted') return 0;
  process.stderr.write(reportText('output', report, { excerpts: reading.scan.excerpts, repeats: 3 }));
  return 1;
}

async function* draftsIn(source: AsyncIterable<Uint8Array>): AsyncGenerator<Draft> {
  const drafts: Draft[] = [];
  const scan = new Scan('file');
  const ignore = (): void => {};
  const lines = new LineReader(scan, ignore, (text, line) => drafts.push(draftOf(text, line)), 256 * 1024 ** 2);
  const decoder = new Decoder((text) => lines.push(text), ignore);
  for await (const chunk of chunksOf(source)) {
    decoder.push(chunk);
    if (scan.stopped) throw new WriteError('A line of the input is too long to be a record.');
    yield* drafts.splice(0);
  }
  decoder.end();
  lines.end();
  yield* drafts;
}

function draftOf(text: string, line: number): Draft {
  let value: Partial<Draft> | null;
  try {
    value = JSON.parse(text);
  } catch {
    throw new WriteError(`Line ${line} of the input is not JSON.`);
  }
  const { type, fields } = value ?? {};
  if (typeof type === 'string' && typeof fields === 'object' && fields !== null && !Array.isArray(fields))
    return { type, fields };
  throw new WriteError(`Line ${line} of the input needs a "type" string and a "fields" object.`);
}
