import { quote } from '../../records/finding.ts';
import { fault, labelOf, raise } from '../../records/hl7/faults.ts';
import type { Message, Segment } from '../../records/hl7/segment.ts';
import type { Recipient, Split, Splitter } from '../handling.ts';
import { isNotice } from './adn.ts';
import type { Hl7FormatId } from './dialects.ts';
import { Echoes } from './echoes.ts';
import { coverageReader } from './insurers.ts';
import type { RecipientOptions, SenderOptions } from './options.ts';
import { dataSetsOf } from './storage-peak/dicom.ts';
import { isOnRoster } from './uhc/roster.ts';

const optionsOf = ({ options }: Recipient): RecipientOptions => options;

function takes(format: Hl7FormatId, recipient: Recipient, message: Message): boolean {
  if (recipient.format !== format) return isNotice(message);
  return optionsOf(recipient).messageTypes?.some((type) => type === message.code || type === message.type) ?? true;
}

/** Gives the recipients that a message is meant for, whether or not they take its type. */
function addresser(format: Hl7FormatId, split: Split): (message: Message) => Recipient[] {
  const options: SenderOptions = split.sender.options;
  const { routeBy } = options;
  const coveragesOf = coverageReader(options);
  const rostered = split.recipients.filter((each) => optionsOf(each).roster);
  const copied = split.recipients.filter((each) => optionsOf(each).copies);
  const open = split.recipients.filter((each) => each.format === format && !rostered.includes(each));
  // These profiles fix MSH-5 and MSH-6, which then say nothing of who the recipient is.
  const fixedReceiver = format === 'hl7-uhc-adt' || format === 'hl7-oregon-essence';
  const named = (identifiers: readonly string[]): Recipient[] => identifiers.flatMap((id) => split.recipient(id) ?? []);

  function byHeader({ header }: Message): Recipient[] {
    const [application, facility] = [header.get(5), header.get(6)];
    const exact = named([`${application}^${facility}`]);
    const found = exact.length > 0 ? exact : named([facility, header.get(6, 2), application, header.get(5, 2)]);
    return found.filter((each) => open.includes(each));
  }

  function byDefault(message: Message, insurers: readonly Recipient[]): Recipient[] {
    const receivers = byHeader(message);
    if (receivers.length > 0) return receivers;
    if (insurers.length > 0) return insurers.filter((each) => open.includes(each));
    const { header } = message;
    if (fixedReceiver || !(header.has(5) || header.has(6))) return open;
    // A recipient that lists the names it goes by has said that this message is someone else's.
    const others = open.filter((each) => each.identifiers.length === 1 && !copied.includes(each));
    if (others.filter((each) => !optionsOf(each).messageTypes).length > 1) {
      const says = 'MSH-5 and MSH-6 name no partner, so the message goes to each recipient that lists no identifiers.';
      raise(split.scan, 'warning', 'unknown-receiver', fault(header, 'MSH-6', says));
    }
    return others;
  }

  return (message) => {
    const insurers = named(coveragesOf(message).flatMap(({ identifiers }) => identifiers));
    const chosen =
      routeBy === undefined
        ? byDefault(message, insurers)
        : {
            receiver: () => byHeader(message),
            insurer: () => insurers.filter((each) => open.includes(each)),
            type: () => open,
          }[routeBy]();
    return [
      ...new Set([
        ...chosen,
        ...copied.filter((each) => takes(format, each, message)),
        ...rostered.filter((each) => isOnRoster(message, optionsOf(each).roster ?? [])),
        // A plan that reads ADN hears of its own members alone.
        ...insurers.filter((each) => each.format !== format),
      ]),
    ];
  };
}

export function splitMessages(format: Hl7FormatId, split: Split): Splitter {
  const { scan, recipients } = split;
  const echoes = new Echoes();
  const addresseesOf = addresser(format, split);
  const readsHl7 = (each: Recipient): boolean => each.format === format && optionsOf(each).output !== 'dicom-json';
  const wary = recipients.filter((each) => split.sender.options.deduplicate || optionsOf(each).deduplicate);
  let sender = '';
  /** Where a batch or file began that no trailer has followed, and the latest line. */
  let [openedOn, lastLine] = [0, 0];

  function route(message: Message): void {
    const { header, segments } = message;
    const addressees = addresseesOf(message);
    const takers = addressees.filter((each) => takes(format, each, message));
    if (takers.length === 0 && recipients.length > 0) {
      const unwanted = addressees.length > 0 || !recipients.some((each) => takes(format, each, message));
      const says = unwanted
        ? `No recipient of the message takes ${quote(message.type)}, so it goes to nobody.`
        : 'No recipient is named by MSH-5, MSH-6 or an IN1, or has the patient on its roster.';
      const code = unwanted ? 'not-delivered' : 'no-recipient';
      raise(scan, unwanted ? 'warning' : 'error', code, fault(header, unwanted ? 'MSH-9' : 'MSH-6', says), {
        firm: true,
      });
    }
    const readers = takers.filter(readsHl7);
    for (const segment of segments) for (const each of readers) split.send(each, segment);
    for (const each of takers) {
      if (each.format !== format) split.send(each, header);
      else if (!readsHl7(each)) for (const fields of dataSetsOf(message)) split.send(each, { type: 'dataSet', fields });
    }
    if (takers.some((each) => wary.includes(each))) claim(message);
  }

  /** The key is all but the time of sending, so that a control ID that comes round again loses no message. */
  function claim(message: Message): void {
    const { header, segments } = message;
    const timeless = header.text.slice(0, header.start(7)) + header.text.slice(header.end(7));
    split.claim({
      key: [timeless, ...segments.slice(1).map(({ text }) => text)].join('\r'),
      expect: 'new',
      otherwise: {
        code: 'repeated-message',
        place: header.place('MSH-10'),
        message: `${labelOf(message)}It came before, in {earlier}, and is not delivered again.`,
        withhold: wary.map(({ id }) => id),
      },
    });
  }

  return {
    record(record) {
      const segment = record as Segment;
      echoes.take(segment);
      lastLine = segment.line;
      if (!segment.message) openedOn = segment.type.endsWith('HS') ? segment.line : 0;
      if (!segment.message) for (const each of recipients.filter(readsHl7)) split.send(each, segment);
      const named = segment.type === 'MSH' ? segment.get(4) : '';
      if (named === '' || named === sender) return;
      sender = named;
      split.namesSender(named, segment.place('MSH-4'));
    },
    unit(unit) {
      if (echoes.message && !unit.rejected) route(echoes.message);
      split.echo(echoes.close(unit));
    },
    end() {
      split.facts.after = echoes.waiting;
      // HL7 lets a trailer be left out, but half an upload looks the same, and its last message may be half too.
      if (openedOn === 0 || scan.fileRejected) return;
      const says = `No trailer follows the header on line ${openedOn}, so the file may be cut short, and is not delivered.`;
      scan.error('cut-short', { line: lastLine }, says, { file: true });
    },
  };
}
