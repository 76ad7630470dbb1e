/** What the samples of the HL7 formats are made of. */
import { UsageError } from '../../records/errors.ts';
import type { Random } from '../../records/random.ts';
import type { Draft, Fields, Value } from '../../records/record.ts';
import type { SampleRequest } from '../format.ts';
import { inventedNpi } from '../ohp-adn/npi.ts';

export function segment(type: string, values: Readonly<Record<number, Value | undefined>>): Draft {
  const fields: Record<string, Value | undefined> = {};
  for (const position in values) fields[`${type}-${position}`] = values[position];
  return { type, fields };
}

/** Components in order. */
export function parts(...values: readonly Value[]): Fields {
  return Object.fromEntries(values.map((value, index) => [index + 1, value]));
}

/** What the messages of one sample share. */
export interface Setting {
  readonly hospital: string;
  readonly npi: string;
  /** `YYYYMMDD`. */
  readonly day: string;
  /** Differs between the files of a series. */
  readonly series: string;
  controlId(index: number): string;
}

export function settingOf({ random, records, sequence }: SampleRequest): Setting {
  if (records < 1) throw new UsageError('An HL7 sample holds at least one message.');
  const series = `${random.digits(4)}${String(sequence % 1000).padStart(3, '0')}`;
  return {
    hospital: `${random.word()} Valley Hospital`,
    npi: inventedNpi(random),
    day: random.date().replaceAll('-', ''),
    series,
    controlId: (index) => `${series}-${index + 1}`,
  };
}

/** A time within the given hours of a day, to the second. */
export function timeOn(random: Random, day: string, hours: readonly [number, number]): string {
  return `${day}${String(random.integer(...hours)).padStart(2, '0')}${random.integer(10, 59)}${random.integer(10, 59)}`;
}

export const birthOf = (random: Random): string => random.date('1935-01-01', 30_000).replaceAll('-', '');
export const nameOf = (random: Random): Fields => parts(random.surname(), random.givenName());
export const doctorOf = (random: Random): Fields => ({
  ...parts(inventedNpi(random), random.surname(), random.givenName()),
  13: 'NPI',
});
const addressOf = (random: Random): Fields =>
  parts(`${random.integer(10, 999)} ${random.word()} Lane`, '', `Port ${random.word()}`, 'WA', `98${random.digits(3)}`);

const diagnoses = [
  parts('R07.9', 'Chest pain, unspecified', 'I10'),
  parts('J45.901', 'Asthma with acute exacerbation', 'I10'),
  parts('S62.101A', 'Fracture of right wrist & hand', 'I10'),
  parts('N39.0', 'Urinary tract infection', 'I10'),
];
export const diagnosisOf = (random: Random): Fields => random.pick(diagnoses);

/** The segments after the MSH of an ADT message that suits both UnitedHealthcare and the ADN translation. */
export function* stayOf(
  random: Random,
  setting: Setting,
  event: string,
  sentAt: string,
  insurer: string,
): Generator<Draft> {
  const { hospital, npi, day } = setting;
  const [member, record, phone] = [random.digits(9), `M${random.digits(7)}`, random.phone()];
  const discharged = event === 'A03';
  const kind = event === 'A04' ? 'E' : 'I';
  const diagnosis = diagnosisOf(random);
  yield segment('EVN', { 1: event, 2: sentAt });
  yield segment('PID', {
    1: '1',
    3: [parts(member, '', '', 'PLAN', 'MB'), parts(record, '', '', 'HOSP', 'MR')],
    4: record,
    5: nameOf(random),
    7: birthOf(random),
    8: random.pick(['F', 'M']),
    10: parts('2131-1', 'Other Race', 'HL70005'),
    11: addressOf(random),
    13: parts('', 'PRN', 'PH', '', '', phone.slice(0, 3), phone.slice(3)),
  });
  yield segment('PV1', {
    1: '1',
    2: kind,
    3: parts(`${random.integer(2, 6)}W`, random.digits(3), 'A'),
    4: random.pick(['E', 'U', 'C']),
    7: doctorOf(random),
    10: random.pick(['MED', 'SUR', 'CAR', 'PUL']),
    14: random.pick(['1', '2', '7']),
    17: doctorOf(random),
    18: kind,
    19: parts(`V${random.digits(8)}`, '', '', 'HOSP', 'VN'),
    36: discharged ? parts('01', 'Discharged to home') : undefined,
    39: parts(npi, hospital, 'HOSP', `91${setting.series}`, '12 Wharf Road', 'Port Heron', 'WA', '98101'),
    44: `${timeOn(random, day, [0, 5])}-0800`,
    45: discharged ? `${timeOn(random, day, [12, 17])}-0800` : undefined,
  });
  yield segment('PV2', { 3: diagnosis });
  yield segment('DG1', { 1: '1', 3: diagnosis, 6: 'A' });
  yield segment('IN1', {
    1: '1',
    2: parts('PPO1', 'Preferred plan'),
    3: insurer,
    4: 'Juniper Health Plan',
    36: member,
  });
}
