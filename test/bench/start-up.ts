import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { bundle, bundling } from '../../infra/cdk/bundle.ts';
import { planOf } from '../../infra/plan.ts';
import { configOf, environmentOf } from './functions.ts';
import { atMost, command, interleaved, median, sampleFile, scratch, table } from './measure.ts';

/** With no environment: a setting such as NODE_EXTRA_CA_CERTS slows every start, and would flatter the ratios. */
function milliseconds(node, args, env = {}) {
  const started = performance.now();
  execFileSync(node, args, { env });
  return performance.now() - started;
}

/** The command line on a small file, under each Node on the PATH. */
export async function startUp({ rounds = 21, format = ['onrr-ogor', 'hl7-uhc-adt', 'x12-813', 'wi-fuel-xml'] }) {
  const found = process.env.PATH.split(delimiter).map((folder) => join(folder, 'node'));
  const runs = [['node -e 0', ['-e', '0']]];
  for (const id of format) {
    const { path } = await sampleFile(id, { records: 10 });
    runs.push([`validate --format ${id}`, [command, 'validate', path, '--format', id]]);
    runs.push([`validate, detecting ${id}`, [command, 'validate', path]]);
  }
  for (const node of new Set([process.execPath, ...found.filter(existsSync)].map((path) => realpathSync(path)))) {
    const times = (await interleaved(rounds, runs, ([, args]) => milliseconds(node, args))).map(median);
    table(
      [`Node ${execFileSync(node, ['-v']).toString().trim()}`, 'ms', 'times node -e 0'],
      ...runs.map(([name], run) => [name, times[run].toFixed(0), run > 0 ? atMost(times[run] / times[0], 3) : '']),
    );
  }
}

const emptyHandler = `
  import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
  import { S3Client } from '@aws-sdk/client-s3';
  import { SQSClient } from '@aws-sdk/client-sqs';
  export const clients = [new S3Client(), new SQSClient(), new DynamoDBClient()];
  export const handler = async () => {};`;

/** Intake bundles beside an empty handler that is bundled in the same way. Each is loaded by a fresh process. */
export async function bundles({ rounds = 21, format = ['ohp-adn', 'hl7-uhc-adt', 'x12-813', 'wi-fuel-xml'] }) {
  const stdin = { contents: emptyHandler, resolveDir: import.meta.dirname };
  await build({ ...bundling, stdin, outdir: join(scratch, 'empty') });
  for (const id of format) {
    const { topology } = await planOf(configOf(id, ['bhofg300']));
    await bundle(
      topology.functions.find(({ handler }) => handler === 'intake'),
      join(scratch, id),
    );
  }
  const names = ['empty', ...format];
  const entry = (name) => join(scratch, name, 'index.mjs');
  // Loading makes no request, so nothing need listen on these ports.
  const env = environmentOf({ config: {} }, { s3: 9, sqs: 9, dynamodb: 9 });
  const times = (await interleaved(rounds, names, (name) => milliseconds(process.execPath, [entry(name)], env))).map(
    median,
  );
  table(
    ['handler', 'kB of entry', 'ms', 'times the empty one'],
    ...names.map((name, index) => [
      name,
      (statSync(entry(name)).size / 1e3).toFixed(0),
      times[index].toFixed(0),
      index > 0 ? atMost(times[index] / times[0], 1.3) : '',
    ]),
  );
}
