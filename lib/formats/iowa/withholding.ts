/** What the three bulk withholding formats share. */
import type { Format } from '../format.ts';
import { fieldOf } from './columns.ts';
import { splitReturns } from './filing.ts';
import { acknowledgeReturns } from './results.ts';
import { type Inventor, sampleReturns } from './sample.ts';
import { codecOf, type Form, type SavedField } from './saved-layout.ts';

interface Withholding extends Form {
  readonly id: string;
  /** What a filer of this return must know, as items of a list. */
  readonly readings: string;
  readonly sample: { readonly periodEnd: string; readonly invent: Inventor };
}

export const paymentReadings = `- A blank or removed optional amount is zero. The payment need not equal the total, and no date is compared with today's.
- The known payment methods are E (electronic debit), Z (zero due), and R or C for a negative total. Another letter draws warning 813. Only E needs the payment date and the bank fields.`;

function codeList({ columns }: Form): string {
  return Object.entries(columns)
    .map(([name, column]) => `\`${name}\` ${fieldOf(column).traits.codes?.['*']}`)
    .join(', ');
}

function exampleLayout({ columns }: Form): string {
  const required = Object.entries(columns).filter(([, column]) => !fieldOf(column).traits.absent);
  const [first, ...rest] = required.map(
    ([name]): SavedField => ({ name, ...(name === 'withholding' && { length: 9, impliedDecimals: 2 }) }),
  );
  const fields = [{ name: 'filler', length: 30 }, ...rest, first].map((field) => `      ${JSON.stringify(field)}`);
  return `\`\`\`json\n{\n  "layout": {\n    "type": "fixed",\n    "skipLines": 1,\n    "fields": [\n${fields.join(',\n')}\n    ]\n  }\n}\n\`\`\``;
}

function notesOf(form: Withholding): string[] {
  const amended =
    'returnType' in form.columns
      ? ' An amended return is refused with 814 unless the sender has filed its original.'
      : '';
  return [
    '## For filers',
    `- Amounts are whole dollars, or dollars and cents with a point. An amount's size counts its point and sign. Letter codes may be in either case.
- A permit number has twelve digits; one of eleven draws a warning. A period end that is no real date is error 802, and a real one that ends no period is warning 121.
${form.readings}
- A missing or misspelled field has the department's code: ${codeList(form)}.
- Codes 800, 803, 804, 850, 880, 900, 151, 160 and 161 concern the department's own registers and systems, and are never given.`,
    '## Your own layout',
    "The default layout is comma-delimited, with every field in the department's order. A sender saves another as `options.layout` in its entry; `validate`, `parse`, `write` and `formats` take the same object from `--options FILE`.",
    `| Setting | Usual | Meaning |
| --- | --- | --- |
| \`type\` | \`"delimited"\` | Or \`"fixed"\`. A value may stand anywhere within its fixed length. |
| \`delimiter\` | \`","\` | The character between fields. |
| \`quote\` | \`"\\""\` | The character that may enclose a field, or \`""\` for none. |
| \`skipLines\` | \`0\` | Lines at the start that are not returns. One that looks like a return draws the warning \`skipped-return\`. Written files have headings there. |
| \`noLineFeeds\` | \`false\` | Fixed-length records with no line ends. A skipped line is then as long as a record. |
| \`fields\` | All | The fields in the file's order. An optional field may be left out, and \`"filler"\` is a field of your own, which is ignored. |
| \`fields[].length\` | The maximum size | For a fixed-length file. |
| \`fields[].impliedDecimals\` | \`0\` | For an amount with no point: with 2, \`12345\` is 123.45. |`,
    exampleLayout(form),
    '## In the exchange',
    `Recipients get the accepted returns in the default layout, without fillers. A sender may file an original once for a permit and period, in one file or across files; a second is refused as \`already-filed\`, with the first one's confirmation number.${amended} Beside the JSON and text reports, the sender gets:`,
    `| File | Holds |
| --- | --- |
| \`<file>.<CoreID>.results.csv\` | A row for each return: \`Filed\` and a ten-digit confirmation number, or its error codes, or \`Already Filed. Confirmation:\` and the earlier number. Quote a number with its permit. |
| \`<file>.<CoreID>.failed.<extension>\` | Only the failed returns, as they were sent and in the sender's layout, to be fixed and sent again. |`,
    `A test drop gets no confirmation numbers and files nothing. The same bytes sent again are a duplicate, and get the reports alone.${'bankAccountNumber' in form.columns ? ' Reports and results show at most the last four digits of bank account and routing numbers; the file of failed returns has them whole.' : ''}`,
  ];
}

export function withholdingFormat(form: Withholding): Format {
  const { id, title, columns, sample } = form;
  return {
    id,
    title,
    rejects: 'record',
    codec: codecOf(form),
    sample: (request) => sampleReturns(id, sample.periodEnd, sample.invent, request),
    settings: async () => (await import('./settings.ts')).settingsOf(columns),
    exchange: {
      split: (split) => splitReturns(form, split),
      acknowledge: (acknowledgement) => acknowledgeReturns(form, acknowledgement),
      mostMebibytes: 32,
    },
    get notes() {
      return notesOf(form);
    },
  };
}
