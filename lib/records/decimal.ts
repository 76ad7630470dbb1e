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

/** The value of up to 15 digits, perhaps with a plus after them. Nothing for any other text. */
export function plainWhole(text: string): number | undefined {
  const length = text.charCodeAt(text.length - 1) === 43 ? text.length - 1 : text.length;
  if (length > 15) return undefined;
  let value = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

/** An exact sum. Plain numbers are gathered apart while that is exact, since each bigint is an allocation. */
export class Sum {
  #large = 0n;
  #small = 0;

  /** A plain number must be whole, not negative and below 2^52. */
  add(addend: number | bigint): this {
    if (typeof addend === 'bigint') this.#large += addend;
    else this.#small += addend;
    if (this.#small >= 2 ** 52) [this.#large, this.#small] = [this.value, 0];
    return this;
  }

  get value(): bigint {
    return this.#large + BigInt(this.#small);
  }
}
