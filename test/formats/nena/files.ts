/** Small NENA files, spelled out column by column apart from the code under test. */
function line(length, values) {
  let text = '';
  for (const [column, value] of Object.entries(values)) text = text.padEnd(column - 1) + value;
  return `${text.padEnd(length - 1)}*`;
}

const frame = (length, values) => line(length, { 6: '031425', 12: 'HERON TELEPHONE', ...values });
export const header = (length, cycle = 7, more = {}) =>
  frame(length, { 1: 'UHL', 62: String(cycle).padStart(6), ...more });
export const trailer = (length, count = 1, more = {}) =>
  frame(length, { 1: 'UTL', 62: String(count).padStart(9), ...more });

const subscriber = { 1: 'I', 2: '503', 5: '5550142', 12: '18', 28: 'AMBER' };
export const v1 = {
  ali: (more = {}) => line(240, { ...subscriber, 74: 'PORT HERON', 106: 'OR', 128: 'DUNMARROW INES', ...more }),
  msag: (more = {}) => line(160, { 3: 'AMBER', 49: '98', 59: '1200', 69: 'PORT HERON', 101: 'OR', 103: 'E', ...more }),
};
export const v2 = {
  ali: (more = {}) => line(512, { ...subscriber, 94: 'PORT HERON', 126: 'OR', 188: 'DUNMARROW INES', ...more }),
  msag: (more = {}) => line(200, { 3: 'AMBER', 69: '98', 79: '1200', 89: 'PORT HERON', 121: 'OR', 123: 'E', ...more }),
};

export const lines = (...records) => `${records.join('\n')}\n`;

export function fixed(records, cycle = 7) {
  const [{ length }] = records;
  return lines(header(length, cycle), ...records, trailer(length, records.length));
}

export function tagged(records, cycle = 7) {
  const count = `REC${records.length}|`;
  return lines(`HDR|EXD20250314|CONHERON TELEPHONE|CYC${cycle}|${count}`, ...records, `TLR|${count}`);
}

export const insertion = 'DAT|FOCI|CTN5035550142|';
export const address = 'HNO18|STNAMBER|MCNPORT HERON|STAOR|NAMDUNMARROW INES|';
