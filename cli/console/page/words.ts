/** Numbers, times and names as the page spells them. */
import type { About } from '../routes.ts';

export { plural } from '../../../lib/records/finding.ts';

export const count = (value: number): string => value.toLocaleString('en-US');

export function bytes(size: number): string {
  if (size < 1024) return `${size} bytes`;
  return size < 1024 ** 2 ? `${(size / 1024).toFixed(1)} KiB` : `${(size / 1024 ** 2).toFixed(1)} MiB`;
}

/** In UTC, like the filters and the command line. */
export const time = (at: string): string => at.slice(0, 19).replace('T', ' ');

export function duration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

export function ago(at: string): string {
  const seconds = (Date.now() - Date.parse(at)) / 1000;
  return seconds < 60 ? 'just now' : `${duration(seconds)} ago`;
}

/** `injuryDate` is "Injury date". A word with no vowel, such as `ssn`, is an abbreviation. */
export function label(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z])(?=\d)/g, ' ')
    .toLowerCase()
    .replace(/\b(?:[^aeiouy\W\d]{2,}|api|id|zip)\b|^./g, (letters) => letters.toUpperCase());
}

export const partnerName = ({ partners }: About, id: string): string =>
  partners.find((partner) => partner.id === id)?.name ?? id;

/** Gives each character that would be unseen, or would reorder the line, a visible one of the same length. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 32 ? String.fromCharCode(0x2400 + code) : '\ufffd'.repeat(character.length);
  });
}
