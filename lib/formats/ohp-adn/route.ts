import { anyOf } from '../../records/finding.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Delivery, RecordFile, Split, Splitter } from '../handling.ts';
import { planFile } from './files.ts';
import { type Coverage, coveragesOf, hubFileName, hubHeader, senderFields } from './hub.ts';

/** What the acknowledgement needs of a patient record. A routing ID that is no partner's has no recipient. */
export type PatientEcho = {
  readonly facilityPatientId: string;
  readonly encounterNumber: string | null;
  readonly plans: readonly { routingId: string; insuranceName: string; recipient: string | null }[];
};

export function splitByPlan(split: Split): Splitter {
  return {
    record(record) {
      const { fields } = record;
      if (record.type === 'header') {
        split.facts.header = fields;
        if (fields.senderOrgId) split.namesSender(String(fields.senderOrgId), record.place('senderOrgId'), true);
        for (const recipient of split.recipients) split.send(recipient, record);
        return;
      }
      const named = coveragesOf(fields).map((coverage) => ({ ...coverage, plan: split.recipient(coverage.routingId) }));
      // A plan with several routing IDs gets one copy, under the first that the record names.
      const plans = named.filter(({ plan }, index) => !plan || named.findIndex((each) => each.plan === plan) === index);
      for (const { plan } of plans) if (plan) split.send(plan, record);

      const unknown = plans.filter(({ plan }) => !plan).map(({ routingId }) => routingId);
      if (unknown.length > 0 && !split.scan.unit?.rejected) {
        const place = record.place(
          Object.keys(fields).find((name) => name.endsWith('RoutingId') && fields[name] === unknown[0]),
        );
        const message = `No participating plan has the routing ID ${anyOf(unknown)}`;
        if (unknown.length < plans.length)
          split.scan.warning('unknown-plan', place, `${message}; it is answered FAIL.`);
        else
          split.scan.error('no-participating-plan', place, `${message}, and the record names no other.`, {
            firm: true,
          });
      } else if (plans.length === 0 && !split.scan.unit?.rejected) {
        split.scan.error('no-participating-plan', record.place(), 'The record names no plan.', { firm: true });
      }
      split.echo({
        facilityPatientId: String(fields.facilityPatientId ?? ''),
        encounterNumber: fields.encounterNumber ? String(fields.encounterNumber) : null,
        plans: plans.map(({ routingId, insuranceName, plan }) => ({
          routingId,
          insuranceName,
          recipient: plan?.id ?? null,
        })),
      } satisfies PatientEcho);
    },
  };
}

export function deliverToPlan({ at, recipient, submissions }: Delivery): RecordFile {
  const isOwn = ({ routingId }: Coverage): boolean =>
    recipient.identifiers.some((id) => id.toLowerCase() === routingId);

  async function* records(): AsyncGenerator<Draft> {
    yield hubHeader('ADN_CENSUS', at, recipient);
    for (const submission of submissions) {
      let sender: Fields = {};
      for await (const { type, fields } of submission.records()) {
        if (type === 'header') sender = senderFields(fields);
        else {
          const insuranceName = coveragesOf(fields).find(isOwn)?.insuranceName || recipient.name.replaceAll('|', '/');
          yield { type, fields: { ...sender, ...fields, coreId: `${submission.coreId}@${insuranceName}` } };
        }
      }
    }
  }

  return { name: hubFileName('ADN_CENSUS', at), codec: planFile, records: records() };
}
