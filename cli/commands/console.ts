import { existsSync } from 'node:fs';
import { defaultConfigFile, readPlan } from '../../infra/plan.ts';
import { startConsole } from '../console/server.ts';
import { print } from '../output.ts';
import { stopped, type TargetFlags, targetOf } from '../target.ts';

export async function run(flags: TargetFlags & { config?: string; port?: number }): Promise<undefined> {
  const { data, port, config = existsSync(defaultConfigFile) ? defaultConfigFile : undefined } = flags;
  const stop = stopped();
  const formats = config === undefined ? [] : (await readPlan(config)).formats;
  const running = await startConsole({ target: targetOf(flags), data, port, formats });
  await print(`${running.url}\nThe console is ready. Stop it with Ctrl-C.\n`);
  await stop;
  await running.stop();
}
