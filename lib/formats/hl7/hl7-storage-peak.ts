import type { Draft } from '../../records/record.ts';
import type { SampleRequest } from '../format.ts';
import { hl7Format } from './family.ts';
import { birthOf, doctorOf, nameOf, parts, type Setting, segment, settingOf, timeOn } from './invented.ts';
import { sharedNote } from './notes.ts';
import { storagePeakProfile } from './storage-peak/profile.ts';

const types = ['ADT^A08', 'ORM^O01', 'ORU^R01', 'ADT^A40', 'ADT^A02', 'ADT^A03'];

function* messages(request: SampleRequest, setting: Setting): Generator<Draft> {
  const { random, records, sender = setting.hospital, recipients = [] } = request;
  for (let index = 0; index < records; index++) {
    const [code = '', event = ''] = types[index % types.length]?.split('^') ?? [];
    const sentAt = timeOn(random, setting.day, [7, 19]);
    const order = `A${random.digits(8)}`;
    const study = parts('CTHEAD', 'CT head without contrast', 'L');
    yield segment('MSH', {
      3: 'RIS',
      4: sender,
      5: 'STORAGEPEAK',
      6: recipients[index % recipients.length],
      7: sentAt,
      9: parts(code, event),
      10: setting.controlId(index),
      11: 'P',
      12: '2.3',
    });
    if (code === 'ADT') yield segment('EVN', { 1: event, 2: sentAt });
    yield segment('PID', {
      1: '1',
      3: `P${random.digits(7)}`,
      5: nameOf(random),
      7: birthOf(random),
      8: random.pick(['F', 'M']),
    });
    yield event === 'A40'
      ? segment('MRG', { 1: `T${random.digits(7)}` })
      : segment('PV1', { 1: '1', 2: 'I', 3: parts('RAD', random.digits(3)), 7: doctorOf(random), 8: doctorOf(random) });
    if (code === 'ADT') continue;
    yield segment('ORC', { 1: 'NW', 2: order });
    yield segment('OBR', {
      1: '1',
      2: order,
      4: study,
      18: order,
      19: `R${random.digits(6)}`,
      20: `S${random.digits(6)}`,
      44: study,
    });
    yield code === 'ORM'
      ? segment('ZDS', { 1: parts(`2.25.${random.digits(30)}`, '', 'Application', 'DICOM') })
      : segment('OBX', { 1: '1', 2: 'TX', 3: 'REPORT', 5: 'No acute finding.', 11: 'F', 14: sentAt });
  }
}

export default hl7Format({
  id: 'hl7-storage-peak',
  title: 'Storage Peak image archive interface (HL7 2.3)',
  profile: storagePeakProfile,
  sample(request) {
    const setting = settingOf(request);
    return { name: `imaging_${setting.day}_${setting.series}.hl7`, records: messages(request, setting) };
  },
  notes: [
    sharedNote,
    '## For senders',
    `- The interface marks nothing as required. Required here are MSH-9 to MSH-12, the IDs in PID-3 and MRG-1, ORC-1, and the segments that it lists. A result with no PV1 or ORC, or an order with no ZDS, gives a warning. EVN and other segments may stand anywhere.
- A message with no MSH-18 is in ISO 8859-1. Accents in a result give a warning. MSH-9 may have a third component.
- An A40 holds one merge. A date of birth is a real one, after 1752. Only the first identifier and the first name count.
- A result needs an order number, and its OBXs are of type \`TX\`.`,
    '## In the exchange',
    'Each message is answered `AA` or `AR`. The ACK has `ACK` alone in MSH-9, and the control ID of the message in both MSH-10 and MSA-2.',
    'A recipient whose entry has `"options": { "output": "dicom-json" }` gets a JSON array of DICOM data sets (PS3.18) in place of the messages: one for each ADT message, and one for each OBR.',
    `| Attribute | From | In |
| --- | --- | --- |
| Patient ID (0010,0020) | PID-3.1, cut to 64 characters | All |
| Current Patient Location (0038,0300) | PV1-3: point of care, room and bed | All but A40 |
| Patient's Name (0010,0010) | PID-5 as family, given, middle, prefix, suffix; cut to 64 | A08, O01, R01 |
| Birth Date and Time (0010,0030), (0010,0032) | PID-7, if it gives the day | A08, O01, R01 |
| Sex (0010,0040) | PID-8, cut to 16; \`U\`, \`A\` and \`N\` are left out | A08, O01, R01 |
| Original Attributes Sequence (0400,0561) | MRG-1.1, as the Patient ID of its Modified Attributes Sequence | A40 |
| Referring Physician (0008,0090) | PV1-8 | O01, R01 |
| Performing Physician (0008,1050) | PV1-7, the attending doctor | O01, R01 |
| Accession Number (0008,0050) | OBR-18 in an order; OBR-2, or else ORC-2, in a result; cut to 16 | O01, R01 |
| Requested Procedure ID (0040,1001) | OBR-19 | O01 |
| Scheduled Procedure Step ID (0040,0009), in its sequence | OBR-20 | O01 |
| Study Description (0008,1030) | The text of OBR-44, or else its code | O01 |
| Study Instance UID (0020,000D) | ZDS-1.1 | O01 |
| Text Value (0040,A160) | OBX-5, a line for each OBX and repetition | R01 |`,
    'An empty field leaves its attribute out, and `""` gives the attribute with no value. A backslash, and `^` or `=` within a name, become blanks. DICOM has no attribute for the order control code, so a recipient that must see cancellations takes HL7.',
  ],
});
