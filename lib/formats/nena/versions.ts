import { version1 } from './v1-layouts.ts';
import { version2 } from './v2-layouts.ts';
import { version3 } from './v3-layouts.ts';
import type { Version } from './version.ts';

export const versions: readonly Version[] = [version1, version2, version3];

export function versionOf(id: string): Version {
  const version = versions.find((each) => each.id === id);
  if (!version) throw new Error(`${id} is no version of the NENA formats.`);
  return version;
}
