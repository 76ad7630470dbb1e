/** The sender's answer: the reports, a result for each return, and a file of the failed ones. */
import { printable } from '../../records/finding.ts';
import type { Acknowledgement, Answer, Answered, RawFile, UnitOutcome } from '../handling.ts';
import { csvLine } from '../output/csv.ts';
import { reportFiles } from '../report-text.ts';
import { alreadyFiled, type ReturnEcho } from './filing.ts';
import { arrangedBy, type Form } from './saved-layout.ts';

function resultOf({ accepted, findings }: UnitOutcome, test: boolean): string {
  if (accepted) return test ? 'Passed as a test' : 'Filed';
  const errors = findings.filter(({ severity }) => severity === 'error');
  const codes = new Set(errors.map(({ code, message }) => (code === alreadyFiled ? message : code)));
  return [...codes].join(' ') || 'The file was rejected';
}

async function* resultLines({ columns }: Form, { units, verdict: { test = false } }: Answer): AsyncGenerator<string> {
  yield csvLine(['line', 'result', 'confirmation', ...Object.keys(columns), 'findings']);
  for await (const unit of units()) {
    const { confirmation, shown } = unit.echo as ReturnEcho;
    const findings = unit.findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`).join(' ');
    yield csvLine([
      String(unit.line),
      resultOf(unit, test),
      unit.accepted && !test ? confirmation : '',
      ...shown.map(printable),
      findings,
    ]);
  }
}

async function* failedLines(form: Form, { units, sender }: Answer): AsyncGenerator<string> {
  const { headings, lineEnd } = arrangedBy(form, sender.options);
  if (headings) yield headings;
  for await (const { accepted, echo } of units()) if (!accepted) yield (echo as ReturnEcho).text + lineEnd;
}

function filesOf(form: Form, answer: Answer): RawFile[] {
  const { coreId, fileName, verdict, facts } = answer;
  const reports = reportFiles(answer);
  // A file whose reading stopped has returns that neither list would show.
  if (verdict.status === 'duplicate' || !facts.readWhole) return reports;
  const name = `${fileName.slice(0, 150)}.${coreId}`;
  const extension = /\.[A-Za-z0-9]{1,4}$/.exec(fileName)?.[0] ?? '.txt';
  return [
    ...reports,
    { name: `${name}.results.csv`, content: resultLines(form, answer) },
    ...(verdict.records.rejected > 0
      ? [{ name: `${name}.failed${extension}`, content: failedLines(form, answer) }]
      : []),
  ];
}

export function acknowledgeReturns(form: Form, { answers }: Acknowledgement): Answered {
  return answers.flatMap((answer) => filesOf(form, answer));
}
