import { type Format, familyOf } from '../formats/format.ts';
import type { Party, Recipient } from '../formats/handling.ts';
import type { Fields } from '../records/record.ts';
import type { Config, Partner, ReceiveEntry, SendEntry } from './config.ts';

/** Fills in what each entry takes from its format, so that only intake and dispatch need the formats themselves. */
export function withDefaults(config: Config, formats: readonly Format[]): Config {
  const sending = (entry: SendEntry): SendEntry => {
    const { window, deadline } = formats.find(({ id }) => id === entry.format)?.exchange ?? {};
    return { ...entry, window: entry.window ?? window, deadline: entry.deadline ?? deadline };
  };
  const receiving = (entry: ReceiveEntry): ReceiveEntry => {
    const own = formats.find(({ id }) => id === entry.format);
    const versions = formats.filter(
      (format) => own && familyOf(format) === familyOf(own) && format.translations?.[own.id],
    );
    return {
      ...entry,
      window: entry.window ?? own?.exchange?.window,
      numbered: own?.exchange?.numbered,
      translatedFrom: [...new Set([...(entry.translatedFrom ?? []), ...versions.map(({ id }) => id)])],
    };
  };
  const partners = config.partners.map((each) => ({
    ...each,
    sends: each.sends?.map(sending),
    receives: each.receives?.map(receiving),
  }));
  return { ...config, partners };
}

export function partnerIn({ partners }: Config, id: string): Partner | undefined {
  return partners.find((partner) => partner.id === id);
}

export function sendEntry(config: Config, id: string, format: string): SendEntry | undefined {
  return partnerIn(config, id)?.sends?.find((entry) => entry.format === format);
}

export function receiveEntry(config: Config, id: string, format: string): ReceiveEntry | undefined {
  return partnerIn(config, id)?.receives?.find((entry) => entry.format === format);
}

/** A partner that has left the configuration still has its ID. */
export function partyOf(config: Config, id: string, entry: { readonly options?: Fields } | undefined): Party {
  const { name = id, identifiers = [] } = partnerIn(config, id) ?? {};
  return { id, name, identifiers: [id, ...identifiers], options: entry?.options ?? {} };
}

/** Each partner at most once: by its entry for the format itself, or else by one that takes a translation. */
export function recipientsOf(config: Config, format: string, sender: string): Recipient[] {
  return config.partners.flatMap(({ id, receives = [] }) => {
    const open = receives.filter(({ senders }) => senders?.includes(sender) ?? true);
    const entry =
      open.find((each) => each.format === format) ?? open.find((each) => each.translatedFrom?.includes(format));
    return entry ? [{ ...partyOf(config, id, entry), format: entry.format }] : [];
  });
}
