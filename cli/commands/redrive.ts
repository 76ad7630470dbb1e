import { connect } from '../../lib/client/index.ts';
import { plural } from '../../lib/records/finding.ts';
import { print, printJson } from '../output.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(flags: TargetFlags): Promise<undefined> {
  const moved = await (await connect(targetOf(flags))).redrive();
  const lines = Object.entries(moved).map(
    ([queue, count]) => `Returned ${plural(count, 'dead letter')} to ${queue}.\n`,
  );
  await (flags.json ? printJson(moved) : print(lines.join('') || 'There are no dead letters.\n'));
}
