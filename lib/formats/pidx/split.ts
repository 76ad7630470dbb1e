import { daysBetween } from '../../records/calendar.ts';
import { type Place, plural, quote } from '../../records/finding.ts';
import { type Draft, detached } from '../../records/record.ts';
import type { Delivery, Recipient, RecordFile, Split, Splitter } from '../handling.ts';
import { statement, ticket } from './layouts.ts';
import { sections, withTotals } from './regroup.ts';
import type { ReceiveOptions } from './settings.ts';

const optionsOf = ({ options }: Recipient): ReceiveOptions => options as ReceiveOptions;
const folded = (value: unknown): string => String(value).trim().toUpperCase();

/** What makes a ticket, or a statement's line, the same one again. With no ticket number, its volume must tell. */
function identityOf({ type, fields }: Draft): string {
  const { propertyCode, tankOrMeter, ticketDate, direction, accountingMonth, ticketNumber, sign, netVolume } = fields;
  const own = ticketNumber ?? [sign, netVolume];
  return folded(JSON.stringify([type, propertyCode, tankOrMeter, ticketDate, direction ?? accountingMonth, own]));
}

/** Sends each company its tickets and statements. Sub-totals and totals are made anew when they are delivered. */
export function splitByCompany(split: Split): Splitter {
  const subscriptions = new Map(
    split.recipients.flatMap((recipient) => {
      const { properties } = optionsOf(recipient);
      return properties ? [[recipient, new Set(properties.map(folded))] as const] : [];
    }),
  );
  const unwanted = new Map<Recipient, { records: number; place: Place }>();
  const unknown = new Set<string>();
  const occurrences = new Map<string, number>();

  function refuseRetransmission(recipient: Recipient, record: Draft, place: Place): void {
    // One ticket may take several lines of a file. Only a later file repeats them.
    const identity = `${recipient.id} ${identityOf(record)}`;
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(detached(identity), occurrence);
    const message = `The record went to ${recipient.id} in {earlier}, and is not sent again. A correction has the adjustment indicator 1.`;
    split.claim({
      key: `${identity} ${occurrence}`,
      expect: 'new',
      otherwise: { code: 'retransmission', place, message, withhold: [recipient.id] },
    });
  }

  return {
    record(record) {
      if (record.type !== ticket.type && record.type !== statement.type) return;
      const { companyId, propertyCode, adjustment } = record.fields;
      if (companyId === null) return;
      const recipient = split.recipient(String(companyId));
      if (!recipient) {
        const message = `No partner receives CODE files from ${split.sender.id} under the company ID ${quote(String(companyId))}.`;
        if (!unknown.has(folded(companyId)))
          split.scan.error('unknown-company', record.place('companyId'), message, { firm: true });
        unknown.add(folded(companyId));
      } else if (subscriptions.get(recipient)?.has(folded(propertyCode)) === false) {
        const passed = unwanted.get(recipient) ?? { records: 0, place: record.place('propertyCode') };
        passed.records++;
        unwanted.set(recipient, passed);
      } else if (!split.scan.fileRejected) {
        split.send(recipient, record);
        if (adjustment !== '1' && !optionsOf(recipient).allowRetransmission)
          refuseRetransmission(recipient, record, record.place('ticketNumber'));
      }
    },
    end() {
      for (const [{ id }, { records, place }] of unwanted) {
        const message = `${id} does not subscribe to this property. Its file leaves out ${plural(records, 'record')} of such properties.`;
        split.scan.warning('not-subscribed', place, message);
      }
    },
  };
}

export function deliverToCompany({ at, submissions }: Delivery): RecordFile {
  const today = at.toISOString();
  const transmissionDate = String(daysBetween(`${today.slice(0, 4)}-01-01`, today) + 1).padStart(3, '0');

  async function* records(): AsyncGenerator<Draft> {
    for (const section of sections)
      for (const submission of submissions) yield* withTotals(section, submission.records(), transmissionDate);
  }

  // Property codes are the sender's own, and no record says who that is.
  return { name: submissions.map(({ sender, fileName }) => `${sender.id}_${fileName}`).join(), records: records() };
}
