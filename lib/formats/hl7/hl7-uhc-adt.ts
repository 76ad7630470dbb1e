import type { Draft } from '../../records/record.ts';
import type { SampleRequest } from '../format.ts';
import { startAdn } from './adn.ts';
import { hl7Format } from './family.ts';
import { parts, type Setting, segment, settingOf, stayOf, timeOn } from './invented.ts';
import { sharedNote } from './notes.ts';
import { uhcProfile } from './uhc/profile.ts';

function* messages(request: SampleRequest, setting: Setting): Generator<Draft> {
  const { random, records, sender = setting.hospital, recipients = ['bhofg300'] } = request;
  const types = Object.entries(uhcProfile.messages ?? {});
  for (let index = 0; index < records; index++) {
    const [type, { structure = '' }] = types[index % types.length] as (typeof types)[number];
    const event = type.slice(4);
    const sentAt = `${timeOn(random, setting.day, [18, 22])}-0800`;
    yield segment('MSH', {
      3: 'REGISTRY',
      4: sender,
      5: 'CDSMIRIS',
      6: 'Optum',
      7: sentAt,
      9: parts('ADT', event, structure),
      10: setting.controlId(index),
      11: 'P',
      12: '2.5.1',
    });
    yield* stayOf(random, setting, event, sentAt, recipients[index % recipients.length] as string);
  }
}

export default hl7Format({
  id: 'hl7-uhc-adt',
  title: 'UnitedHealthcare admissions, discharges and transfers (HL7 2.5.1)',
  profile: uhcProfile,
  translations: { 'ohp-adn': { start: startAdn } },
  sample(request) {
    const setting = settingOf(request);
    return { name: `adt_${setting.day}_${setting.series}.hl7`, records: messages(request, setting) };
  },
  notes: [
    sharedNote,
    '## For submitters',
    `- The guide's tables hold, even where its sample messages break them. Lengths count for each repetition, and a field repeats only where its row says so. PV1-36 and PV1-39 have no limit, since they must have components.
- Any segment of HL7 may stand anywhere. A Z segment, or any other name, rejects its message. PV2 may come before or after the DG1s.
- The first identifier in PID-3 is the member's, of type \`UHC\`, \`MB\` or \`SN\`. Later ones may also be \`MR\`, \`SS\` or \`PI\`. PID-4 is required.
- A doctor needs an NPI and both names; PV1-17 will do in place of PV1-7. The word \`NPI\` may stand in any of components 9 to 13. Of repeated names, addresses and doctors, the first is checked.
- Time zone offsets are optional. A value outside a list of preferred ones, a failed NPI check digit, an empty PV1-10 and an EVN-2 that differs from MSH-7 give warnings.
- DG1-3 has a code, a description and a coding system, or a description alone. DG1-4, PV1-37 and IN1-49 are optional.`,
    '## Completeness',
    `The guide asks that its recommended fields be filled in more than 90% of records. The report's \`details.completeness\` has an entry for each, such as \`{ "field": "PID-13", "filled": 47, "of": 50, "percent": 94, "met": true }\`. \`of\` leaves out the messages that need not have a conditional field of PV1, such as an admission's discharge time. A low share rejects nothing.`,
    '## In the exchange',
    `A plan with a \`roster\` gets exactly the messages whose PID-3 has one of its members, with the type \`UHC\`, \`MB\` or \`SN\`. A member's dates are held against PV1-44, or MSH-7 where that is empty. Recipients with no roster are routed as under \`hl7v2\`. A message that is nobody's is rejected.`,
    `\`\`\`json
{ "format": "hl7-uhc-adt",
  "options": { "roster": ["966200101", { "id": "966200102", "from": "2025-01-01", "until": "2025-06-30" }] } }
\`\`\``,
    'An accepted message is answered `CA`, and any other `AE` or `AR` with a single ERR, for its first error. The JSON and text reports come too when there are errors, since they list them all.',
  ],
});
