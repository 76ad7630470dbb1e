/** Small valid messages, and a way to change one field. */
const segment = (type, values) => {
  const fields = [type];
  for (const [position, value] of Object.entries(values)) fields[position - (type === 'MSH' ? 1 : 0)] = value;
  return Array.from(fields, (field) => field ?? '').join('|');
};

export const msh = (type, controlId, more = {}) =>
  segment('MSH', {
    2: '^~\\&',
    3: 'APP',
    4: 'WARD',
    7: '202503141015',
    9: type,
    10: controlId,
    11: 'P',
    12: '2.5.1',
    ...more,
  });

export const file = (...segments) => `${segments.flat(2).join('\r')}\r`;

/** Sets fields by path, as `{ 'PID-8': 'X' }`, in the first segment of each type. A type with null is taken out. */
export function changed(segments, changes) {
  return Object.entries(changes).reduce((lines, [path, value]) => {
    const [type, position] = path.split('-');
    if (!position) return lines.filter((line) => !line.startsWith(type));
    const at = lines.findIndex((line) => line.startsWith(type));
    const fields = lines[at].split('|');
    fields[position - (/^(MSH|BHS|FHS)$/.test(type) ? 1 : 0)] = value;
    return lines.with(at, Array.from(fields, (field) => field ?? '').join('|'));
  }, segments);
}

export const npi = '1234567893';

export const admission = [
  msh('ADT^A01^ADT_A01', 'C1', { 5: 'CDSMIRIS', 6: 'Optum' }),
  'EVN||202503141015',
  segment('PID', {
    1: '1',
    3: '700^^^PLAN^MB~M55^^^H^MR',
    4: 'M55',
    5: 'Marsh^Ada^Q^Jr',
    7: '19800229',
    8: 'F',
    10: '2131-1',
    11: '1 Lane^^Heron^WA^98101',
    13: '^PRN^PH^^^206^5550100',
  }),
  segment('PV1', {
    2: 'I',
    4: 'E',
    7: `${npi}^Reed^Bo^^^^^^^^^^NPI`,
    10: 'MED',
    14: '7',
    17: `${npi}^Sedge^Cy^^^^^^^^^^NPI`,
    18: 'I',
    19: 'V1',
    39: `${npi}^Harbor`,
    44: '202503140900-0400',
  }),
  'DG1|1||R07.9^Chest pain^I10|||A',
  segment('IN1', { 1: '1', 2: 'PPO', 3: 'cedarh00', 4: 'Cedar Health', 36: 'POL9' }),
];

export const visit = [
  msh('ADT^A04^ADT_A01', 'C1', {
    4: `Mill Hospital^${npi}^NPI`,
    21: 'PH_SS-NoAck^SS Sender^2.16.840.1.114222.4.10.3^ISO',
  }),
  `EVN||202503141015|||||Mill Hospital^${npi}^NPI`,
  'PID|1||M55^^^^MR||^^^^^^~^^^^^^S||19800229',
  segment('PV1', { 2: 'E', 19: 'V1^^^^VN', 44: '202503140900' }),
  'PV2|||R07.9^Chest pain^I10',
  'OBX|1|CWE|SS003^^PHINQUESTION||261QE0002X^^HCPTNUCC||||||F',
  'DG1|1||R07.9^^I10|||W',
  'PR1|1||71046^^C4||202503141000',
  'IN1|1|P7^^L|3',
];

export const imaging = (type, ...rest) => [msh(type, 'C1', { 12: '2.3' }), 'PID|1||P1||Marsh^Ada||19800229|F', ...rest];

export const facility = {
  name: 'Harbor Hospital',
  taxId: '910000001',
  npi,
  address: '12 Wharf Road',
  city: 'Heron',
  state: 'WA',
  zip: '98101',
  contactPerson: 'Admitting desk',
  contactPhone: '2065550101',
};
