import { defineFormat } from '../format.ts';
import { familyMember } from './family.ts';
import { exchangeNotes, taggedNotes } from './notes.ts';
import { acknowledgeWithReturns, echoing } from './returns.ts';
import { splitByArea } from './route.ts';
import { taggedFile } from './v3-file.ts';
import { version3 } from './v3-layouts.ts';

const member = familyMember(version3);

export default defineFormat({
  ...member,
  title: 'NENA 9-1-1 ALI and MSAG data, version 3',
  codec: taggedFile,
  exchange: {
    ...member.exchange,
    split: (split) => echoing(split, splitByArea(split, version3)),
    acknowledge: acknowledgeWithReturns,
    mostMebibytes: 512,
  },
  notes: [...taggedNotes, ...exchangeNotes],
});
