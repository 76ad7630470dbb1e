import { csvLine } from '../../../lib/formats/output/csv.ts';

/** A record of 600 characters, from texts by their first columns. */
function laidOut(...layers) {
  const columns = Array(600).fill(' ');
  for (const [from, text] of layers.flatMap(Object.entries)) columns.splice(from - 1, text.length, ...text);
  return `${columns.join('')}\n`;
}

const zeros = (count) => '0'.repeat(count);
const bare = {
  1: 'H1ZZAB12C0RA0009013001120',
  66: zeros(6),
  92: zeros(7),
  141: zeros(9),
  459: zeros(36),
  503: zeros(15),
};

export const header = (...layers) => laidOut(bare, ...layers);
export const line = (costs = { 115: '0020025003252500052550' }) => laidOut({ 1: 'L', 15: 'BRAKES' }, costs);
export const fuel = { 58: '20240314001825GALLONS', 92: '0006147GAS' };
export const repair = { 109: '20240229' };
export const usage = (date, odometer) => ({ 495: date + String(odometer).padStart(9, '0') });

export const claim = (changes = {}) => ({
  ssn: '900120034',
  name: 'Fennimore, Ines L.',
  agency: '300',
  organization: '1120',
  jobTitle: '000412',
  hireDate: '040198',
  payType: 'H',
  payRate: '18.25',
  injuryZip: '65101',
  location: '12',
  county: '051',
  monthsInPosition: '014',
  daysWorkedPerWeek: '5',
  shift: '1',
  dayOfWeek: '5',
  injuryDate: '031424',
  injuryTime: '0230P',
  workDayBeganDate: '031424',
  workDayBeganTime: '0800A',
  lostTime: 'N',
  kindOfInjury: '52',
  medicalCareType: '2',
  agencyOfInjury: '31',
  partOfBody: '42',
  causeOfInjury: '56',
  typeOfAccident: '7',
  description: 'Lifted a box',
  address: '4 Kiln Lane',
  city: 'Fulton',
  state: 'MO',
  zip: '65251',
  phone: '(573) 555-0142',
  sex: 'F',
  birthDate: '06/01/1970',
  ...changes,
});

export function csvOf(...claims) {
  const names = [...new Set(claims.flatMap(Object.keys))];
  return [names, ...claims.map((each) => names.map((name) => each[name] ?? ''))].map(csvLine).join('');
}

export const jsonOf = (...claims) => claims.map((each) => `${JSON.stringify(each)}\n`).join('');
