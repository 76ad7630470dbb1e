import type { Draft } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';

/** A file in the example layout. */
export function sampleFile({ random, records, sequence }: SampleRequest): Sample {
  const frame = { reporterId: `000${random.digits(6)}`, submissionDate: random.date('2025-07-01', 180) };

  function* drafts(): Generator<Draft> {
    yield { type: 'header', fields: frame };
    for (let index = 0; index < records; index++) {
      const fields = {
        claimNumber: `C-${random.digits(8)}`,
        lastName: random.surname(),
        firstName: random.givenName(),
        department: `${random.word()} claims (west)`,
        incidentDate: random.date('2024-01-01'),
        closingDate: random.chance(50) ? random.date('2025-01-01', 180) : null,
        amount: `${random.integer(100, 99_999)}.${random.digits(2)}`,
      };
      yield { type: 'claim', fields };
    }
    yield { type: 'trailer', fields: frame };
  }

  return { name: `example-layout-${sequence}.txt`, records: drafts() };
}
