import { translate, write } from '../../lib/formats/files.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import type { Report } from '../../lib/records/finding.ts';
import type { Draft } from '../../lib/records/record.ts';
import { namedFormat, openInput, readOptions } from '../input.ts';
import { heldOutput } from '../output.ts';

export async function run(path: string, flags: { from: string; to: string; options?: string }): Promise<number> {
  const [from, to] = await Promise.all([namedFormat(flags.from), namedFormat(flags.to)]);
  const options = await readOptions(from, flags.options);
  const input = await openInput(path);
  let report: Report | undefined;
  async function* drafts(): AsyncGenerator<Draft> {
    report = yield* translate(from, to, input.chunks, { fileName: input.name, options });
  }

  const output = heldOutput();
  try {
    for await (const chunk of write(to, drafts())) await output.add(chunk);
  } catch (error) {
    // A rejected file ends early, and its own errors say more than the writer's complaint about that.
    if (report?.status !== 'rejected') throw error;
  }
  if (report?.status !== 'rejected') await output.release();
  if (report && report.findings.length > 0) process.stderr.write(reportText(path, report, { repeats: 3 }));
  return report?.status === 'accepted' ? 0 : 1;
}
