/** The three files of the hub: from a hospital, to a plan, and back to the hospital. */
import { count } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { sequence, zeroOrMore } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import { type FileRule, fileName } from '../../records/rules.ts';
import type { Syntax } from '../../records/syntax.ts';
import {
  acknowledgementHeader,
  acknowledgementRow,
  header,
  mostRecords,
  patient,
  planHeader,
  planPatient,
} from './layouts.ts';

/** Rows end in a run of pipes, and a hospital's rows open with one. */
function pipes(first: Layout, row: Layout, opensWithPipe: boolean): Syntax {
  const [head, plain, opened] = [{ layout: first }, { layout: row }, { layout: row, skip: 1 }];
  // Without its opening pipe, a row whose first field is blank looks the same but for the state, one cell earlier.
  const isState = (cell = ''): boolean => /^\s*[A-Za-z]{2}\s*$/.test(cell);
  const isOpened = (cells: readonly string[]): boolean =>
    cells[0]?.trim() === '' && (isState(cells[6]) || !isState(cells[5]));
  return delimited({
    separator: '|',
    quoting: 'never',
    lineEnd: '\n',
    choose: () => (cells) =>
      cells[0]?.trim().toUpperCase() === 'HDR' ? head : opensWithPipe && isOpened(cells) ? opened : plain,
    arrange: (layout, cells) =>
      layout === first
        ? [...cells, ...Array(5).fill('')]
        : [...(opensWithPipe ? [''] : []), ...cells, ...Array(6).fill('')],
  });
}

const recordLimit: FileRule = {
  code: 'too-many-records',
  says: `A file holds at most ${mostRecords} patient records.`,
  on: [patient],
  start(scan) {
    let seen = 0;
    return {
      row(row) {
        if (++seen !== mostRecords + 1) return;
        scan.error(
          'too-many-records',
          row.place(),
          `This is patient record ${seen}, but a file may hold at most ${mostRecords}.`,
        );
      },
    };
  },
};

const rowEnds: FileRule = {
  code: 'row-end',
  severity: 'warning',
  says: 'Each row ends in three or more pipes.',
  start: (scan) => ({
    row(row) {
      if (row.text.endsWith('|||') || !row.text.includes('|')) return;
      scan.once('warning', 'row-end', row.place(), 'The row should end in three or more pipes.');
    },
  }),
};

const namedForSender: FileRule = {
  code: 'file-name',
  severity: 'warning',
  says: "The file's name should begin with the header's senderOrgId.",
  on: [header],
  start: (scan) => ({
    row(row) {
      const named = /^(\w{8})_ADN_/i.exec(scan.fileName ?? '')?.[1]?.toLowerCase();
      if (!header.owns(row) || named === undefined || named === row.get('senderOrgId')) return;
      scan.warning(
        'file-name',
        row.place('senderOrgId'),
        `The file is named for ${named}, but its header names ${row.get('senderOrgId')}.`,
      );
    },
  }),
};

const counts = (first: Layout, row: Layout): FileRule =>
  count(first, 'recordCount', { of: [row], covers: 'following', noun: 'records after the header' });

export const hospitalFile = declare({
  syntax: pipes(header, patient, true),
  structure: sequence(header, zeroOrMore(patient)),
  units: { opens: [patient] },
  forms: { 'line-end-crlf': 'warning', 'line-end-cr': 'warning', 'no-last-line-end': 'warning' },
  rules: [
    counts(header, patient),
    recordLimit,
    rowEnds,
    fileName(/^\w{8}_ADN_\d+\.txt$/i, 'SenderID_ADN_datetime.txt, with datetime in digits', { severity: 'warning' }),
    namedForSender,
  ],
});

export const planFile = declare({
  syntax: pipes(planHeader, planPatient, false),
  structure: sequence(planHeader, zeroOrMore(planPatient)),
  rules: [counts(planHeader, planPatient)],
});

export const acknowledgementFile = declare({
  syntax: pipes(acknowledgementHeader, acknowledgementRow, false),
  structure: sequence(acknowledgementHeader, zeroOrMore(acknowledgementRow)),
  rules: [counts(acknowledgementHeader, acknowledgementRow)],
});
