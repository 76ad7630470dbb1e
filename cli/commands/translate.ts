import { translate, write } from '../../lib/formats/files.ts';
import { isOutputEncoding, outputEncodings } from '../../lib/formats/output/shaping.ts';
import { isEncoding } from '../../lib/formats/prodbse/dictionary.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import { UsageError } from '../../lib/records/errors.ts';
import type { Report } from '../../lib/records/finding.ts';
import type { Draft } from '../../lib/records/record.ts';
import { isDeclaration, namedFormat, openInput, readOptions } from '../input.ts';
import { heldOutput } from '../output.ts';
import type { RecodeFlags } from '../recode.ts';

export async function run(path: string, flags: RecodeFlags): Promise<number> {
  const { to, sizes, json, dictionary } = flags;
  if (!to === !sizes) throw new UsageError('Give either --to or --sizes.');
  if (json && !sizes) throw new UsageError('--json goes with --sizes.');
  const intoFormat = to !== undefined && !isOutputEncoding(to) && to !== 'dictionary';
  if (!intoFormat) return (await import('../recode.ts')).recode(path, flags);
  if (dictionary || isEncoding(flags.from)) throw new UsageError(`--to must name an encoding here, and ${to} is none.`);
  return betweenFormats(path, { ...flags, to });
}

async function betweenFormats(path: string, flags: { from: string; to: string; options?: string }): Promise<number> {
  const from = await namedFormat(flags.from);
  const targets = Object.keys(from.translations ?? {});
  if (!isDeclaration(flags.to) && !targets.includes(flags.to)) {
    const known = [...targets, ...outputEncodings].join(', ');
    throw new UsageError(`${from.id} does not translate into ${flags.to}. It translates into: ${known}.`);
  }
  const to = await namedFormat(flags.to);
  const options = await readOptions(from, flags.options);
  const input = await openInput(path);
  let report: Report | undefined;
  async function* drafts(): AsyncGenerator<Draft> {
    report = yield* translate(from, to, input.chunks, { fileName: input.name, options });
  }

  const output = heldOutput();
  try {
    // What the other format requires and this file lacks is reported by the translation, and left out.
    for await (const chunk of write(to, drafts(), { tolerant: true })) await output.add(chunk);
  } catch (error) {
    // A rejected file ends early, and its own errors say more than the writer's complaint about that.
    if (report?.status !== 'rejected') throw error;
  }
  if (report?.status !== 'rejected') await output.release();
  if (report && report.findings.length > 0) process.stderr.write(reportText(path, report, { repeats: 3 }));
  return report?.status === 'accepted' ? 0 : 1;
}
