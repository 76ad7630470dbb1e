import type { Codec, Head } from '../codec.ts';
import { type Checks, compileProfile } from './check-message.ts';
import { delimitersOf, spellingIn } from './delimiters.ts';
import type { Profile } from './profile.ts';
import { hl7Reader } from './read.ts';
import { hl7Reference } from './reference.ts';
import { Segment } from './segment.ts';
import { hl7Writer } from './write.ts';

/** The reader, the writer and the reference of HL7 v2 under a profile. Each record that it reads is a Segment. */
export function hl7(profile: Profile): Codec {
  let checks: Checks | undefined;
  return {
    kinds: ['hl7'],
    reader(scan) {
      checks ??= compileProfile(profile);
      return hl7Reader(profile, checks, scan);
    },
    writer: (output) => hl7Writer(output, profile.encoding),
    recognize: (head) => recognize(profile, head),
    reference: () => hl7Reference(profile),
  };
}

function recognize({ marks }: Profile, { text }: Head): number {
  if (!/^\s*(MSH|BHS|FHS)[^\w\s]{4}/.test(text)) return 0;
  if (!marks) return 0.95;
  const [, line = ''] = /^\v?(MSH.*)/m.exec(text) ?? [];
  const delimiters = delimitersOf(spellingIn(line));
  // A message that does not say whom it is for may still be of this profile, though plain HL7 is the better guess.
  return delimiters && marks(new Segment('MSH', line, 1, delimiters)) ? 1 : 0.5;
}
