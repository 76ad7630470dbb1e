/** `npm run bench -- [PART...] [--format ID]... [--rounds N]` */
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { cost } from './cost.ts';
import { flood } from './flood.ts';
import { largest, memory, split } from './scale.ts';
import { speed } from './speed.ts';
import { bundles, startUp } from './start-up.ts';

const parts = { speed, 'start-up': startUp, bundles, memory, split, largest, cost, flood };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: { type: 'string', multiple: true }, rounds: { type: 'string' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
  console.log(`== ${name} (load average ${loadavg()[0].toFixed(1)})\n`);
  await parts[name]({ format: values.format, rounds: values.rounds && Number(values.rounds) });
}
