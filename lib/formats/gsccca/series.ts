import { daysBetween } from '../../records/calendar.ts';
import { broadcast } from '../broadcast.ts';
import type { Delivery, RecordFile, Split, Splitter } from '../handling.ts';
import { rowLine } from './file.ts';
import { readName } from './name.ts';
import { add } from './seal.ts';

/** Everyone gets the file, in its turn. */
export function splitInSeries(split: Split): Splitter {
  const everyone = broadcast(split);
  return {
    ...everyone,
    record(record) {
      everyone.record(record);
      if (record.type !== 'header' || split.scan.fileRejected) return;
      const { application, countyCode, goodThroughDate } = record.fields;
      const name = readName(split.scan.fileName);
      const index = `${countyCode} ${String(application).toUpperCase()}`;
      const days = daysBetween('1970-01-01', String(goodThroughDate));
      split.namesSender(String(countyCode), record.place('countyCode'));
      if (name) {
        split.counter({
          name: `${name.county} ${name.index} ${name.year}`,
          noun: 'file number',
          kind: 'consecutive',
          value: name.number,
          code: 'file-number',
          place: { line: record.line },
        });
      }
      if (Number.isNaN(days)) return;
      split.counter({
        name: `${index} good-through`,
        noun: 'good-through date',
        kind: 'steady',
        shown: 'date',
        value: days,
        code: 'good-through-date',
        place: record.place('goodThroughDate'),
      });
    },
  };
}

/** Reads the rows twice, so that a file of any size can begin with its checksum. */
export async function deliverSealed({ submissions: [submission] }: Delivery): Promise<RecordFile> {
  if (!submission) throw new Error('A delivery has no submission.');
  const rows = { bytes: 0, sum: 0 };
  for await (const { type, fields } of submission.records()) if (type === 'row') add(rows, rowLine(fields));
  return { name: submission.fileName, records: submission.records(), options: { rows } };
}
