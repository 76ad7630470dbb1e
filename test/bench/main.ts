/** `npm run bench -- [PART...] [--format ID]... [--rounds N]` */
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';

const parts = {
  speed: async (options) => (await import('./speed.ts')).speed(options),
};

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
