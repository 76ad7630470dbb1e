import { buffer } from 'node:stream/consumers';
import { sample, write } from '../../lib/formats/files.ts';
import { Reading } from '../../lib/formats/reading.ts';
import { plain } from '../../lib/records/record.ts';

/** Reads a file, and gives its report with its records. `errors` and `warnings` are `line:code:field` strings. */
export async function read(format, source, options = {}) {
  const reading = new Reading(format, options);
  const parsed = [];
  reading.scan.listener = { record: (record) => parsed.push(plain(record)) };
  await reading.read(source);
  const report = reading.report();
  const brief = (severity) =>
    report.findings
      .filter((finding) => finding.severity === severity)
      .map(({ line, code, field }) => [line ?? '', code, ...(field ? [field] : [])].join(':'));
  return { ...report, parsed, errors: brief('error'), warnings: brief('warning') };
}

export function written(format, records, options = undefined) {
  return buffer(write(format, records, options));
}

export async function sampled(format, options = {}) {
  const { name, bytes } = sample(format, options);
  const content = await buffer(bytes);
  return { name, content, text: content.toString('latin1') };
}

/** Writes over a fixed-width file's text from a line and column, both counted from 1. */
export function overwrite(text, line, column, value) {
  const lines = text.split('\n');
  lines[line - 1] = lines[line - 1].slice(0, column - 1) + value + lines[line - 1].slice(column - 1 + value.length);
  return lines.join('\n');
}

/** Replaces a delimited file's cell, by line and cell, both counted from 1. */
export function withCell(text, line, cell, value, separator = ',') {
  const lines = text.split('\n');
  const end = lines[line - 1].endsWith('\r') ? '\r' : '';
  lines[line - 1] =
    lines[line - 1]
      .replace(/\r$/, '')
      .split(separator)
      .with(cell - 1, value)
      .join(separator) + end;
  return lines.join('\n');
}
