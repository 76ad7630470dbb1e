/** What partners and operators import to reach a running exchange. */
import { openStores } from '../aws/stores.ts';
import type { Verdict } from '../formats/handling.ts';
import { locate, type Target } from './connection.ts';
import { type ConsumeOptions, consume } from './consume.ts';
import { flush, redrive, release, replay } from './operate.ts';
import { type DropOptions, drop, verdictOn, type WaitOptions } from './send.ts';
import {
  alerts,
  type Filter,
  history,
  type Paging,
  type RaisedAlert,
  type Submission,
  type SubmissionStatus,
  status,
} from './status.ts';

export type { Resources } from '../aws/resources.ts';
export type { Arrival } from './consume.ts';
export type { DeliveryStatus } from './status.ts';
export type {
  ConsumeOptions,
  DropOptions,
  Filter,
  Paging,
  RaisedAlert,
  Submission,
  SubmissionStatus,
  Target,
  Verdict,
  WaitOptions,
};

/** A partner's role may call the first four. The rest read the ledger, and are for operators. */
export interface Client {
  /** Drops a file and waits for its verdict. */
  send(file: DropOptions & WaitOptions): Promise<Verdict>;
  /** Drops a file, and gives its key in the inbox. */
  drop(file: DropOptions): Promise<string>;
  verdict(key: string, options?: WaitOptions): Promise<Verdict>;
  /** Hands over each delivery, acknowledgement and notice in turn, and sends the receipts. */
  consume(options: ConsumeOptions): Promise<void>;

  status(coreId: string): Promise<SubmissionStatus>;
  history(options?: Filter & Paging): Promise<{ submissions: Submission[]; next?: string }>;
  alerts(limit?: number): Promise<RaisedAlert[]>;
  flush(options?: WaitOptions): Promise<number>;
  release(coreId: string, options?: WaitOptions): Promise<Submission>;
  replay(coreId: string, options?: WaitOptions): Promise<Submission>;
  redrive(): Promise<Record<string, number>>;
}

export async function connect(target: Target = {}): Promise<Client> {
  const { clients, resources } = await locate(target);
  const stores = openStores(clients, resources);
  return {
    send: async (file) => verdictOn(stores, await drop(stores, file), file),
    drop: (file) => drop(stores, file),
    verdict: (key, options) => verdictOn(stores, key, options),
    consume: (options) => consume(stores, options),
    status: (coreId) => status(stores, coreId),
    history: (options) => history(stores, options),
    alerts: (limit) => alerts(stores, limit),
    flush: (options) => flush(stores, options),
    release: (coreId, options) => release(stores, coreId, options),
    replay: (coreId, options) => replay(stores, coreId, options),
    redrive: () => redrive(stores),
  };
}
