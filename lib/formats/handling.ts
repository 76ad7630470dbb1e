/** What a format tells the exchange, and what the exchange offers it. All of it is optional. */
import type { Codec } from '../records/codec.ts';
import type { Finding, Place, Report } from '../records/finding.ts';
import type { Draft, Fields, ParsedRecord, Sourced, Value } from '../records/record.ts';
import type { Scan, Unit } from '../records/scan.ts';

export interface Handling<R extends ParsedRecord = ParsedRecord> {
  /** Routes a file's records as it is read. Without it, every recipient gets them all. */
  split?(split: Split): Splitter<R>;
  /** Makes a recipient's file. Without it, the staged records are written under the submission's name. */
  deliver?(delivery: Delivery): OutgoingFile | Promise<OutgoingFile>;
  /** Makes the sender's files, perhaps none. Without it, or if it gives nothing, the sender gets the reports. */
  acknowledge?(acknowledgement: Acknowledgement): Answered | Promise<Answered>;
  /** Why a recipient with these options cannot have JSON Lines, CSV or another encoding, if it cannot. */
  refusesEncoding?(options: Fields): string | undefined;
  /** `deliver` fills in fields of the staged records, so the other encodings are made from its records too. */
  readonly completesRecords?: boolean;
  /** `deliver` and `acknowledge` can put several submissions in one file; this is the usual window, in minutes. */
  readonly window?: number;
  /** The sender is answered again for each recipient, when its receipt comes or is overdue. */
  readonly answersReceipts?: boolean;
  /** A recipient's deliveries are numbered across senders, so they must be made one after another. */
  readonly numbered?: boolean;
  /** The largest drop, where the format's time or memory for each record allows less than the usual 1,024. */
  readonly mostMebibytes?: number;
  /** The usual daily period in which each sender's file is due. */
  readonly deadline?: Deadline;
}

export type Answered = readonly OutgoingFile[] | undefined;

export interface Deadline {
  /** `hh:mm` on the wall clock. Both minutes are within the period. */
  readonly from: string;
  readonly until: string;
  readonly timeZone: string;
}

/** A partner, with the options of its entry for the format at hand. */
export interface Party {
  readonly id: string;
  readonly name: string;
  /** Every ID by which files may name it; `id` is the first. */
  readonly identifiers: readonly string[];
  readonly options: Fields;
}

export interface Recipient extends Party {
  /** The format that it receives. Records sent to it pass through the translation into that. */
  readonly format: string;
}

/** Nothing said here takes effect unless the file is accepted. */
export interface Split {
  readonly coreId: string;
  readonly receivedAt: Date;
  readonly scan: Scan;
  readonly sender: Party;
  /** The partners that take this format from this sender. */
  readonly recipients: readonly Recipient[];
  /** The recipient that files name so. Letter case does not count. */
  recipient(identifier: string): Recipient | undefined;
  /**
   * Stages a record. A recipient gets a delivery only if it was sent a record within a unit that is accepted, so
   * headers may be sent to everyone.
   */
  send(recipient: Recipient, record: Draft): void;
  /** Gives the recipient a delivery even if it has no unit, as for a report of no activity. */
  include(recipient: Recipient): void;
  /**
   * The file names its sender so. It is refused if that is another partner; with `required`, also if it is nobody.
   */
  namesSender(identifier: string, place: Place, required?: boolean): void;
  /** Kept with the submission, in the bucket, for `deliver` and `acknowledge`. */
  readonly facts: Record<string, Value>;
  /** Kept with the open unit, for `acknowledge`. Call it whether or not the unit has errors. */
  echo(value: Value): void;
  counter(counter: Counter): void;
  /** Within a unit it concerns that unit; outside, the file. */
  claim(claim: Claim): void;
  /** The file is the recipient's answer to the delivery that awaits this reference. */
  settles(reference: string, outcome: 'received' | 'refused'): void;
  /** The file says that it is a test. */
  markTest(): void;
}

export interface Splitter<R extends ParsedRecord = ParsedRecord> {
  /** Sees records with errors too, whose unreadable fields are plain text or null. */
  record(record: Sourced<R>): void;
  unit?(unit: Unit): void;
  end?(): void;
}

