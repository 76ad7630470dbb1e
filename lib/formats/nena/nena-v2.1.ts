import { defineFormat } from '../format.ts';
import { familyMember } from './family.ts';
import { fixedFile } from './fixed-file.ts';
import { exchangeNotes, fixedNotes } from './notes.ts';
import { version2 } from './v2-layouts.ts';

export default defineFormat({
  ...familyMember(version2),
  title: 'NENA 9-1-1 ALI and MSAG data, version 2.1',
  codec: fixedFile(version2, 520),
  notes: [...fixedNotes(512, 200, 520), ...exchangeNotes],
});
