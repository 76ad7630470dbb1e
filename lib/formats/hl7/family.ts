import { hl7 } from '../../records/hl7/codec.ts';
import type { Profile } from '../../records/hl7/profile.ts';
import type { Format } from '../format.ts';
import { acknowledgeSender } from './acknowledge.ts';
import { deliverMessages } from './deliver.ts';
import { dialects, type Hl7FormatId } from './dialects.ts';
import { splitMessages } from './route.ts';

interface Declared extends Pick<Format, 'title' | 'notes' | 'sample' | 'translations'> {
  readonly id: Hl7FormatId;
  readonly profile: Profile;
}

/** A format from a profile, with the handling that all HL7 formats share. */
export function hl7Format({ profile, ...format }: Declared): Format {
  const { id } = format;
  return {
    ...format,
    rejects: 'record',
    codec: hl7(profile),
    settings: async () => (await import('./settings.ts')).settings[id],
    exchange: {
      split: (split) => splitMessages(id, split),
      deliver: deliverMessages,
      refusesEncoding: ({ output }) =>
        output === 'dicom-json' ? 'dicom-json is a file of its own, whose values have other names' : undefined,
      acknowledge: (acknowledgement) => acknowledgeSender(dialects[id], acknowledgement),
    },
  };
}
