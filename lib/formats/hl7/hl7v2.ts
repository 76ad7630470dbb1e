import { versionRank } from '../../records/hl7/data-types.ts';
import { loosely, O, type Profile, preferred, R, should, table, typed, wanted } from '../../records/hl7/profile.ts';
import type { Draft } from '../../records/record.ts';
import type { SampleRequest } from '../format.ts';
import { startAdn } from './adn.ts';
import { hl7Format } from './family.ts';
import { nameOf, parts, type Setting, segment, settingOf, stayOf, timeOn } from './invented.ts';
import { hl7v2Notes } from './notes.ts';

const profile: Profile = {
  syntax: 'Any HL7 2.x messages: one, several in a row, in batches or in MLLP frames.',
  forms: { 'byte-order-mark': 'allow', 'blank-line': 'allow' },
  optionalTrailers: true,
  unlisted: { standard: 'allow', custom: 'allow', unknown: 'warning' },
  tables: [
    table('MSH', 'Message header', {
      7: O('Date/time of message', 'DTM', loosely(typed.TS)),
      9: R('Message type', 'MSG'),
      10: R('Message control ID'),
      11: O('Processing ID', 'PT', wanted(), preferred('P', 'T', 'D')),
      12: R(
        'Version ID',
        'VID',
        should('version', 'which should be a version from 2.1 on', (id) => versionRank(id) > 0, '2\\.\\d(?:\\.\\d)?'),
      ),
    }),
  ],
};

function* messages(request: SampleRequest, setting: Setting): Generator<Draft> {
  const { random, records, sender = setting.hospital, recipients = [] } = request;
  const origin = { 3: 'REGISTRY', 4: sender };
  yield segment('FHS', { ...origin, 7: `${setting.day}230000-0800`, 11: `F${setting.series}` });
  yield segment('BHS', { ...origin, 7: `${setting.day}230000-0800`, 11: `B${setting.series}` });
  for (let index = 0; index < records; index++) {
    const event = ['A01', 'A03', 'R01', 'A08'][index % 4] as string;
    const recipient = recipients[index % recipients.length];
    const sentAt = `${timeOn(random, setting.day, [18, 22])}-0800`;
    const type =
      event === 'R01' ? parts('ORU', event, 'ORU_R01') : parts('ADT', event, event === 'A03' ? 'ADT_A03' : 'ADT_A01');
    yield segment('MSH', {
      ...origin,
      6: recipient,
      7: sentAt,
      9: type,
      10: setting.controlId(index),
      11: 'P',
      12: '2.5.1',
    });
    if (event !== 'R01') {
      yield* stayOf(random, setting, event, sentAt, recipient ?? 'bhofg300');
      continue;
    }
    const test = parts('2345-7', 'Glucose', 'LN');
    yield segment('PID', { 1: '1', 3: parts(`M${random.digits(7)}`, '', '', 'HOSP', 'MR'), 5: nameOf(random) });
    yield segment('OBR', { 1: '1', 3: `L${random.digits(7)}`, 4: test });
    yield segment('OBX', { 1: '1', 2: 'NM', 3: test, 5: String(random.integer(70, 140)), 6: 'mg/dL', 11: 'F' });
    yield segment('NTE', { 1: '1', 3: 'Fasting | drawn at the bedside' });
  }
}

export default hl7Format({
  id: 'hl7v2',
  title: 'HL7 version 2 messages and batches',
  profile,
  notes: hl7v2Notes,
  translations: { 'ohp-adn': { start: startAdn } },
  sample(request) {
    const setting = settingOf(request);
    return { name: `messages_${setting.day}_${setting.series}.hl7`, records: messages(request, setting) };
  },
});
