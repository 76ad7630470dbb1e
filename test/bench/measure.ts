import { execFile } from 'node:child_process';
import { createWriteStream, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { columns } from '../../cli/output.ts';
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

/** A sample of a little more than `size` bytes. */
export async function sampleOfSize(id, size, options = {}) {
  const trial = await sampleFile(id, { ...options, records: 1000 });
  return sampleFile(id, { ...options, records: Math.ceil((1030 * size) / trial.size) });
}

/** Runs a module of this folder in a fresh process, and gives the JSON that it prints last. */
export async function inProcess(module, task, nodeOptions = []) {
  const args = [...nodeOptions, join(import.meta.dirname, module), JSON.stringify(task)];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  return JSON.parse(stdout.trimEnd().split('\n').at(-1));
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
  console.log(columns(rows.map((row) => row.map(String))));
}
