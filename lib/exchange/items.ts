/** The ledger's items. None holds anything from a record: that stays in the buckets. */
import type { Item, Key } from '../aws/ledger.ts';
import type { Verdict } from '../formats/handling.ts';
import type { alertCodes } from './alert-codes.ts';
import { digestOf, shardOf } from './ids.ts';

/** Puts an item on the agenda, from which the watch takes it up when its time has come. */
export interface Due {
  readonly agenda?: string;
  readonly dueAt?: string;
}

export function due(id: string, at: Date | string): Required<Due> {
  return { agenda: shardOf(id), dueAt: new Date(at).toISOString() };
}

export const notDue: Due = { agenda: undefined, dueAt: undefined };

/** Work that is still unfinished after this long is taken up again. */
export function soon(): Date {
  return new Date(Date.now() + 2 * 60_000);
}

/** One object in the inbox. */
export interface Drop {
  readonly coreId: string;
  readonly key: string;
  readonly versionId?: string;
  readonly eTag?: string;
  readonly size: number;
  readonly receivedAt: string;
  readonly replayOf?: string;
}

export interface SubmissionItem extends Item, Due, Drop {
  readonly kind: 'submission';
  readonly history: string;
  readonly listedAt: string;
  readonly format: string;
  readonly family: string;
  readonly sender: string;
  readonly fileName: string;
  readonly test: boolean;
  /** The prefix of its manifest and records in the staging bucket. */
  readonly stage: string;
  /** `checked`: the file is sound by itself, and waits for the ledger's ruling. */
  readonly status: Verdict['status'] | 'checked';
  /** Grows each time a held file is judged again. */
  readonly round: number;
  /** All that follows from the status has been done. */
  readonly settled: boolean;
  readonly decidedAt?: string;
  /** The key of its ruling in the staging bucket, if that adds anything to the manifest. */
  readonly ruling?: string;
  readonly duplicateOf?: string;
  readonly records: Verdict['records'];
  /** How often each code stands among the findings. */
  readonly codes: readonly { readonly code: string; readonly count: number }[];
  readonly recipients: readonly Share[];
  readonly answersReceipts?: boolean;
  /** Its counters as they are to be, each with the revision that it was judged by. */
  readonly moves?: readonly CounterItem[];
  readonly gap?: Gap;
  /** When an operator let it skip its gap. */
  readonly releasedAt?: string;
}

export interface Share {
  readonly id: string;
  readonly format: string;
  readonly units: number;
  /** Its tray, and the end of the window that it waits for there. */
  readonly tray: string;
  readonly closesAt?: string;
}

export interface Gap {
  readonly counter: string;
  readonly value: number;
  /** "cycles 2 to 4". */
  readonly missing: string;
}

/** Whose submission is being judged, among one sender's of one family. */
export interface TurnItem extends Item {
  readonly holder?: { readonly coreId: string; readonly round: number };
  /** Grows with each turn, whatever the clocks of the functions say. */
  readonly at?: string;
}

export interface CounterItem extends Item {
  readonly value: number;
}

export interface HeldItem extends Item {
  readonly coreId: string;
  readonly value: number;
}

export interface ClaimItem extends Item {
  readonly note: string;
}

/** One submission's part in an outgoing file: a recipient's records, or an answer to the sender. */
export interface Parcel {
  readonly coreId: string;
  /** Tells the submission's parcels apart. */
  readonly part: string;
  readonly format: string;
  readonly sender: string;
  readonly stage: string;
  readonly ruling?: string;
  readonly status: Verdict['status'];
  readonly duplicateOf?: string;
  readonly test?: boolean;
  readonly units?: number;
  /** The sender is to be answered on this recipient's receipt. */
  readonly answersReceipt?: boolean;
  readonly receipt?: { readonly recipient: string; readonly outcome: 'received' | 'failed'; readonly at: string };
}

export interface WaitingItem extends Item, Due {
  readonly kind: 'waiting';
  readonly tray: string;
  readonly parcel: Parcel;
  readonly closesAt?: string;
}

