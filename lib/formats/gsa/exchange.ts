import { plural } from '../../records/finding.ts';
import { broadcast } from '../broadcast.ts';
import type { Acknowledgement, Answer, Answered, Handling, RawFile, Split, Splitter } from '../handling.ts';
import { csvLine } from '../output/csv.ts';
import { reportFiles } from '../report-text.ts';

function splitToAll(split: Split): Splitter {
  const all = broadcast(split);
  let named: unknown;
  let text = '';
  return {
    ...all,
    record(record) {
      const { scac } = record.fields;
      if (scac && scac !== named) split.namesSender(String(scac), record.place('scac'));
      named = scac;
      if (split.scan.unit?.rejected) text = record.place().text ?? '';
      all.record(record);
    },
    unit(unit) {
      if (unit.rejected) split.echo(text.slice(0, 500));
      text = '';
      all.unit(unit);
    },
  };
}

async function errorFile({ fileName, verdict, units }: Answer): Promise<RawFile> {
  const errors = verdict.findings.filter(({ severity }) => severity === 'error');
  const texts = new Map(errors.map(({ line }) => [line, '']));
  for await (const { line, echo } of units()) if (texts.has(line)) texts.set(line, String(echo));
  const rows = [
    ['line', 'code', 'field', 'message', 'record'],
    ...errors.map(({ line, code, field, message }) => [
      String(line ?? ''),
      code,
      field ?? '',
      message,
      texts.get(line) ?? '',
    ]),
  ];
  if (verdict.omitted?.errors)
    rows.push(['', 'omitted', '', `Not listed: ${plural(verdict.omitted.errors, 'more error')}.`, '']);
  return { name: fileName.slice(-150).replace(/(\.[^.]*)?$/, 'E$1'), content: rows.map(csvLine).join('') };
}

async function acknowledgeCarrier({ answers: [answer] }: Acknowledgement): Promise<Answered> {
  return answer?.verdict.status === 'rejected' ? [await errorFile(answer), ...reportFiles(answer)] : undefined;
}

export const reportExchange: Handling = { split: splitToAll, acknowledge: acknowledgeCarrier };

export const exchangeNotes = (sent: string, returned: string): string[] => [
  '## In the exchange',
  "Each recipient gets the whole report under its own name, with every field at its full width. A report whose SCAC is among another partner's `identifiers` is refused.",
  `The sender gets the JSON and text reports. A rejected \`${sent}\` is also answered with the error file \`${returned}\`. The specification gives no layout for it, so this one is Batchyard's own: CSV with a row for each error, and the columns \`line\`, \`code\`, \`field\`, \`message\` and \`record\`, the faulty detail line as it was sent, with any tax ID masked. Nothing of a rejected report is delivered, so correct it and send all of it again.`,
];
