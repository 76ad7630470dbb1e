import { defineFormat } from '../format.ts';
import { familyMember } from './family.ts';
import { fixedFile } from './fixed-file.ts';
import { exchangeNotes, fixedNotes } from './notes.ts';
import { version1 } from './v1-layouts.ts';

export default defineFormat({
  ...familyMember(version1),
  title: 'NENA 9-1-1 ALI and MSAG data, version 1',
  codec: fixedFile(version1, 239),
  notes: [...fixedNotes(240, 160, 239), ...exchangeNotes],
});
