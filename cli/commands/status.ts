import { connect, type Filter, type Paging } from '../../lib/client/index.ts';
import { aligned } from '../../lib/formats/aligned.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { printable } from '../../lib/records/finding.ts';
import { print, printJson } from '../output.ts';
import { submissionTable, wayOf } from '../submissions.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(
  coreId: string | undefined,
  flags: TargetFlags & Filter & Paging & { alerts?: boolean },
): Promise<undefined> {
  if (flags.limit === 0) throw new UsageError('--limit must be 1 or more.');
  const { partner, format, state, since, until, after } = flags;
  const isFiltered = [partner, format, state, since, until, after].some((value) => value !== undefined);
  if ([coreId !== undefined, flags.alerts, isFiltered].filter(Boolean).length > 1)
    throw new UsageError('Give a CoreID, or --alerts, or filters and --after, but only one of the three.');
  const client = await connect(targetOf(flags));
  if (coreId !== undefined) {
    const submission = await client.status(coreId);
    await (flags.json ? printJson(submission) : print(wayOf(submission)));
  } else if (flags.alerts) {
    const alerts = await client.alerts(flags.limit);
    const rows = alerts.map(({ at, code, coreId = '', message }) => [
      at.slice(0, 19),
      code,
      coreId,
      printable(message),
    ]);
    await (flags.json ? printJson(alerts) : print(aligned(rows) || 'No alerts.\n'));
  } else {
    const page = await client.history(flags);
    await (flags.json
      ? printJson(page)
      : print(`${submissionTable(page.submissions)}${page.next ? `For more, add: --after ${page.next}\n` : ''}`));
  }
}
