import { rmSync } from 'node:fs';
import { largestDrop } from '../../lib/exchange/intake.ts';
import { loadFormat } from '../../lib/index.ts';
import { sender, throughFunctions } from './functions.ts';
import { atMost, command, measured, sampleOfSize, table } from './measure.ts';

const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

/** The command line on a tenth of a gigabyte and on a whole one. */
export async function memory({ format = ['nena-v2.1'] }) {
  for (const id of format) await memoryOf(id);
}

async function memoryOf(id) {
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

/** Intake of a gigabyte, whose messages go to 200 health plans in turn. */
export async function split() {
  const recipients = Array.from({ length: 200 }, (_, index) => `plan${String(index).padStart(4, '0')}`);
  const file = await sampleOfSize('hl7-uhc-adt', 1e9, { sender, recipients });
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
 * included, since a function has one processor. Unless others are named, it takes one of the slowest formats under each limit.
 */
export async function largest({ format = ['wy-severance', 'x12', 'fl-fuel-flat', 'ia-withholding-vsp'] }) {
  const rows = [];
  for (const id of format) {
    const recipients = ['bhofg300'];
    const limit = largestDrop(await loadFormat(id));
    const parties = id.startsWith('x12') ? { sender, recipients } : {};
    const file = await sampleOfSize(id, Math.min(100e6, 0.95 * limit), parties);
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
