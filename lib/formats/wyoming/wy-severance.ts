import { fromScaled } from '../../records/decimal.ts';
import { declare } from '../../records/declare.ts';
import { UsageError } from '../../records/errors.ts';
import { date, decimal, oneOf, text } from '../../records/fixed/fields.ts';
import { fixedWidth } from '../../records/fixed/syntax.ts';
import { oneOrMore } from '../../records/grammar.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import type { Draft } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import {
  amount,
  identifier,
  namingNotes,
  namingRules,
  operatorId,
  refuseUsedName,
  reportingGroup,
  returnType,
  sampleName,
  zeroFilled,
} from './filing.ts';

const fields = {
  operatorId,
  formId: oneOf([5, 8], ['2000', '2002', '3000', '3002']).about('The oil report and well schedule, then those for gas'),
  productionMonth: date(9, 14, 'MMYYYY'),
  reportingGroup,
  returnType,
  apiCounty: identifier(21, 22),
  apiWell: identifier(23, 27),
  apiSideTrack: identifier(28, 29),
  apiReservoir: identifier(30, 32),
  rateCode: text(33, 35).must('rate-code', 'must be three letters or digits', /^[A-Z\d]{3}$/i),
  grossSalesVolume: amount(36, 44),
  grossSalesValue: amount(45, 53),
  deductions: amount(54, 62),
  taxableValue: amount(63, 71),
  taxDue: decimal(72, 83, { places: 2 }).treat(zeroFilled),
};
type Rule = RecordRule<typeof fields>;
type ApiField = Extract<keyof typeof fields, `api${string}`>;

const zerosOnReport = (field: ApiField): Rule => ({
  code: 'must-be-zero',
  field,
  says: `${field} is zeros on forms 2000 and 3000.`,
  check: (row) =>
    row.get('formId').endsWith('0') && Number(row.get(field)) !== 0
      ? `${field} is ${row.get(field)}, but must be zeros on form ${row.get('formId')}.`
      : undefined,
});

const givenOnSchedule = (field: ApiField): Rule => ({
  code: 'no-well',
  severity: 'warning',
  field,
  says: `${field} should not be zeros on forms 2002 and 3002.`,
  check: (row) =>
    row.get('formId').endsWith('2') && Number(row.get(field)) === 0
      ? `${field} is zeros, but form ${row.get('formId')} should name a well.`
      : undefined,
});

const taxReturn = record('A', fields)
  .titled('Severance tax report or well schedule')
  .rule(
    ...(['apiCounty', 'apiWell', 'apiSideTrack', 'apiReservoir'] as const).map(zerosOnReport),
    ...(['apiCounty', 'apiWell'] as const).map(givenOnSchedule),
    {
      code: 'taxable-value',
      severity: 'warning',
      field: 'taxableValue',
      says: 'taxableValue should be grossSalesValue less deductions.',
      check(row) {
        const [stated, left] = [row.scaled('taxableValue'), row.scaled('grossSalesValue') - row.scaled('deductions')];
        return stated === left
          ? undefined
          : `taxableValue is ${stated}, but the sales value less deductions is ${left}.`;
      },
    },
  );

function sampleFile(request: SampleRequest): Sample {
  const { random, records, sender = '0409' } = request;
  if (records < 1) throw new UsageError('A wy-severance file holds at least one return.');
  const productionMonth = random.date().slice(0, 7);
  function* all(): Generator<Draft> {
    for (let index = 0; index < records; index++) {
      const [volume, deductions, isWell] = [random.integer(500, 9_000), random.integer(0, 9_000), index % 4 === 3];
      const taxable = volume * 70 - deductions;
      yield taxReturn.sample(random, {
        operatorId: sender,
        formId: random.pick(isWell ? (['2002', '3002'] as const) : (['2000', '3000'] as const)),
        productionMonth,
        returnType: 'O',
        apiCounty: isWell ? '05' : '00',
        apiWell: isWell ? random.digits(5) : '00000',
        apiSideTrack: '00',
        apiReservoir: isWell ? random.digits(3) : '000',
        rateCode: 'BAS',
        grossSalesVolume: String(volume),
        grossSalesValue: String(volume * 70),
        deductions: String(deductions),
        taxableValue: String(taxable),
        taxDue: fromScaled(BigInt(taxable * 6), 2),
      });
    }
  }
  return { name: sampleName('s', sender, request), records: all() };
}

export default defineFormat({
  id: 'wy-severance',
  title: 'Wyoming oil and gas severance tax return (format A)',
  rejects: 'file',
  codec: declare({
    syntax: fixedWidth({ length: 83, lineEnd: '\n' }),
    structure: oneOrMore(taxReturn),
    rules: namingRules('s'),
  }),
  sample: sampleFile,
  exchange: { split: refuseUsedName },
  notes: [
    '## For taxpayers',
    `- Reports and well schedules, originals and amendments share one file, in any order.
- Numbers fill their fields with zeros, and none is negative. Only the tax due has a point, with two places.
- The rate code is not looked up, and the tax due is not recomputed: rates vary by code and year.
- The two characters after the point in the name need not be a day. They tell one month's files apart.`,
    ...namingNotes,
  ],
});
