import { daysBetween } from '../../records/calendar.ts';

/** What a filing that Batchyard makes gives as its `SoftwareId`. */
export const softwareId = 'BATCHYARD1';

/** A tax account number is written 540-1234567890-01. */
export const middleDigits = (accountNumber: string): string => accountNumber.slice(3, 13);

/** The three characters that tell a filer's returns of one day apart. */
export const sequencerOf = (number: number): string => (number % 36 ** 3).toString(36).padStart(3, '0');

export function submissionIdOf(accountNumber: string, date: string, sequencer: string): string {
  const year = date.slice(0, 4);
  const day = String(daysBetween(`${year}-01-01`, date) + 1).padStart(3, '0');
  return `${middleDigits(accountNumber)}${year}${day}${sequencer}`;
}
