/** Where each field of an ADN record comes from. */
import { wallClock } from '../../records/calendar.ts';
import { isTimestamp, precisionOf } from '../../records/hl7/data-types.ts';
import type { Message, Segment } from '../../records/hl7/segment.ts';
import { pacific } from '../ohp-adn/hub.ts';
import type { Coverage } from './insurers.ts';
import type { Facility } from './options.ts';

/** A value, with the place that it was, or should have been, taken from. */
export interface Source {
  readonly value: string;
  /** For a finding's sentence. */
  readonly from: string;
  readonly segment?: Segment;
  readonly field?: string;
}
export type Sources = Record<string, Source>;

type Read = (segment: Segment, position: number) => string;

const component =
  (at: number): Read =>
  (segment, position) =>
    segment.get(position, at);
const description: Read = (segment, position) => segment.get(position, 2) || segment.get(position, 1);

/** "Last Suffix, First, Middle". A comma within a part would begin the next. */
const personName =
  (family: number): Read =>
  (segment, position) => {
    const name = segment.first(position);
    const [last, first, middle, suffix] = [0, 1, 2, 3].map((at) => name.lead(family + at).replace(/\s*,\s*/g, ' '));
    return last || first ? `${last}${suffix && ` ${suffix}`}, ${first},${middle && ` ${middle}`}` : '';
  };

const phone: Read = (segment, position) => {
  const numbers = segment
    .each(position)
    .map((each) => (each.get(7) ? each.get(6) + each.get(7) : each.get(1) || each.get(12)));
  // An extension or a remark may follow the number.
  return (numbers.find(Boolean) ?? '').replace(/(?<=\d.*)[A-Za-z].*/s, '').replace(/[-\s().+]/g, '');
};

const isoDate = (time: string): string => `${time.slice(0, 4)}-${time.slice(4, 6)}-${time.slice(6, 8)}`;
const isDay = (time: string): boolean => isTimestamp(time) && precisionOf(time) >= 8;

/** A time of birth is dropped, so that no change of zone can move the day. */
const day: Read = (segment, position) =>
  isDay(segment.get(position)) ? isoDate(segment.get(position)) : segment.get(position);

/** A time with no offset has that of MSH-7. If that has none either, it is Pacific already. */
const pacificTime: Read = (segment, position) => {
  const time = segment.get(position);
  if (!isDay(time) || precisionOf(time) === 8) return day(segment, position);
  const clock = time
    .slice(8, precisionOf(time))
    .padEnd(6, '0')
    .replace(/(..)(..)(..)/, '$1:$2:$3');
  const local = `${isoDate(time)}T${clock}.${(/\.(\d\d?)/.exec(time)?.[1] ?? '').padEnd(2, '0')}`;
  const offset = [time, segment.message?.header.get(7) ?? ''].map((each) => /[+-]\d{4}$/.exec(each)?.[0]).find(Boolean);
  const instant = new Date(`${local}0${offset?.replace(/..$/, ':$&')}`);
  return offset && !Number.isNaN(instant.getTime()) ? wallClock(instant, pacific) : local;
};

function at(
  segment: Segment | undefined,
  path: string,
  read: Read = component(Number(path.split('.')[1] ?? 1)),
): Source {
  const value = segment ? read(segment, Number.parseInt(path.slice(4), 10)) : '';
  return { value, from: path, segment, field: segment && path };
}

/** The first that has a value; or else the first with a place, saying where else the value might have been. */
function either(...sources: Source[]): Source {
  const from = sources.map((source) => source.from).join(' or ');
  return sources.find(({ value }) => value) ?? { ...sources.find(({ segment }) => segment), value: '', from };
}

const option = (facility: Facility, name: keyof Facility): Source => ({
  value: facility[name] ?? '',
  from: `the option facility.${name}`,
});

export const isRoutingId = (id: string): boolean => /^[a-z0-9]{6}\d\d$/.test(id);

