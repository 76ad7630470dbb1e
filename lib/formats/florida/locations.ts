/** Points of origin and destination: a state, an IRS terminal, or a Florida DEP facility. */
import type { Picture, Problem, Room } from '../../records/pictures/picture.ts';
import { pacificTerritories, states } from '../states.ts';
import { notApplicable } from './codes.ts';
import { plainText } from './pictures.ts';

/** In the order of their codes, from 01. */
export const counties = `Alachua, Baker, Bay, Bradford, Brevard, Broward, Calhoun, Charlotte, Citrus, Clay, Collier,
  Columbia, Miami-Dade, DeSoto, Dixie, Duval, Escambia, Flagler, Franklin, Gadsden, Gilchrist, Glades, Gulf, Hamilton,
  Hardee, Hendry, Hernando, Highlands, Hillsborough, Holmes, Indian River, Jackson, Jefferson, Lafayette, Lake, Lee,
  Leon, Levy, Liberty, Madison, Manatee, Marion, Martin, Monroe, Nassau, Okaloosa, Okeechobee, Orange, Osceola,
  Palm Beach, Pasco, Pinellas, Polk, Putnam, St. Johns, St. Lucie, Santa Rosa, Sarasota, Seminole, Sumter, Suwannee,
  Taylor, Union, Volusia, Wakulla, Walton, Washington`.split(/,\s+/);

const state = `(?:${[...states, ...pacificTerritories].join('|')})`;
const terminal = `T\\d\\d${state}\\d{4}`;
/** One digit nine times over is a dummy, but for Collier County's 11 and seven ones. */
const facility = '(?!2{9}|3{9}|4{9}|5{9}|6{9})(?:0[1-9]|[1-5]\\d|6[0-7])\\d{7}';
const spelling = (padding: string): string => `(?:${terminal}|${facility}|(?:${state}|ZZ)${padding}|${notApplicable})`;
const sound = new RegExp(`^${spelling('')}$`);

export type LocationKind = 'florida' | 'florida-terminal' | 'facility' | 'elsewhere';

/** Of the locations that are spelled rightly, those of each kind. */
export const kindPatterns: Readonly<Record<LocationKind, string>> = {
  florida: 'FL',
  'florida-terminal': 'T\\d\\dFL\\d{4}',
  facility: '[0-6]\\d{8}',
  elsewhere: '(?!FL)[A-Z]{2}|T\\d\\d(?!FL)[A-Z]{2}\\d{4}',
};

/** What a location is, if it is spelled rightly. */
export function apparentKind(location: string): LocationKind {
  if (location.length === 2) return location === 'FL' ? 'florida' : 'elsewhere';
  if (location.charCodeAt(0) !== 84) return 'facility';
  // No other state begins with F.
  return location.charCodeAt(3) === 70 ? 'florida-terminal' : 'elsewhere';
}

/** Nothing, for a location that is misspelled or not applicable. */
export function kindOfLocation(location: string): LocationKind | undefined {
  return sound.test(location) && location !== notApplicable ? apparentKind(location) : undefined;
}

/** The state in which a location lies, or `ZZ` for abroad. */
export function stateOf(location: string): string | undefined {
  const kind = kindOfLocation(location);
  if (kind !== 'elsewhere') return kind && 'FL';
  return location.length === 2 ? location : location.slice(3, 5);
}

export const isTerminal = (location: string): boolean =>
  location.charCodeAt(0) === 84 && sound.test(location) && location.length === 9;

function problemOf(location: string, room: Room): Problem | undefined {
  if (sound.test(location)) return undefined;
  const capitals = location.toUpperCase();
  if (sound.test(capitals))
    return { code: 'letter-case', says: `read as ${capitals}`, severity: 'warning', mended: capitals };
  if (!/\d/.test(location)) return { code: 'E307', says: "but must be a state's two letters, or ZZ for abroad" };
  if (/\D/.test(location))
    return { code: 'W354', says: 'which is no IRS terminal code such as T59FL2112', severity: 'warning' };
  const mended = `0${location}`;
  if (!room.fixed && sound.test(mended) && !/^([2-9])\1+$/.test(location))
    return { code: 'W353', says: `read as the facility ${mended}`, severity: 'warning', mended };
  return {
    code: 'W353',
    says: 'which is no DEP facility number: a county from 01 to 67 and seven digits, or seven ones if it has none',
    severity: 'warning',
  };
}

export function locationPicture(room: Room): Picture<string> {
  const text = plainText(room);
  return {
    ...text,
    pattern: () => spelling(room.fixed ? ' {7}' : ''),
    check(written) {
      const asText = text.check(written);
      return asText && !asText.severity ? asText : (problemOf(written.trim(), room) ?? asText);
    },
  };
}
