import type { Random } from '../../records/random.ts';

/** The sum of the digits of twice each digit. */
const doubled = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];

/** Luhn's digit for the first nine digits of a National Provider Identifier, behind the card issuer prefix 80840. */
function checkDigit(digits: string): number {
  let sum = 24;
  for (let at = 0; at < 9; at++) {
    const digit = digits.charCodeAt(at) - 48;
    sum += at % 2 === 0 ? (doubled[digit] as number) : digit;
  }
  return (10 - (sum % 10)) % 10;
}

export function isNpi(text: string): boolean {
  return /^\d{10}$/.test(text) && checkDigit(text) === text.charCodeAt(9) - 48;
}

export function inventedNpi(random: Random): string {
  const digits = `1${random.digits(8)}`;
  return `${digits}${checkDigit(digits)}`;
}
