/** Exact decimals as whole numbers of their smallest step: 12.5 at scale 2 is 1250n. */
export function toScaled(decimal: string, scale: number): bigint {
  const point = decimal.indexOf('.');
  if (point < 0) return BigInt(scale === 0 ? decimal : decimal + '0'.repeat(scale));
  const fraction = decimal.slice(point + 1);
  if (fraction.length > scale && /[^0]/.test(fraction.slice(scale))) {
    throw new RangeError(`A number has more than ${scale} decimal places.`);
  }
  return BigInt(decimal.slice(0, point) + fraction.slice(0, scale).padEnd(scale, '0'));
}

export function fromScaled(scaled: bigint, scale: number): string {
  if (scale === 0) return scaled.toString();
  const digits = magnitude(scaled)
    .toString()
    .padStart(scale + 1, '0');
  return `${scaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function magnitude(scaled: bigint): bigint {
  return scaled < 0n ? -scaled : scaled;
}
