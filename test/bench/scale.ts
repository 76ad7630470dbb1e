import { rmSync } from 'node:fs';
import { largestDrop } from '../../lib/exchange/intake.ts';
import { formatIds, loadFormat } from '../../lib/index.ts';
import { sender, throughFunctions } from './functions.ts';
import { atMost, command, measured, sampleOfSize, table } from './measure.ts';

const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

/** The command line on a tenth of a gigabyte and on a whole one. */
export async function memory({ format: [id] = ['nena-v2.1'] }) {
  const runs = [];
  for (const size of [1e8, 1e9]) {
    const file = await sampleOfSize(id, size);
    runs.push({ file, ...(await measured([command, 'validate', file.path, '--format', id])) });
    rmSync(file.path);
  }
  table(
    [`validate ${id}`, 'MB', 'CPU seconds', 'peak resident MB'],
    ...runs.map(({ file, ...run }) => [
      `${file.records} records`,
      megabytes(file.size),
      run.cpuSeconds.toFixed(2),
      atMost(run.megabytes, 256, 0),
    ]),
  );
  console.log(`Ten times the records take ${atMost(runs[1].cpuSeconds / runs[0].cpuSeconds, 11)} times as long.\n`);
}

/** Intake of nearly the largest file that it takes, whose messages go to 200 health plans in turn. */
export async function split() {
  const recipients = Array.from({ length: 200 }, (_, index) => `plan${String(index).padStart(4, '0')}`);
  const file = await sampleOfSize('hl7-uhc-adt', 0.95 * largestDrop, { sender, recipients });
  const { intake, staged } = await throughFunctions('hl7-uhc-adt', file, recipients, { dispatches: false });
  rmSync(file.path);
  table(
    ['intake hl7-uhc-adt', 'MB', 'MB staged', 'seconds', 'peak resident MB'],
    [
      '200 recipients',
      megabytes(file.size),
      megabytes(staged),
      intake.seconds.toFixed(1),
      atMost(intake.megabytes, 256, 0),
    ],
  );
}

const limitSeconds = 900;

/**
 * What each function would get through in its time limit, at its rate on a sample. The rate is by CPU time, start-up
 * included, since a function has one processor. With `--format` the samples are ten times as large.
 */
export async function largest({ format }) {
  const rows = [];
  for (const id of format ?? formatIds) {
    const recipients = ['bhofg300'];
    const limit = (await loadFormat(id)).exchange?.largestDrop ?? largestDrop;
    const file = await sampleOfSize(id, format ? Math.min(50e6, 0.95 * limit) : 5e6);
    const { intake, dispatch } = await throughFunctions(id, file, recipients);
    const [inward, outward] = [intake, dispatch].map(({ cpuSeconds }) => file.size / cpuSeconds);
    const fits = Math.min(inward, outward) * limitSeconds;
    const figures = [file.size, inward, outward].map((bytes) => (bytes / 1e6).toFixed(1));
    const peaks = [intake, dispatch].map((run) => run.megabytes.toFixed(0));
    rows.push([
      id,
      ...figures,
      ...peaks,
      file.isLargest ? 'any that the format allows' : megabytes(fits),
      megabytes(limit),
    ]);
    rmSync(file.path);
  }
  table(
    [
      'format',
      'MB',
      'intake MB/s',
      'dispatch MB/s',
      'intake peak MB',
      'dispatch peak MB',
      `MB in ${limitSeconds} s`,
      'MB refused above',
    ],
    ...rows,
  );
}
