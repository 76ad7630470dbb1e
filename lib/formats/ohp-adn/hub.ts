/** What the hub's outgoing files have in common. */
import { wallClock } from '../../records/calendar.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Party } from '../handling.ts';

export const pacific = 'America/Los_Angeles';

export function hubFileName(kind: string, at: Date, extension = 'txt'): string {
  return `OHPHIE_${kind}_${wallClock(at, pacific).replace(/\D/g, '')}.${extension}`;
}

export function hubHeader(documentType: string, at: Date, partner: Party): Draft {
  // A partner's name is free text, and the format has no escape for a pipe.
  const partnerName = partner.name.replaceAll('|', '/');
  const routingId = partner.identifiers.find((id) => /^[a-z0-9]{6}\d\d$/.test(id)) ?? partner.id;
  return { type: 'header', fields: { documentType, createdAt: wallClock(at, pacific), partnerName, routingId } };
}

/** The three fields of a hospital's header that stand in every row made from its file. */
export function senderFields(header: Fields): Fields {
  return {
    senderOrgId: header.senderOrgId,
    senderDocumentType: String(header.documentType).toUpperCase(),
    facilityCreatedAt: header.createdAt,
  };
}

export interface Coverage {
  readonly routingId: string;
  readonly insuranceName: string;
}

/** The routing IDs that a patient record names, primary first, each once. */
export function coveragesOf(patient: Fields): Coverage[] {
  return ['primary', 'secondary', 'tertiary']
    .map((rank) => ({
      routingId: String(patient[`${rank}InsuranceRoutingId`] ?? ''),
      insuranceName: String(patient[`${rank}InsuranceName`] ?? ''),
    }))
    .filter(
      ({ routingId }, index, all) =>
        routingId !== '' && all.findIndex((each) => each.routingId === routingId) === index,
    );
}
