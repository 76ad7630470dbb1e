import { addDays } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { lastNumber, spellName } from './name.ts';

/** Liens, each with a debtor and a creditor. The good-through date follows `sequence` alone, so it never moves back. */
export function sampleFile({ random, records, sequence, sender = '' }: SampleRequest): Sample {
  if (sequence > lastNumber) throw new UsageError(`A county's year has at most ${lastNumber} files of an index.`);
  const county = /^\d{3}$/.test(sender) ? sender : '121';
  const goodThroughDate = addDays('2025-03-14', Math.min(sequence - 1, 292));

  function valuesOf(index: number): string[] {
    if (index % 3 === 1) return ['D', `${random.surname()}, ${random.givenName()}`.toUpperCase()];
    if (index % 3 === 2) return ['R', random.company().toUpperCase()];
    const [year, month, day] = goodThroughDate.split('-');
    const [book = '', page = ''] = [2000, 900].map((most) => String(random.integer(1, most)).padStart(5));
    return ['I', `${month}/${day}/${year}`, 'FTL', book, page, 'TAX LIEN'];
  }

  function* drafts(): Generator<Draft> {
    yield { type: 'header', fields: { application: 'LIEN', countyCode: county, goodThroughDate } };
    const first = random.integer(1, 99_999);
    for (let index = 0; index < records; index++) {
      const instrument = `${county}2025${String(first + Math.floor(index / 3)).padStart(6, '0')}`;
      yield { type: 'row', fields: { values: [instrument, ...valuesOf(index)] } };
    }
  }

  return { name: spellName({ index: 'G', year: 2025, number: sequence, county }), records: drafts() };
}
