/** Where one record's values go in another version, and what becomes of those that do not fit. */
import { WriteError } from '../../records/errors.ts';
import type { AnyField, Layout } from '../../records/layout.ts';
import type { Fields, Value } from '../../records/record.ts';

export interface Carried {
  /** The field's name in the record that it comes from. */
  readonly source: string;
  readonly name: string;
  readonly value: Value;
}

/** By version 3's name: the fields that hold the same in versions 1 and 2.1. */
const formerly: Readonly<Record<string, readonly [string, string?]>> = {
  callingTelephoneNumber: ['npa', 'callingNumber'],
  mainTelephoneNumber: ['mainNpa', 'mainNumber'],
  completionDate: ['extractDate'],
  companyId1: ['companyId'],
  generalUse1: ['generalUse'],
};
const latterly = new Map(Object.entries(formerly).flatMap(([name, parts]) => parts.map((part) => [part, name])));

/** These describe the file that they stand in, and the other version has its own. */
const ofTheFile = new Set(['recordCount', 'releaseNumber', 'formatVersion', 'expandedExtractDate']);

/** With one of these altered or missing, a record would do something else, or to another place. */
export const essential = new Set(
  `functionCode npa callingNumber callingTelephoneNumber houseNumber houseNumberSuffix prefixDirectional streetName
   streetSuffix postDirectional communityName state lowRange highRange oddEven esn`.split(/\s+/),
);

/** Words for people to read, of which a part is better than none. */
export const prose = new Set(['location', 'customerName', 'companyName', 'comments', 'generalUse', 'generalUse1']);

/** The record's values, blank ones too, under the names that the target layout has for them, if it has any. */
export function renamed(fields: Fields, target: Layout): Carried[] {
  const has = (name = ''): boolean => Object.hasOwn(target.index, name);
  const carried: Carried[] = [];
  for (const source in fields) {
    const value = (source === 'extractDate' ? fields.expandedExtractDate : undefined) ?? fields[source];
    if (value === undefined || ofTheFile.has(source)) continue;
    const [first, second] = formerly[source] ?? [];
    const later = latterly.get(source);
    if (has(source)) carried.push({ source, name: source, value });
    else if (first && has(first)) {
      carried.push({ source, name: first, value: second && value ? String(value).slice(0, 3) : value });
      if (second) carried.push({ source, name: second, value: value && String(value).slice(3) });
    } else if (later && has(later)) {
      const parts = formerly[later] ?? [];
      if (source !== parts[0]) continue;
      const whole = parts.length === 1 ? value : parts.map((part = '') => fields[part] ?? '').join('') || null;
      carried.push({ source, name: later, value: whole });
    } else carried.push({ source, name: source, value });
  }
  const date = carried.find(({ name }) => name === 'extractDate');
  return date && has('expandedExtractDate') ? [...carried, { ...date, name: 'expandedExtractDate' }] : carried;
}

export function fits(field: AnyField, value: Value): boolean {
  const { room, demands } = field.traits;
  if (!room.fixed && String(value).includes('|')) return false;
  try {
    field.write('', value, false);
  } catch (error) {
    if (error instanceof WriteError) return false;
    throw error;
  }
  return demands.every((demand) => demand.severity === 'warning' || demand.passes(value));
}

export function trimmedToFit({ traits: { room } }: AnyField, value: Value): string {
  const text = room.fixed ? String(value) : String(value).replaceAll('|', '/');
  return [...text].slice(0, room.width).join('').trimEnd();
}
