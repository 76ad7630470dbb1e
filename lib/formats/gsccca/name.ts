/** The 8.3 name: index, century, year, counter, and the county as the extension. */
import { quote } from '../../records/finding.ts';
import type { FileRule } from '../../records/rules.ts';
import { applications, header } from './layouts.ts';

export interface IndexName {
  readonly index: string;
  readonly year: number;
  /** The file's place in its series: 9999 is followed by A001, which is 10000. */
  readonly number: number;
  readonly county: string;
}

const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const [lastPlain, perLetter] = [9999, 999];
export const lastNumber = lastPlain + letters.length * perLetter;

export function readName(name = ''): IndexName | undefined {
  const parts = /^([A-Z])([D-Z])(\d\d)(?![0A-Z]000)([\dA-Z])(\d{3})\.(\d{3})$/.exec(name.toUpperCase());
  if (!parts) return undefined;
  const [, index = '', century = '', year, lead = '', rest, county = ''] = parts;
  const letter = letters.indexOf(lead);
  return {
    index,
    year: 1900 + (letters.indexOf(century) - letters.indexOf('D')) * 100 + Number(year),
    number: letter < 0 ? Number(lead + rest) : lastPlain + letter * perLetter + Number(rest),
    county,
  };
}

export function spellName({ index, year, number, county }: IndexName): string {
  const century = letters[letters.indexOf('D') + Math.floor(year / 100) - 19];
  const beyond = number - lastPlain - 1;
  const counter =
    beyond < 0
      ? String(number).padStart(4, '0')
      : letters[Math.floor(beyond / perLetter)] + String((beyond % perLetter) + 1).padStart(3, '0');
  return `${index}${century}${String(year).slice(-2)}${counter}.${county}`;
}

const form =
  'the index letter, the century letter, a two-digit year, a counter from 0001 to 9999 or A001 to Z999, a dot and the county code';

export const rightlyNamed: FileRule = {
  code: 'file-name',
  says: `The file's name is ${form}. The county and the index are the header's.`,
  on: [header],
  start(scan) {
    const { fileName } = scan;
    const name = readName(fileName);
    const named = applications[name?.index ?? ''];
    if (fileName !== undefined && !name)
      scan.error('file-name', { line: 1 }, `The file is named ${quote(fileName)}, but its name must be ${form}.`);
    if (name && !named)
      scan.warning(
        'unknown-application',
        { line: 1 },
        `The name begins with ${name.index}, but should with P, G or C.`,
      );
    return {
      row(row) {
        if (!name) return;
        const application = row.raw('application').trim().toUpperCase();
        if (named && application !== named && Object.values(applications).includes(application))
          scan.error(
            'file-name',
            row.place('application'),
            `application is ${application}, but the file is named for ${named}.`,
          );
        const county = row.get('countyCode');
        if (county !== name.county)
          scan.error(
            'file-name',
            row.place('countyCode'),
            `countyCode is ${county}, but the file's extension is ${name.county}.`,
          );
      },
    };
  },
};
