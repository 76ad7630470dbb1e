import { Reading } from '../../lib/formats/reading.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import { plain } from '../../lib/records/record.ts';
import { namedFormat, openInput, readOptions } from '../input.ts';
import { print } from '../output.ts';

export async function run(path: string, flags: { format: string; options?: string }): Promise<number> {
  const format = await namedFormat(flags.format);
  const options = await readOptions(format, flags.options);
  const input = await openInput(path);
  const reading = new Reading(format, { fileName: input.name, options, excerpts: true });
  let lines = '';
  reading.scan.listener = {
    record(record) {
      lines += `${JSON.stringify(plain(record))}\n`;
    },
  };
  async function drain(): Promise<void> {
    const ready = lines;
    lines = '';
    await print(ready);
  }
  reading.expect(input.size ?? 0);
  await reading.read(input.chunks, drain);
  await drain();

  const report = reading.report();
  if (report.findings.length > 0)
    process.stderr.write(reportText(path, report, { excerpts: reading.scan.excerpts, repeats: 3 }));
  return report.status === 'accepted' ? 0 : 1;
}
