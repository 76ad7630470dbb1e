import { isRealDate } from '../calendar.ts';

const timestampShape =
  /^\d{4}(?:\d\d(?:\d\d(?:\d\d(?:\d\d(?:\d\d(?:\.\d{1,4})?)?)?)?)?)?(?:[+-](?:[01]\d|2[0-3])[0-5]\d)?$/;

/** Patterns for the dates and times that are most common, and surely real. */
export const usualDate =
  '(?:19|20)\\d\\d(?:(?:0[1-9]|1[0-2])(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])(?:29|30)|(?:0[13578]|1[02])31)';
const hourAndMinute = '(?:[01]\\d|2[0-3])[0-5]\\d';
export const usualTimestamp = `${usualDate}(?:${hourAndMinute}(?:[0-5]\\d)?)?(?:[+-]${hourAndMinute})?`;

/** How many digits a timestamp has before its fraction and offset: 8 for a day, 12 for a minute. */
export function precisionOf(timestamp: string): number {
  let digits = 0;
  while (digits < timestamp.length && timestamp.charCodeAt(digits) >= 48) digits++;
  return digits;
}

export function isTimestamp(text: string): boolean {
  if (!timestampShape.test(text)) return false;
  const digits = precisionOf(text);
  const pair = (at: number, absent: number): number =>
    at < digits ? text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528 : absent;
  const isDay = isRealDate(pair(0, 0) * 100 + pair(2, 0), pair(4, 1), pair(6, 1));
  return isDay && pair(8, 0) < 24 && pair(10, 0) < 60 && pair(12, 0) < 60;
}

export function isDate(text: string): boolean {
  return /^\d{4,8}$/.test(text) && isTimestamp(text);
}

export function isNumber(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text);
}

/** A number that sorts as versions do: 2.5.1 is 20501. Text that is no version 2 gives 0. */
export function versionRank(version: string): number {
  if (!/^2\.\d(?:\.\d)?$/.test(version)) return 0;
  return 20_000 + (version.charCodeAt(2) - 48) * 100 + (version.length > 3 ? version.charCodeAt(4) - 48 : 0);
}
