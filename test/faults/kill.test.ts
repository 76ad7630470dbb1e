import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { openStores } from '../../lib/aws/stores.ts';
import { locate } from '../../lib/client/connection.ts';
import { connect } from '../../lib/client/index.ts';
import { isQuiet } from '../../lib/client/operate.ts';
import { waitFor } from '../../lib/client/send.ts';
import { breachesOf, observe } from './invariants.ts';
import { randomFrom, seed, soak, takeStep } from './runs.ts';
import { scenarios } from './scenarios.ts';

/** Another process's clock cannot be moved, so windows are flushed and no receipt is missed. */
function flushed(tag) {
  const scenario = scenarios.windowed(tag);
  const [cedar, birch] = Object.keys(scenario.gets);
  return {
    ...scenario,
    steps: [...scenario.steps.filter(({ drop }) => drop), { receive: [cedar, birch] }],
    gets: { [cedar]: ['P1', 'P2'], [birch]: ['P1'] },
    notices: [],
    answers: scenario.answers.filter((answer) => answer.includes('ACK')),
  };
}

async function startDev(folder) {
  const data = join(folder, 'data');
  const dev = spawn(process.execPath, ['cli/main.ts', 'dev', '--config', join(folder, 'config.json'), '--data', data], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(dev, 'exit');
  let banner = '';
  dev.stdout.on('data', (chunk) => {
    banner += chunk;
  });
  await waitFor('dev', async () => banner.includes('ready') || (dev.exitCode ?? undefined));
  const { clients, resources } = await locate({ data });
  const stores = openStores(clients, resources);
  return {
    clients,
    stores,
    client: await connect({ clients, resources }),
    settle: () => waitFor('quiet', async () => (await isQuiet(stores)) || undefined, { timeoutSeconds: 100 }),
    kill: () => dev.kill('SIGKILL') && exited,
  };
}

test('a sandbox that is killed in the middle of its work finishes it after a restart', async () => {
  const random = randomFrom(seed);
  const kinds = [scenarios.immediate, flushed, scenarios.counter].map((scenarioOf, kind) =>
    [0, 1].map((index) => ({ scenario: scenarioOf(`r0${kind}${index}`), drops: [], arrivals: [] })),
  );
  const runs = kinds.flat();
  const folder = mkdtempSync(join(tmpdir(), 'batchyard-kill-'));
  const partners = runs.flatMap(({ scenario }) => scenario.partners);
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ partners }));
  let dev = await startDev(folder);
  onTestFinished(async () => {
    await dev.kill();
    rmSync(folder, { recursive: true });
  });

  const killedAfter = soak ? [0, 1, 2, 3] : [Math.floor(random() * 4)];
  let interrupted = 0;
  for (let step = 0; step < 5; step++) {
    if (step === 4) await dev.client.flush();
    await Promise.all(runs.map((run) => takeStep(dev, run, run.scenario.steps[step])));
    if (killedAfter.includes(step)) {
      await setTimeout(random() * 150);
      if (!(await isQuiet(dev.stores))) interrupted++;
      await dev.kill();
      dev = await startDev(folder);
    }
    await dev.settle();
  }
  await dev.client.flush();
  await dev.settle();
  await observe(dev, runs);
  expect(kinds.flatMap((alike) => alike.flatMap((run) => breachesOf(run, alike)))).toEqual([]);
  expect(interrupted).toBeGreaterThan(0);
});
