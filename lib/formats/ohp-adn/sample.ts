import { UsageError } from '../../records/errors.ts';
import type { Sample, SampleRequest } from '../format.ts';
import { header, mostRecords, patient } from './layouts.ts';
import { inventedNpi } from './npi.ts';

export function sampleFile({ random, records, sender = 'ixvpym00', recipients = ['bhofg300'] }: SampleRequest): Sample {
  if (records > mostRecords) throw new UsageError(`An ohp-adn file holds at most ${mostRecords} records.`);
  const day = random.date();
  const createdAt = `${day}T01:${random.integer(10, 59)}:${random.integer(10, 59)}.00`;
  const facility = {
    facilityName: `${random.word()} Hospital`,
    facilityTaxId: random.digits(9),
    facilityNpi: inventedNpi(random),
    facilityAddress: `${random.integer(100, 999)} ${random.word()} Way`,
    facilityCity: `Port ${random.word()}`,
    facilityZip: `98${random.digits(3)}`,
    contactPerson: 'Admitting desk',
    contactPhone: random.phone(),
  };
  const planNames = recipients.map(() => `${random.word()} Health Plan`);
  const coverage = (rank: string, plan: number): Record<string, string | undefined> => ({
    [`${rank}InsuranceName`]: planNames[plan % recipients.length],
    [`${rank}InsuranceRoutingId`]: recipients[plan % recipients.length],
    [`${rank}InsuranceIdentifier`]: `M${random.digits(8)}`,
  });
  const patients = Array.from({ length: records }, (_, index) =>
    patient.sample(random, {
      ...facility,
      ...coverage('primary', index),
      ...(recipients.length > 1 && index % 3 === 2 && coverage('secondary', index + 1)),
      encounterNumber: `E${random.digits(7)}`,
      facilityPatientId: `P${random.digits(7)}`,
      admittedAt: `${day}T00:${random.integer(10, 59)}:00.00`,
    }),
  );
  const first = header.sample(random, {
    documentType: 'ADN',
    createdAt,
    senderOrgId: sender,
    senderName: facility.facilityName,
  });
  return { name: `${sender}_ADN_${createdAt.slice(0, 19).replace(/\D/g, '')}.txt`, records: [first, ...patients] };
}
