import { execFile } from 'node:child_process';
import { createWriteStream, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { aligned } from '../../lib/formats/aligned.ts';
import { loadFormat, sample } from '../../lib/index.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'batchyard-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

let files = 0;

export async function sampleFile(id, options) {
  const { name, bytes } = sample(await loadFormat(id), options);
  const folder = join(scratch, String(files++));
  mkdirSync(folder);
  const path = join(folder, name);
  await pipeline(bytes, createWriteStream(path));
  return { name, path, records: options.records, size: statSync(path).size };
}

/** A sample of a little more than `size` bytes, or the largest that halving finds where the format allows none so large. */
export async function sampleOfSize(id, size, options = {}) {
  const [small, large] = [
    await sampleFile(id, { ...options, records: 100 }),
    await sampleFile(id, { ...options, records: 900 }),
  ];
  const wanted = Math.ceil((1.02 * size * 800) / (large.size - small.size));
  for (let records = wanted; ; records = Math.floor(records / 2)) {
    try {
      return { ...(await sampleFile(id, { ...options, records })), isLargest: records < wanted };
    } catch (error) {
      if (error.name !== 'UsageError' || records < 900) throw error;
    }
  }
}

/** The built command line. */
export const command = join(import.meta.dirname, '../../cli/batchyard.js');

/** Runs Node in a fresh process, and gives the JSON that it prints last. */
export async function inProcess(args, env = undefined) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { env, maxBuffer: 1e8 });
  return JSON.parse(stdout.trimEnd().split('\n').at(-1));
}

/** Gives the process's `megabytes`, `seconds` and `cpuSeconds`. */
export function measured(args, env = undefined) {
  return inProcess(['--import', new URL('peak.js', import.meta.url).href, ...args], env);
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

/** Each contender's results. They take turns, so that a change in the machine's load falls on all alike. */
export async function interleaved(rounds, contenders, run) {
  const results = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await run(contender));
  }
  return results;
}

export const atLeast = (ratio, target) => `${ratio.toFixed(2)} (${ratio >= target ? 'reaches' : 'MISSES'} ${target})`;
export const atMost = (value, target, digits = 2) =>
  `${value.toFixed(digits)} (${value <= target ? 'within' : 'OVER'} ${target})`;

export function table(...rows) {
  console.log(aligned(rows.map((row) => row.map(String))));
}
