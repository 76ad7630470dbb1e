import { addDays } from '../../records/calendar.ts';
import type { Draft } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import { acknowledgeClaims, deliverClaims, splitClaims } from './injury-exchange.ts';
import { injuryFile, labels } from './injury-file.ts';
import { dayOfWeek, injury } from './injury-layout.ts';

const descriptions = ['Slipped on a wet stair, and sprained an ankle.', 'Strained the lower back while lifting a box.'];

function sampleFile({ random, records, sequence }: SampleRequest): Sample {
  const firstEmployee = random.integer(0, 49_999_999);

  function* drafts(): Generator<Draft> {
    for (let index = 0; index < records; index++) {
      const injuryDate = random.date('2024-01-01');
      const absence = { disabilityBeganDate: addDays(injuryDate, 1), disabilityEndDate: addDays(injuryDate, 8) };
      yield injury.sample(random, {
        // No Social Security number begins with 9.
        ssn: String(900_000_000 + firstEmployee + index),
        name: `${random.surname()}, ${random.givenName()}`,
        agency: '300',
        organization: '1120',
        jobTitle: random.digits(6),
        hireDate: random.date('2005-01-01', 6000),
        payType: 'H',
        payRate: `${random.integer(15, 40)}.${random.pick(['00', '25', '50'])}`,
        injuryZip: '65101',
        monthsInPosition: random.integer(1, 24),
        daysWorkedPerWeek: 5,
        shift: '1',
        dayOfWeek: dayOfWeek(injuryDate) as '1',
        injuryDate,
        injuryTime: `0${random.integer(1, 4)}${random.integer(10, 59)}P`,
        workDayBeganDate: injuryDate,
        workDayBeganTime: '0800A',
        ...(random.chance(30) ? { lostTime: 'Y', ...absence } : { lostTime: 'N' }),
        description: random.pick(descriptions),
        address: `${random.integer(1, 999)} ${random.word()} Lane`,
        city: 'Jefferson City',
        state: 'MO',
        zip: '65109',
        phone: random.phone(),
        birthDate: random.date('1960-01-01', 9000),
      });
    }
  }

  return { name: `claims-${sequence}.csv`, records: drafts() };
}

export default defineFormat({
  id: 'mo-workers-comp',
  title: "Missouri workers' compensation injury claims",
  rejects: 'record',
  codec: injuryFile,
  sample: sampleFile,
  settings: async () => (await import('./settings.ts')).workersCompSettings,
  exchange: {
    split: splitClaims,
    deliver: deliverClaims,
    completesRecords: true,
    acknowledge: acknowledgeClaims,
    mostMebibytes: 32,
  },
  notes: [
    "The state's instructions describe terminal screens, not a file. The fields and their rules are the screens'; the file layout, the fields' names and most widths, and the form of a case number are Batchyard's own.",
    '## For agencies',
    `- In CSV, the header row names the columns, in any order. Optional columns may be left out, and an unknown one is an error. In JSON Lines, each line is an object of fields, or a record as \`parse\` gives it; \`true\` and \`false\` stand for Y and N.
- In a name, letter case, blanks and punctuation do not count, so \`Part of Body\` is \`partOfBody\`. These labels of the screens are understood too: ${Object.keys(labels).join(', ')}.
- Dates are ISO, or month first: \`040198\` or \`04/01/1998\`. A two-digit year is the latest that is not after this one, except that a disability may be expected to begin next year and to end up to 20 years ahead.
- Nothing is looked up in SAM II, so give the employee's details in full. The state's code listings are not part of its instructions, so those codes are only checked to be there.
- Text that begins with \`=\`, \`+\`, \`-\` or \`@\` is written to CSV behind an apostrophe, so that a spreadsheet does not run it, and is read back without.`,
    '## In the exchange',
    'The option `agencies` limits a sender to its own agencies, or to single organizations of them. Without it, the sender may report for any. Samples are for `300/1120`.',
    `\`\`\`json
{ "id": "admin", "name": "Office of Administration",
  "sends": [{ "format": "mo-workers-comp", "options": { "agencies": ["300", "605/2210"] } }] }
\`\`\``,
    `Each accepted claim gets a case number such as \`WC00000001\`, from one series for all senders. A retry gives the same number, and a test drop takes none. An injury is known by its SSN, date and time: one that the sender has filed before is refused as \`already-filed\`, so a corrected file can be sent again whole. A draft (\`draft-claim\`) and a claim that brings its own case number or time of report (\`assigned-value\`) are refused too.`,
    `| File | Goes to | Holds |
| --- | --- | --- |
| \`<name>.csv\` | Each recipient | The accepted claims, with their case numbers, the time of the report, status 05 and the defaults filled in. |
| \`<name>.<CoreID>.cases.csv\` | The sender, if any claim was accepted | A row for each claim: its line, the last four digits of the SSN, and its case number or its errors. |
| The JSON and text reports | The sender | The verdict, with every finding. |`,
  ],
});
