/** Submissions as the operator's commands show them. */

import type { Submission, SubmissionStatus } from '../lib/client/index.ts';
import { aligned } from '../lib/formats/aligned.ts';
import { plural, printable } from '../lib/records/finding.ts';

const time = (at: string): string => at.slice(0, 19).replace('T', ' ');

export function submissionTable(submissions: readonly Submission[]): string {
  if (submissions.length === 0) return 'No submissions.\n';
  const rows = submissions.map(({ receivedAt, coreId, sender, format, status, test, records, fileName }) => [
    time(receivedAt),
    coreId,
    printable(sender),
    format,
    test ? `${status} (test)` : status,
    String(records.total),
    printable(fileName),
  ]);
  return aligned([['RECEIVED (UTC)', 'COREID', 'SENDER', 'FORMAT', 'STATE', 'RECORDS', 'FILE'], ...rows]);
}

export function wayOf(submission: SubmissionStatus): string {
  const { coreId, format, sender, fileName, status, records, codes, duplicateOf, replayOf, missing, releasedAt } =
    submission;
  const findings = codes.map(({ code, count }) => `${code} x${count}`).join(', ');
  const verdict = `${status}${duplicateOf ? ` of ${duplicateOf}` : ''}: ${records.accepted} of ${plural(records.total, 'record')} accepted`;
  const events: (readonly [string | undefined, string])[] = [
    [
      submission.receivedAt,
      replayOf ? `replayed from ${replayOf}` : `dropped by ${sender}${submission.test ? ' as a test' : ''}`,
    ],
    [releasedAt, `released, skipping ${missing}`],
    [
      submission.decidedAt,
      `${verdict}${findings && ` (${findings})`}${status === 'held' ? `; waits for ${missing}` : ''}`,
    ],
    ...submission.deliveries.flatMap(({ recipient, id, files, state, sentAt, endedAt, collectedAt }) => [
      [sentAt, `sent to ${recipient} in ${id}: ${files.map(({ name }) => name).join(', ')}`] as const,
      [endedAt, `${state} by ${recipient}`] as const,
      [collectedAt, `collected by ${recipient}`] as const,
    ]),
    ...submission.acknowledgements.map(
      ({ sentAt, files }) => [sentAt, `acknowledged: ${files.map(({ name }) => name).join(', ')}`] as const,
    ),
  ];
  const past = events.flatMap(([at, text]) => (at ? [[at, text] as const] : [])).sort(([a], [b]) => a.localeCompare(b));
  const pending = submission.deliveries.flatMap(({ recipient, state, closesAt, receiptBy = '' }) => {
    if (state === 'sent') return [['pending', `a receipt from ${recipient}, due by ${time(receiptBy)}`]];
    return state === 'waiting'
      ? [['pending', `delivery to ${recipient}${closesAt ? `, when its window closes at ${time(closesAt)}` : ''}`]]
      : [];
  });
  return `${coreId}  ${format}  ${printable(fileName)}\n${aligned([...past.map(([at, text]) => [time(at), printable(text)]), ...pending], '  ')}`;
}
