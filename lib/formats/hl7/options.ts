/** The `options` of partners' entries. `settings.ts` checks them, and each format's notes explain them. */

export interface Facility {
  readonly routingId?: string;
  readonly name?: string;
  readonly taxId?: string;
  readonly npi?: string;
  readonly address?: string;
  readonly city?: string;
  readonly state?: string;
  readonly zip?: string;
  readonly contactPerson?: string;
  readonly contactPhone?: string;
  readonly contactFax?: string;
}

export interface SenderOptions {
  readonly routeBy?: 'receiver' | 'insurer' | 'type';
  readonly acknowledge?: 'always' | 'errors' | 'never';
  readonly deduplicate?: boolean;
  /** From what IN1-3 or IN1-4 holds to one of a partner's IDs. */
  readonly insurers?: Readonly<Record<string, string>>;
  readonly facility?: Facility;
}

export type Member = string | { readonly id: string; readonly from?: string; readonly until?: string };

export interface RecipientOptions {
  readonly messageTypes?: readonly string[];
  readonly copies?: boolean;
  readonly deduplicate?: boolean;
  readonly roster?: readonly Member[];
  readonly output?: 'hl7' | 'dicom-json';
}
