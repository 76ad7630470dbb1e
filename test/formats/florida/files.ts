/** Small Florida files, made by hand so that they do not depend on the writer. */
const usual = {
  period: '202403',
  schedule: '1A',
  product: '065',
  amended: '0',
  carrier: '592000111',
  mode: 'J',
  origin: 'T59FL2112',
  destination: '298500123',
  party: '653000222',
  date: '20240305',
  document: 'BOL1001',
  gallons: '80005',
};

export function csvRow(changes = {}) {
  const row = { ...usual, name: 'Heron Haulage', ...changes };
  const { name, carrier, party, mode, origin, destination } = row;
  const middle = row.schedule.startsWith('14')
    ? [name, carrier, 'Amber Fuels', party, mode, origin, destination, 'Drift Mart', '046000333']
    : [name, carrier, mode, origin, destination, 'Amber Fuels', party];
  return `${['71', row.period, row.schedule, row.product, row.amended, ...middle, row.date, row.document, row.gallons]}\n`;
}

export const returnCodes = { wholesaler: '32', blender: '35', carrier: '37', exporter: '38' };
export const filer = '591000999';

export function flatFile(taxReturn, changes = {}) {
  const row = { ...usual, filer, ...changes };
  const [carrier, party, origin, destination] = [row.carrier, row.party, row.origin, row.destination].map((text) =>
    text.padEnd(9),
  );
  const mode = row.mode.padEnd(2);
  const gallons = (row.gallons.startsWith('-') ? '-' : '+') + row.gallons.replace('-', '').padStart(10, '0');
  const type = row.type ?? (taxReturn === 'carrier' ? '09' : /^[12][A-C]/.test(row.schedule) ? '05' : '06');
  const start =
    type === '09'
      ? `${origin}${carrier}${party}${mode}${destination}046000333`
      : carrier + mode + origin + destination + party;
  return [
    `00${row.filer}         033120240000000001\n`,
    `01${returnCodes[taxReturn]}${row.schedule.padEnd(3)}${row.product}${row.amended}0000000001${row.total ?? gallons}\n`,
    `${type}${start}${(row.date.slice(4) + row.date.slice(0, 4)).padEnd(8)}${row.document.padEnd(12)}${gallons}\n`,
  ].join('');
}
