import type { Codec } from '../../records/codec.ts';
import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { sequence, zeroOrMore } from '../../records/grammar.ts';
import type { RecordOf } from '../../records/layout.ts';
import type { FileRule } from '../../records/rules.ts';
import { tagged } from '../../records/tagged/syntax.ts';
import type { TaggedRow } from '../../records/tagged/tags.ts';
import { asciiOnly } from './codes.ts';
import { ali, header, labels, msag, returned, trailer } from './v3-layouts.ts';

const data = [ali, msag, returned];

const emptyLabels: FileRule = {
  code: 'empty-label',
  severity: 'warning',
  says: 'A label with no data clears a field, so only a change should have one. ZCD may be empty anywhere.',
  start: (scan) => ({
    row(row) {
      if (!/\|[^|]{3}\s*(?:\||$)/.test(row.text)) return;
      for (const slot of (row as TaggedRow).sent) {
        const { name, field } = row.layout.slots[slot] as (typeof row.layout.slots)[number];
        if (!field.traits.absent || !field.isAbsent(row.cell(slot)) || name === 'zCoordinate') continue;
        if ('functionCode' in row.layout.index && row.get('functionCode') === 'C') return;
        scan.warning(
          'empty-label',
          row.place(name),
          `${labels[name]} has no data, and should be left out of all but a change.`,
        );
      }
    },
  }),
};

const oneKind: FileRule = {
  code: 'mixed-records',
  severity: 'warning',
  says: 'A file should hold only DAT, only MSG or only RTN records.',
  on: data,
  start(scan) {
    let first: string | undefined;
    return {
      row(row) {
        first ??= row.type;
        if (row.type === first) return;
        scan.once('warning', 'mixed-records', row.place(), `The file holds both ${first} and ${row.type} records.`);
      },
    };
  },
};

type TaggedRecord = RecordOf<typeof header | (typeof data)[number] | typeof trailer>;

function file(keepGiven: boolean): Codec<TaggedRecord> {
  const counted = { of: data, noun: 'data records' };
  return declare({
    syntax: tagged({ separator: '|', tagWidth: 3, tags: labels, trailingSeparator: true }),
    structure: sequence(header, zeroOrMore(ali, msag, returned), trailer),
    units: { opens: data },
    forms: { 'line-end-crlf': 'warning', 'line-end-cr': 'warning', 'no-last-line-end': 'warning' },
    rules: [
      count(header, 'recordCount', { ...counted, covers: 'following', keepGiven }),
      count(trailer, 'recordCount', counted),
      emptyLabels,
      oneKind,
      asciiOnly,
    ],
  });
}

/** A writer's option. The header's count is right as given, so the file need not be held back until its end. */
export const counted = { counted: true };

const recounting = file(false);

export const taggedFile: Codec<TaggedRecord> = {
  ...recounting,
  writer: (output, options) => (options?.options?.counted ? file(true) : recounting).writer(output, options),
};
