import { declare } from '../../records/declare.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import { defineFormat } from '../format.ts';
import { namingNotes, namingRules, refuseUsedName } from './filing.ts';
import { annualReturn, district, gasAttachment, takeInKind } from './gross-products-layouts.ts';
import { sampleFile } from './gross-products-sample.ts';
import { takenInKind } from './taken-in-kind.ts';

const layouts = [annualReturn, takeInKind, district, gasAttachment];
const byForm = new Map(
  layouts.flatMap((layout) =>
    (layout.fields.formId.traits.picture.choices ?? []).map((form) => [form, layout] as const),
  ),
);
const lengthOf = ({ slots }: Layout): number => slots.reduce((sum, { field }) => sum + field.traits.room.width, 0);

/** A line with an unknown form ID is read by its length, so that the finding can point at the ID. */
function layoutOf(text: string, unbroken: boolean): Layout | undefined {
  return (
    byForm.get(text.slice(4, 8)) ?? (unbroken ? undefined : layouts.find((each) => lengthOf(each) === text.length))
  );
}

export default defineFormat({
  id: 'wy-gross-products',
  title: 'Wyoming oil and gas gross products return (formats B to E)',
  rejects: 'file',
  codec: declare({
    syntax: fixedWidth({ choose: () => layoutOf, lineEnd: '\n' }),
    structure: oneOrMore(...layouts),
    rules: [...namingRules('g'), takenInKind],
  }),
  sample: sampleFile,
  exchange: { split: refuseUsedName },
  notes: [
    '## For taxpayers',
    `- The form ID in columns 5-8 decides a record's layout. All forms share one file, in any order, for up to a million reporting groups.
- A \`B\` record has 226 characters. The published table stops at column 154; the last eight fields are those of its worked example.
- Numbers fill their fields with zeros, and have no sign or decimals.
- County, district and plant codes are not looked up.
- The two characters after the point in the name need not be a day. They tell one month's files apart.`,
    ...namingNotes,
  ],
});
