import { loadFormats } from '../../lib/formats/catalogue.ts';
import { detect, headOf } from '../../lib/formats/detect.ts';
import type { Format } from '../../lib/formats/format.ts';
import { Reading } from '../../lib/formats/reading.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import type { Head } from '../../lib/records/codec.ts';
import type { Report } from '../../lib/records/finding.ts';
import { signatureOf } from '../../lib/records/signature.ts';
import { type Input, namedFormat, openInput, readOptions } from '../input.ts';
import { print, printJson, progress } from '../output.ts';

interface Flags {
  format?: string;
  strict?: boolean;
  options?: string;
  json?: boolean;
}

export async function run(path: string, flags: Flags): Promise<number> {
  const named = flags.format === undefined ? undefined : await namedFormat(flags.format);
  const input = await openInput(path);
  const head = headOf(input.head, input.name);
  const format = named ?? detect(await loadFormats(), head);
  if (!format) {
    const report = undetected(input);
    await (flags.json ? printJson(report) : print(reportText(path, report)));
    return 1;
  }

  const options = await readOptions(format, flags.options);
  const reading = new Reading(format, { fileName: input.name, strict: flags.strict, options, excerpts: !flags.json });
  const shown = progress(input.size);
  reading.expect(input.size ?? 0);
  await reading.read(input.chunks, (chunk) => shown.advance(chunk.length));
  shown.clear();

  const report = await withLikelyFormat(reading.report(), named, head);
  await (flags.json
    ? printJson(report)
    : print(reportText(path, report, { excerpts: reading.scan.excerpts, repeats: 3 })));
  return report.status === 'accepted' ? 0 : 1;
}

function undetected({ head }: Input): Report {
  const kind = signatureOf(head)?.name;
  const [code, message] =
    head.length === 0
      ? ['empty-file', 'The file is empty.']
      : [
          'unknown-format',
          `The file ${kind ? `is ${kind}, and ` : ''}looks like none of the formats. If it is one, name it with --format.`,
        ];
  const records = { total: 0, accepted: 0, rejected: 0 };
  return { format: 'unknown', status: 'rejected', records, findings: [{ severity: 'error', code, line: 1, message }] };
}

/** A rejected file that looks like another format, and not like the one named, is told so first. */
async function withLikelyFormat(report: Report, named: Format | undefined, head: Head): Promise<Report> {
  if (!named || report.status !== 'rejected' || detect([named], head)) return report;
  const likely = detect(await loadFormats(), head);
  if (!likely) return report;
  const message = `The file looks like ${likely.id} (${likely.title}), not ${named.id}.`;
  return { ...report, findings: [{ severity: 'warning', code: 'other-format', line: 1, message }, ...report.findings] };
}
