import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { sampleName } from './filing.ts';
import { annualReturn, district, gasAttachment, takeInKind } from './gross-products-layouts.ts';

const groupsPerYear = 90_000;

export function sampleFile(request: SampleRequest): Sample {
  const { random, records, sender = '0409' } = request;
  if (records < 1) throw new UsageError('A wy-gross-products file holds at least one record.');
  const amounts = annualReturn.slots.filter(({ field }) => field.traits.picture.scale !== undefined);
  const zeros = Object.fromEntries(amounts.map(({ name }) => [name, '0']));

  /** Gas and oil take turns. A group may be cut short after any of its records but the first. */
  function groupOf(index: number, hasOwner: boolean): Draft[] {
    const isGas = index % 2 === 0;
    const group = {
      operatorId: sender,
      productionPeriod: `${2025 - Math.floor(index / groupsPerYear)}-12`,
      reportingGroup: String(10_000 + (index % groupsPerYear)),
    };
    const [sold, taken] = [random.integer(2_000, 90_000), hasOwner ? random.integer(100, 2_000) : 0];
    const value = sold * (isGas ? 4 : 70);
    const royalty = Math.round(value / 8);
    const figures = {
      volumeProduced: String(sold + taken),
      volumeSold: String(sold),
      taxableValue: String(value - royalty),
    };
    return [
      annualReturn.sample(random, {
        ...zeros,
        ...group,
        ...figures,
        formId: isGas ? '4201' : '4101',
        returnType: 'O',
        taxpayerType: 'O',
        productionAtMouth: isGas ? figures.volumeProduced : '0',
        takenInKind: String(taken),
        grossSalesValue: String(value),
        federalRoyalty: String(royalty),
        totalDeductions: String(royalty),
      }),
      takeInKind.sample(random, { ...group, formId: isGas ? '4211' : '4111', volumeTaken: String(taken) }),
      district.sample(random, { ...group, ...figures, formId: isGas ? '4221' : '4121', countyAndDistrict: '050100' }),
      ...(isGas
        ? [
            gasAttachment.sample(random, {
              ...group,
              lineNumber: '01',
              volume: String(sold),
              grossSalesValue: String(value),
            }),
          ]
        : []),
    ];
  }

  function* all(): Generator<Draft> {
    for (let [index, left] = [0, records]; left > 0; index++) {
      const drafts = groupOf(index, left > 1).slice(0, left);
      left -= drafts.length;
      yield* drafts;
    }
  }
  return { name: sampleName('g', sender, request), records: all() };
}
