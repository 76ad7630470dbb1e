import { expect } from 'vitest';
import { breachesIn, faults, randomFrom, runAll, seed, soak } from './runs.ts';
import { scenarios } from './scenarios.ts';

const [usualPoints, sideBySide] = [12, 20];

/** A read that fails after it was made is one that failed before, and only a conditional write can tell a repeat. */
function faultsFor({ command, input }) {
  const writes = /Put|Write|Send/.test(command);
  const conditional = input.ConditionExpression ?? input.IfNoneMatch ?? input.IfMatch;
  return ['before', 'stalled', ...(writes ? ['after'] : []), ...(writes && conditional ? ['repeated'] : [])];
}

function planFor(point, fault) {
  const plan = {
    title: `${fault} at ${point}`,
    call(call, send, worker) {
      if (call.point !== point) return send();
      plan.struck = true;
      return faults[fault](send, worker);
    },
  };
  return plan;
}

/** Lists the calls of a run with no fault, and makes a run for each fault at each of them, or for a seeded few. */
export async function tryFaultPoints(name) {
  const [clean] = await runAll(scenarios[name], [{}]);
  expect(clean.breaches).toEqual([]);
  const calls = clean.calls.toSorted((a, b) => a.point.localeCompare(b.point));
  const all = calls.flatMap((call) => faultsFor(call).map((fault) => planFor(call.point, fault)));
  const random = randomFrom(seed);
  const shuffled = all.map((plan) => ({ plan, order: random() })).sort((a, b) => a.order - b.order);
  const chosen = shuffled.slice(0, soak ? undefined : usualPoints).map(({ plan }) => plan);

  // Where two jobs race, a run may go without a call that the first made, and is then made again.
  for (let tries = 0; tries < 5; tries++) {
    const left = chosen.filter(({ struck }) => !struck);
    while (left.length > 0) expect(breachesIn(await runAll(scenarios[name], left.splice(0, sideBySide)))).toEqual([]);
  }
  if (soak) process.stdout.write(`${name}: ${chosen.length} fault points at ${calls.length} calls\n`);
  expect(chosen.filter(({ struck }) => !struck).map(({ title }) => title)).toEqual([]);
}