export function facilitySources(message: Message, facility: Facility): Sources {
  const [visit, provider, contact] = ['PV1', 'PRD', 'CTD'].map((type) => message.first(type));
  // PV1-39 is a code in HL7, but UnitedHealthcare's guide describes the facility there, after its NPI.
  const servicing = /^\d{10}$/.test(visit?.get(39) ?? '') ? visit : undefined;
  const located = /^[A-Za-z]{2}$/.test(servicing?.get(39, 7) ?? '') ? servicing : undefined;
  const given = (name: keyof Facility, ...others: Source[]): Source =>
    either(option(facility, name), ...others.filter(({ value }) => value));
  const providerId =
    (type: RegExp): Read =>
    (segment, position) =>
      segment
        .each(position)
        .filter((id) => type.test(id.get(7)))
        .map((id) => id.get(10) || id.get(3))[0] ?? '';
  const taxId: Read = (segment, position) => segment.get(position, 4).replace('-', '');
  return {
    facilityName: given(
      'name',
      at(servicing, 'PV1-39.2'),
      at(visit, 'PV1-3.4', (segment) => segment.first(3).lead(4)),
    ),
    facilityTaxId: given(
      'taxId',
      at(provider, 'PRD-10', providerId(/^(TAX|EI|FI)$/)),
      at(servicing, 'PV1-39.4', taxId),
    ),
    facilityNpi: given('npi', at(provider, 'PRD-10', providerId(/^(NPI|XX)$/)), at(servicing, 'PV1-39.1')),
    facilityAddress: given('address', at(provider, 'PRD-11.1'), at(located, 'PV1-39.5')),
    facilityCity: given('city', at(provider, 'PRD-11.3'), at(located, 'PV1-39.6')),
    facilityState: given('state', at(provider, 'PRD-11.4'), at(located, 'PV1-39.7')),
    facilityZip: given('zip', at(provider, 'PRD-11.5'), at(located, 'PV1-39.8')),
    contactPerson: given('contactPerson', at(contact, 'CTD-2', personName(1))),
    contactPhone: given('contactPhone', at(contact, 'CTD-5', phone)),
    contactFax: given('contactFax'),
  };
}

export function headerSources({ header }: Message, facility: Facility, senderIds: readonly string[]): Sources {
  const own = [...senderIds, header.get(4).toLowerCase()].find(isRoutingId) ?? '';
  return {
    createdAt: at(header, 'MSH-7', pacificTime),
    senderOrgId: either(
      option(facility, 'routingId'),
      at(header, 'MSH-4', () => own),
    ),
    senderName: either(option(facility, 'name'), at(header, 'MSH-4')),
  };
}

export function coverageSources(rank: string, coverage: Coverage | undefined, routingId = ''): Sources {
  const { in1, in2 } = coverage ?? {};
  return {
    [`${rank}InsuranceName`]: at(in1, 'IN1-4'),
    [`${rank}InsuranceRoutingId`]: at(in1, 'IN1-3', () => routingId),
    [`${rank}InsuranceIdentifier`]: either(at(in2, 'IN2-61'), at(in1, 'IN1-49'), at(in1, 'IN1-36')),
  };
}

/** A plan's number or a Social Security number is not the facility's own. */
const ownId: Read = (pid, position) => {
  const ids = pid.each(position);
  const own = ids.find((id) => id.get(5) === 'MR') ?? ids.find((id) => ['', 'PI', 'PT', 'MRN'].includes(id.get(5)));
  return own?.get() ?? '';
};

export function patientSources(message: Message): Sources {
  const [pid, pv1, pv2] = ['PID', 'PV1', 'PV2'].map((type) => message.first(type));
  const admitting = message.all('DG1').find((diagnosis) => diagnosis.get(6) === 'A');
  const procedures = message.all('PR1');
  return {
    encounterNumber: at(pv1, 'PV1-19'),
    patientName: at(pid, 'PID-5', personName(1)),
    patientBirth: at(pid, 'PID-7', day),
    facilityPatientId: either(at(pid, 'PID-2'), at(pid, 'PID-3', ownId), at(pid, 'PID-4', ownId)),
    homePhone: at(pid, 'PID-13', phone),
    admittedAt: at(pv1, 'PV1-44', pacificTime),
    attendingDoctor: at(pv1, 'PV1-7', personName(2)),
    admittingDoctor: at(pv1, 'PV1-17', personName(2)),
    typeOfAdmit: at(pv1, 'PV1-2'),
    clinicalService: at(pv1, 'PV1-10'),
    admissionSource: at(pv1, 'PV1-14'),
    admitDiagnosis: either(at(pv2, 'PV2-3', description), at(admitting, 'DG1-3', description)),
    procedureCodes: at(procedures[0], 'PR1-3', () =>
      procedures
        .map((each) => each.get(3))
        .filter(Boolean)
        .join('^'),
    ),
    estimatedLengthOfStay: at(pv2, 'PV2-10'),
    dischargedAt: at(pv1, 'PV1-45', pacificTime),
    dischargeDisposition: at(pv1, 'PV1-36'),
  };
}
