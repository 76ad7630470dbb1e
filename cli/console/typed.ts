/** A single record, typed into a form that the format's declaration gives. */
import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { validate, write } from '../../lib/formats/files.ts';
import type { Format, Sample } from '../../lib/formats/format.ts';
import type { RecordReference } from '../../lib/records/codec.ts';
import { UsageError, WriteError } from '../../lib/records/errors.ts';
import type { Finding } from '../../lib/records/finding.ts';
import { Random } from '../../lib/records/random.ts';
import type { Fields } from '../../lib/records/record.ts';
import type { HeldFile } from './inspection.ts';
import type { Sending } from './layouts.ts';

/** The fields to fill in, if one record makes a whole file of the format. */
export function formOf({ codec }: Format, options?: Fields): RecordReference | undefined {
  const { records, otherFields, structure } = codec.reference(options);
  const [record] = records;
  if (!record || records.length > 1 || otherFields || !structure) return undefined;
  const fields = record.fields.filter(({ kind, computed }) => !computed && kind !== 'filler' && kind !== 'constant');
  return { ...record, fields };
}

const sampleOf = (format: Format): Sample => format.sample({ random: new Random(1), records: 1, sequence: 1 });

/** Where a format has rules for its files' names, the check says how to change this one. */
export function usualName(format: Format): string {
  return `record${extname(sampleOf(format).name)}`;
}

/** Gives every field's findings at once, and the file if none is an error. */
export async function typedFile(
  { format, entry: { options, relax } }: Sending,
  fileName: string,
  typed: ReadonlyMap<string, string>,
): Promise<{ findings: readonly Finding[]; file?: HeldFile }> {
  const form = formOf(format, options);
  if (!form) throw new UsageError(`A file of ${format.id} is more than one record, so it has no form.`);
  const { type } = form;
  const values = form.fields.map(({ name }) => [name, typed.get(name)?.trim() || null] as const);
  const written = (fields: Fields): Promise<Buffer> => buffer(write(format, [{ type, fields }], { options }));

  // The writer stops at the first bad value, so each is tried by itself in a record that is known to be good.
  const [example] = sampleOf(format).records;
  const good = Object.fromEntries(values.map(([name]) => [name, example?.fields[name]]));
  const findings: Finding[] = [];
  for (const [field, value] of values) {
    await written({ ...good, [field]: value }).catch((error: Error) => {
      if (!(error instanceof WriteError)) throw error;
      const message = error.message.replace(/^Record 1: /, '');
      if (message.includes(field)) findings.push({ severity: 'error', code: 'invalid-value', field, message });
    });
  }
  if (findings.length > 0) return { findings };

  const file = { name: fileName, bytes: await written(Object.fromEntries(values)) };
  const report = await validate(format, file.bytes, { fileName: file.name, options, relax });
  return { findings: report.findings, file: report.status === 'accepted' ? file : undefined };
}
