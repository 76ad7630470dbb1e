import { wallClock } from '../../records/calendar.ts';
import { masked } from '../../records/field.ts';
import type { Draft, Fields } from '../../records/record.ts';
import { broadcast } from '../broadcast.ts';
import type {
  Acknowledgement,
  Answer,
  Answered,
  Delivery,
  RecordFile,
  Split,
  Splitter,
  Submitted,
} from '../handling.ts';
import { csvLine } from '../output/csv.ts';
import { reportFiles } from '../report-text.ts';
import { type Injury, identity } from './injury-file.ts';
import { assigned, defaults } from './injury-layout.ts';

export function splitClaims(split: Split): Splitter<Injury> {
  const all = broadcast(split);
  const firm = { firm: true };
  let employee = '';
  return {
    ...all,
    record(record) {
      const { fields } = record;
      for (const name of assigned.filter((each) => fields[each] !== null))
        split.scan.error('assigned-value', record.place(name), `${name} must be blank: the exchange assigns it.`, firm);
      if (fields.status === '01') {
        const message = 'status is 01, so the claim is a draft and was not sent. Send it again with 05.';
        split.scan.error('draft-claim', record.place('status'), message, firm);
      }
      if (!split.scan.unit?.rejected) {
        const message = 'This injury was filed before, in submission {earlier}, and keeps its case number.';
        split.claim({
          key: identity.map((name) => fields[name]).join(),
          expect: 'new',
          otherwise: { code: 'already-filed', place: record.place('ssn'), message },
        });
      }
      all.record(record);
      employee = masked(fields.ssn ?? '');
    },
    unit(unit) {
      split.echo(employee);
      employee = '';
      all.unit(unit);
    },
  };
}

/** Gives a submission's case numbers in turn. Deliveries and the acknowledgement ask alike, and so get the same. */
async function caseNumbers({ numbers }: Submitted, claims: number): Promise<() => string> {
  let next = await numbers('case', claims);
  return () => `WC${String(next++).padStart(8, '0')}`;
}

function reported(at: Date): Fields {
  const clock = wallClock(at, 'America/Chicago');
  const hour = Number(clock.slice(11, 13));
  const reportTime = `${String(hour % 12 || 12).padStart(2, '0')}${clock.slice(14, 16)}${hour < 12 ? 'A' : 'P'}`;
  return { reportDate: clock.slice(0, 10), reportTime };
}

const stemOf = (fileName: string): string => fileName.replace(/\.[^.]*$/, '').slice(0, 150);

export function deliverClaims({ submissions }: Delivery): RecordFile {
  const [submission] = submissions as [Delivery['submissions'][number]];

  async function* records(): AsyncGenerator<Draft> {
    let claims = 0;
    for await (const _ of submission.records()) claims++;
    const nextCase = await caseNumbers(submission, claims);
    const report = reported(submission.receivedAt);
    for await (const record of submission.records()) {
      const { fields } = record;
      const usual = Object.entries(defaults).filter(([name]) => !fields[name]);
      yield { ...record, fields: { ...fields, ...Object.fromEntries(usual), ...report, caseNumber: nextCase() } };
    }
  }

  return { name: `${stemOf(submission.fileName)}.csv`, records: records() };
}

async function* caseLines(answer: Answer): AsyncGenerator<string> {
  const nextCase = await caseNumbers(answer, answer.verdict.records.accepted);
  yield csvLine(['line', 'ssn', 'status', 'caseNumber', 'errors']);
  for await (const { line, echo, accepted, findings } of answer.units()) {
    const errors = findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    const outcome = accepted ? ['accepted', nextCase()] : ['rejected', ''];
    yield csvLine([String(line), String(echo), ...outcome, errors.join(' ')]);
  }
}

export function acknowledgeClaims({ answers: [answer] }: Acknowledgement): Answered {
  if (!answer || answer.verdict.test || !['accepted', 'partial'].includes(answer.verdict.status)) return undefined;
  return [
    { name: `${stemOf(answer.fileName)}.${answer.coreId}.cases.csv`, content: caseLines(answer) },
    ...reportFiles(answer),
  ];
}
