import { connect } from '../../lib/client/index.ts';
import { aligned } from '../../lib/formats/aligned.ts';
import { print, printJson } from '../output.ts';
import { saveAll } from '../save.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(flags: TargetFlags & { as: string; out: string }): Promise<undefined> {
  const saved = await saveAll(await connect(targetOf(flags)), flags.as, flags.out, 1);
  if (flags.json) await printJson(saved);
  else await print(aligned(saved.map(({ kind, path }) => [kind, path])) || `Nothing waits for ${flags.as}.\n`);
}
