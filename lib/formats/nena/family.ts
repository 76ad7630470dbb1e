import type { Format } from '../format.ts';
import { deliverCycle, splitByArea } from './route.ts';
import { sampleFile } from './sample.ts';
import { translationsInto } from './translate.ts';
import type { Version } from './version.ts';
import { versions } from './versions.ts';

/** All of a version's format but how its files are spelled. */
export function familyMember(version: Version): Omit<Format, 'title' | 'codec' | 'notes'> {
  return {
    id: version.id,
    family: 'nena',
    // A cycle's records depend on one another, as a deletion and the insertion after it do.
    rejects: 'file',
    sample: (request) => sampleFile(version, request),
    translations: translationsInto(...versions.filter((other) => other !== version)),
    settings: async () => (await import('./settings.ts')).settings,
    exchange: {
      split: (split) => splitByArea(split, version),
      deliver: (delivery) => deliverCycle(delivery, version),
      numbered: true,
    },
  };
}
