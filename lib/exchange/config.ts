/** The configuration, once checked. `config-schema.ts` describes each setting. */
import type { Deadline } from '../formats/handling.ts';
import type { Shaping } from '../formats/output/shaping.ts';
import type { Fields } from '../records/record.ts';

export interface Config {
  readonly formats?: readonly string[];
  readonly partners: readonly Partner[];
}

export interface Partner {
  readonly id: string;
  readonly name: string;
  readonly identifiers?: readonly string[];
  readonly account?: string;
  readonly email?: string;
  readonly sftp?: { readonly publicKeys: readonly string[] };
  readonly as2?: {
    readonly id: string;
    readonly url: string;
    readonly certificateIds: readonly string[];
    readonly sends?: string;
  };
  readonly sends?: readonly SendEntry[];
  readonly receives?: readonly ReceiveEntry[];
}

export interface SendEntry {
  readonly format: string;
  readonly window?: number;
  readonly deadline?: Deadline | false;
  readonly relax?: readonly string[];
  readonly options?: Fields;
}

export interface ReceiveEntry extends Shaping {
  readonly format: string;
  readonly window?: number;
  readonly receiptWithin?: number;
  readonly senders?: readonly string[];
  readonly translatedFrom?: readonly string[];
  /** Not a setting: it is filled in from the format. */
  readonly numbered?: boolean;
  readonly options?: Fields;
}

/** The formats that some partner sends. Each gets a prefix, a queue and an intake function. */
export function formatsSent({ partners }: Config): string[] {
  return [...new Set(partners.flatMap(({ sends = [] }) => sends.map(({ format }) => format)))];
}

/** The formats that some partner sends or receives. */
export function formatsInUse(config: Config): string[] {
  const received = config.partners.flatMap(({ receives = [] }) => receives.map(({ format }) => format));
  return [...new Set([...formatsSent(config), ...received])];
}

export function usesRelay({ partners }: Config): boolean {
  return partners.some(({ email, sftp, as2 }) => email || sftp || as2);
}
