/** A tray is where parcels wait for their outgoing file. Its files are made one after another, oldest parcel first. */
import type { Config } from './config.ts';
import { due, keys, type Parcel, type Share, soon, type WaitingItem } from './items.ts';
import type { Job } from './messages.ts';
import { receiveEntry, sendEntry } from './partners.ts';

export interface Tray {
  readonly kind: 'delivery' | 'acknowledgement';
  readonly partner: string;
  readonly format: string;
  /** `window`; `all`; or, where a recipient's files need no order across senders, `from-` and the sender. */
  readonly line: string;
}

export function trayName({ kind, partner, format, line }: Tray): string {
  return [kind, partner, format, line].join('/');
}

export function readTrayName(name: string): Tray {
  const [kind, partner = '', format = '', line = ''] = name.split('/');
  return { kind: kind as Tray['kind'], partner, format, line };
}

/** Windows are counted from 1970 in UTC, so a change of the wall clock neither skips nor repeats one. */
function windowEnd(minutes: number, at: string): string {
  const length = Math.max(1, Math.round(minutes * 60_000));
  return new Date((Math.floor(Date.parse(at) / length) + 1) * length).toISOString();
}

export function shareOf(
  config: Config,
  sender: string,
  { id, format, units }: Pick<Share, 'id' | 'format' | 'units'>,
  at: string,
): Share {
  const { window, numbered } = receiveEntry(config, id, format) ?? {};
  const tray = trayName({
    kind: 'delivery',
    partner: id,
    format,
    line: window ? 'window' : numbered ? 'all' : `from-${sender}`,
  });
  return { id, format, units, tray, closesAt: window ? windowEnd(window, at) : undefined };
}

export function waiting({ tray, closesAt }: Pick<Share, 'tray' | 'closesAt'>, parcel: Parcel, at: string): WaitingItem {
  const key = keys.tray(tray, `${at}/${parcel.coreId}/${parcel.part}`);
  return { ...key, ...due(key.sk, closesAt ?? soon()), kind: 'waiting', tray, closesAt, parcel };
}

/** Only good news waits for the sender's window. */
export function answerWaiting(config: Config, parcel: Parcel, at: string): WaitingItem {
  const { sender, format, status, test, receipt } = parcel;
  const gathered = receipt !== undefined || (!test && (status === 'accepted' || status === 'partial'));
  const window = gathered ? sendEntry(config, sender, format)?.window : undefined;
  const tray = trayName({ kind: 'acknowledgement', partner: sender, format, line: window ? 'window' : 'all' });
  return waiting({ tray, closesAt: window ? windowEnd(window, at) : undefined }, parcel, at);
}

/** The jobs for parcels that wait for no window. */
export function closeJobs(parcels: readonly WaitingItem[]): Job[] {
  const trays = new Set(parcels.filter(({ closesAt }) => !closesAt).map(({ tray }) => tray));
  return [...trays].map((tray) => ({ job: 'close', tray, through: new Date().toISOString() }));
}
