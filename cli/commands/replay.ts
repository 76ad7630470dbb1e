import { type Client, connect, type Filter, type Submission } from '../../lib/client/index.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { print, printJson } from '../output.ts';
import { submissionTable } from '../submissions.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(
  coreId: string | undefined,
  flags: TargetFlags & Filter & { dryRun?: boolean },
): Promise<number> {
  const { partner, format, state, since, until } = flags;
  const filter = { partner, format, state, since, until };
  if ((coreId === undefined) === Object.values(filter).every((value) => value === undefined)) {
    throw new UsageError('Name either one CoreID, or a filter such as --state rejected.');
  }
  const client = await connect(targetOf(flags));
  const chosen = coreId === undefined ? await oldestFirst(client, filter) : [await client.status(coreId)];
  const replayed: Submission[] = [];
  // One after another, so that numbered files keep their order.
  if (!flags.dryRun) for (const each of chosen) replayed.push(await client.replay(each.coreId));

  const shown = flags.dryRun ? chosen : replayed;
  await (flags.json
    ? printJson(shown)
    : print(`${flags.dryRun ? 'These would be replayed:' : 'The replays:'}\n${submissionTable(shown)}`));
  return replayed.some(({ status }) => status === 'rejected' || status === 'partial') ? 1 : 0;
}

async function oldestFirst(client: Client, filter: Filter): Promise<Submission[]> {
  const found: Submission[] = [];
  let after: string | undefined;
  do {
    const page = await client.history({ ...filter, after, limit: 500 });
    found.push(...page.submissions);
    after = page.next;
  } while (after);
  // A replay's file is its original's, and is taken only once.
  const ids = new Set<string | undefined>(found.map(({ coreId }) => coreId));
  return found.filter(({ replayOf }) => !ids.has(replayOf)).reverse();
}