/** An outgoing file whose contents are fixed, and which any worker may finish. */
export interface Closing {
  readonly id: string;
  readonly at: string;
  readonly token: string;
  readonly parcels: readonly (Parcel & { readonly sk: string })[];
}

export interface TrayItem extends Item, Due {
  readonly kind: 'tray';
  readonly tray: string;
  readonly lastAt?: string;
  readonly closing?: Closing;
}

/** Says which file a parcel went in, so that it never goes in another. */
export interface PackedItem extends Item {
  readonly kind: 'packed';
  readonly part: string;
  readonly fileId: string;
}

export interface SentItem extends Item {
  readonly kind: 'delivery' | 'acknowledgement';
  readonly id: string;
  readonly partner: string;
  readonly format: string;
  readonly at: string;
  readonly files: readonly { readonly name: string; readonly key: string }[];
  readonly parcels: readonly Parcel[];
  readonly tokenDigest?: string;
  readonly receiptBy?: string;
  /** Digests of the references that the recipient's own answer must name. */
  readonly awaits?: readonly string[];
}

export interface AwaitedItem extends Item, Due {
  readonly kind: 'awaited';
  readonly id: string;
}

/** The first word on a delivery is final. */
export interface OutcomeItem extends Item {
  readonly outcome: 'received' | 'missed' | 'refused';
  readonly at: string;
}

export interface AlertItem extends Item, Alert {
  readonly history: 'alerts';
  readonly listedAt: string;
}

export interface Alert {
  readonly code: keyof typeof alertCodes;
  readonly message: string;
  readonly coreId?: string;
  readonly deliveryId?: string;
  readonly partner?: string;
  readonly format?: string;
}

type Scope = Pick<SubmissionItem, 'sender' | 'family'>;
const scoped = (kind: string, { sender, family }: Scope): string => `${kind}/${sender}/${family}`;

export const keys = {
  submission: (coreId: string): Key => ({ pk: `submission/${coreId}`, sk: 'submission' }),
  packed: ({ coreId, part }: Pick<Parcel, 'coreId' | 'part'>): Key => ({
    pk: `submission/${coreId}`,
    sk: `packed/${part}`,
  }),
  turn: (scope: Scope): Key => ({ pk: scoped('turn', scope), sk: 'turn' }),
  counter: (scope: Scope, name: string): Key => ({ pk: scoped('counter', scope), sk: `counter/${name}` }),
  held: (scope: Scope, counter: string, coreId = ''): Key => ({
    pk: `${scoped('held', scope)}/${counter}`,
    sk: coreId,
  }),
  claim: (scope: Scope, digest: string): Key => ({ pk: `${scoped('claim', scope)}/${digest}`, sk: 'claim' }),
  /** The submissions that had the same bytes. */
  sameFile: (scope: Scope, digest: string, coreId = ''): Key => ({
    pk: `${scoped('file', scope)}/${digest}`,
    sk: coreId,
  }),
  /** The files of a sender that has a deadline, by time. */
  reported: (sender: string, format: string, at = ''): Key => ({ pk: `reported/${sender}/${format}`, sk: at }),
  deadline: (sender: string, format: string): Key => ({ pk: `deadline/${sender}/${format}`, sk: 'deadline' }),
  /** The tray's own item sorts before its waiting parcels, so that one query gives both. */
  tray: (tray: string, sk = '!'): Key => ({ pk: `tray/${tray}`, sk }),
  sent: (id: string, sk: 'sent' | 'awaited' | 'outcome' | 'collected' | `answered/${string}` = 'sent'): Key => ({
    pk: `sent/${id}`,
    sk,
  }),
  reference: (partner: string, digest: string): Key => ({ pk: `reference/${partner}/${digest}`, sk: 'reference' }),
  series: (series: string, owner?: string): Key => ({
    pk: `series/${series}${owner ? `/${owner}` : ''}`,
    sk: owner ? 'numbers' : 'series',
  }),
  once: (kind: 'alert' | 'notice', ...parts: readonly unknown[]): Key => ({
    pk: `${kind}/${digestOf(...parts)}`,
    sk: kind,
  }),
} as const;
