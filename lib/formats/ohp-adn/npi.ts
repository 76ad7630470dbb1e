import type { Random } from '../../records/random.ts';

/** Luhn's digit for the first nine digits of a National Provider Identifier, behind the card issuer prefix 80840. */
function checkDigit(digits: string): number {
  let sum = 24;
  for (let at = 0; at < 9; at++) {
    const digit = (digits.charCodeAt(at) - 48) * (at % 2 === 0 ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return (10 - (sum % 10)) % 10;
}

export function isNpi(text: string): boolean {
  return /^\d{10}$/.test(text) && checkDigit(text) === Number(text[9]);
}

export function inventedNpi(random: Random): string {
  const digits = `1${random.digits(8)}`;
  return `${digits}${checkDigit(digits)}`;
}
