import { connect } from '../../lib/client/index.ts';
import { print, printJson } from '../output.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(coreId: string, flags: TargetFlags): Promise<number> {
  const submission = await (await connect(targetOf(flags))).release(coreId);
  const { status, missing } = submission;
  const told =
    status === 'held'
      ? `${coreId} is still held: so is an earlier file, which would be lost. Release that one first.`
      : `${coreId} is ${status}${missing ? `, skipping ${missing}` : ''}.`;
  await (flags.json ? printJson(submission) : print(`${told}\n`));
  return status === 'held' ? 2 : status === 'accepted' ? 0 : 1;
}
