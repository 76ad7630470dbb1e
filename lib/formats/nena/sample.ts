import type { Layout } from '../../records/layout.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { renamed } from './carry.ts';
import { counted } from './v3-file.ts';
import { cycleFileName, cycleOf, type Version } from './version.ts';

const areas = [
  { communityName: 'PORT HERON', countyId: '047', esn: '417', zipCode: '97301' },
  { communityName: 'LINDEN FALLS', countyId: '053', esn: '522', zipCode: '97338' },
];

/** An ALI file of insertions in two counties, with only what every version has room for. */
export function sampleFile(version: Version, { random, records, sequence, sender }: SampleRequest): Sample {
  const { header, data, trailer } = version.files.ali;
  const frame = { extractDate: random.date(), companyName: sender ?? `${random.word().toUpperCase()} TELEPHONE` };
  const draft = (layout: Layout, fields: Fields, more?: Fields): Draft => {
    const values = renamed(fields, layout).filter(({ name }) => name in layout.index);
    return {
      type: layout.type,
      fields: { ...Object.fromEntries(values.map(({ name, value }) => [name, value])), ...more },
    };
  };

  function* drafts(): Generator<Draft> {
    yield draft(
      header,
      { ...frame, cycleCounter: cycleOf(sequence, version) },
      version.tagged ? { recordCount: records } : {},
    );
    for (let index = 0; index < records; index++) {
      const telephone = random.phone();
      yield draft(data, {
        functionCode: 'I',
        callingTelephoneNumber: telephone,
        houseNumber: String(random.integer(1, 9999)),
        streetName: random.word().toUpperCase(),
        streetSuffix: random.pick(['AVE', 'LN', 'RD', 'ST']),
        ...areas[index % areas.length],
        state: 'OR',
        customerName: `${random.surname()} ${random.givenName()}`.toUpperCase(),
        classOfService: '1',
        typeOfService: '0',
        mainTelephoneNumber: telephone,
        orderNumber: `SO${random.digits(7)}`,
        completionDate: frame.extractDate,
        companyId1: 'XMPL',
      });
    }
    yield draft(trailer, frame);
  }

  return { name: cycleFileName('ali', sequence), records: drafts(), options: counted };
}