/** A number that the ledger follows for each sender. The first that it sees is taken as it is, unless `first` is set. */
export interface Counter {
  /** Tells the sender's counters apart. It is shown to operators, so it holds nothing private. */
  readonly name: string;
  /** What findings call it: "cycle". */
  readonly noun: string;
  readonly value: number;
  /** `consecutive`: a file ahead of its turn is held. `rising`: it must grow. `steady`: it must not fall. */
  readonly kind: 'consecutive' | 'rising' | 'steady';
  readonly first?: number;
  /** After `last` comes `first`. Of the other values, the half that lies ahead is held and the rest is old. */
  readonly wraps?: { readonly first: number; readonly last: number };
  /** How findings show a value: as a number, or as the ISO date of that many days since 1970. */
  readonly shown?: 'number' | 'date';
  readonly code: string;
  readonly place: Place;
}

/** A key that the ledger remembers for each sender, as a hash, once its unit or file is accepted. */
export interface Claim {
  readonly key: string;
  /** `new`: it must not be remembered yet. `known`: it must be. `either`: it is only remembered. */
  readonly expect: 'new' | 'known' | 'either';
  /** Remembered with the key, in plain text, so it holds no record's contents. The CoreID unless given. */
  readonly note?: string;
  /**
   * What follows when the expectation fails. An error rejects the unit or the file. With `withhold` it is a warning,
   * and the unit is accepted but does not go to those recipients. `{earlier}` in the message stands for the note.
   */
  readonly otherwise?: {
    readonly code: string;
    readonly place: Place;
    readonly message: string;
    readonly withhold?: 'all' | readonly string[];
  };
}

/** The first of `count` numbers from a gap-free series that starts at 1. A retry gets the same ones. */
export type TakeNumbers = (series: string, count?: number) => Promise<number>;

/** What the sender is told: the report, with the states that only the ledger can give. */
export interface Verdict extends Omit<Report, 'status'> {
  readonly coreId: string;
  readonly status: Report['status'] | 'duplicate' | 'held';
  readonly duplicateOf?: string;
  readonly test?: boolean;
}

export interface Submitted {
  readonly coreId: string;
  readonly format: string;
  readonly fileName: string;
  readonly receivedAt: Date;
  readonly sender: Party;
  readonly facts: Fields;
  /** Numbers for this submission, from a series that all senders of the format share. */
  readonly numbers: TakeNumbers;
}

export interface StagedRecord extends Draft {
  /** The index of its unit, if it has one. */
  readonly unit?: number;
}

export interface Outgoing {
  /** The same on every retry, as is all else here. */
  readonly id: string;
  readonly at: Date;
  /** Numbers for this file, from a series of the addressee's that its deliveries and acknowledgements share. */
  readonly numbers: TakeNumbers;
}

export interface Delivery extends Outgoing {
  readonly recipient: Party;
  /** One, unless the format has a window. `records` may be read more than once. */
  readonly submissions: readonly (Submitted & { records(): AsyncIterable<StagedRecord> })[];
}

export interface UnitOutcome {
  readonly index: number;
  readonly line: number;
  /** False for every unit of a rejected file. */
  readonly accepted: boolean;
  readonly findings: readonly Finding[];
  readonly echo: Value;
}

export interface Answer extends Submitted {
  readonly verdict: Verdict;
  /** The units that were given an echo, in the file's order. */
  units(): AsyncIterable<UnitOutcome>;
  /** Set when this answer is about one recipient's receipt, not about the verdict. */
  readonly receipt?: { readonly recipient: string; readonly outcome: 'received' | 'failed'; readonly at: Date };
}

export interface Acknowledgement extends Outgoing {
  readonly sender: Party;
  /** One, unless the format has a window; then several only if each is of an accepted file that is no test. */
  readonly answers: readonly Answer[];
}

export type OutgoingFile = RecordFile | RawFile;

export interface RecordFile {
  readonly name: string;
  readonly records: AsyncIterable<Draft> | Iterable<Draft>;
  /** The format's own unless given. */
  readonly codec?: Pick<Codec, 'writer'>;
  readonly options?: Fields;
  /** Only a file of the recipient's that `settles` each of these counts as its receipt. Read after the records. */
  readonly awaits?: readonly string[];
}

export interface RawFile {
  readonly name: string;
  readonly content: string | Uint8Array | AsyncIterable<string | Uint8Array>;
}
