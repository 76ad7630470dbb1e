import { connect } from '../../lib/client/index.ts';
import { plural } from '../../lib/records/finding.ts';
import { print, printJson } from '../output.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(flags: TargetFlags): Promise<undefined> {
  const closed = await (await connect(targetOf(flags))).flush();
  await (flags.json ? printJson({ closed }) : print(`Closed ${plural(closed, 'window')}.\n`));
}
