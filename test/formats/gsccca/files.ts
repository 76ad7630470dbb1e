/** A file with its checksum and count worked out apart from the code under test. */
export function indexFile({ header = '"LIEN","121","03/22/2024"', rows = [], lineEnd = '\r\n', end = '\x1a' } = {}) {
  const rest = [header, ...rows].map((line) => line + lineEnd).join('') + end;
  const summed = Buffer.from(`,"${String(19 + rest.length).padStart(8, '0')}",${rest}`, 'latin1');
  const sum = summed.reduce((total, byte) => total + byte, 0);
  return Buffer.concat([Buffer.from(sum.toString(16).toUpperCase().padStart(7, '0')), summed]);
}
