/** Which trading partners a set is between. */
import { anyOf, quote } from '../../records/finding.ts';
import type { Segment } from '../../records/x12/segment.ts';
import { positionOf } from '../../records/x12/table.ts';
import type { Recipient, Split } from '../handling.ts';
import {
  type Agreement,
  isNamed,
  type MatchedElement,
  matchedElements,
  recipientOptions,
  senderOptions,
} from './options.ts';

export interface Headers {
  readonly ISA: Segment;
  readonly GS: Segment;
  readonly ST: Segment;
}

export interface Mismatch {
  readonly element: MatchedElement;
  /** Ends the sentence `ISA06 is "ACME", ...`. */
  readonly says: string;
}

const headerOf = (headers: Headers, name: MatchedElement): Segment => headers[name.slice(0, -2) as keyof Headers];

function textOf(headers: Headers, name: MatchedElement): string {
  const header = headerOf(headers, name);
  return header.element(positionOf(header.type, name));
}

/** The recipients that some set of this group might be for. */
export function possibleRecipients(split: Split, { ISA, GS }: Omit<Headers, 'ST'>): Recipient[] {
  const { agreements = [] } = senderOptions(split.sender);
  const ids = [ISA.element(8), GS.element(3), ...agreements.flatMap(({ to }) => to ?? [])];
  return ids.flatMap((id) => split.recipient(id) ?? []);
}

/** The set's recipient, or the first element at which it fits no agreement or no recipient. */
export function match(split: Split, headers: Headers): Recipient | Mismatch {
  const { sender } = split;
  const { agreements } = senderOptions(sender);
  let fitting: readonly Agreement[] = agreements ?? [{}];
  for (const element of matchedElements) {
    const text = textOf(headers, element);
    fitting = fitting.filter(({ [element]: agreed }) =>
      agreed === undefined ? element !== 'ISA06' || isNamed(sender, text) : agreed.toLowerCase() === text.toLowerCase(),
    );
    if (fitting.length > 0) continue;
    return {
      element,
      says: agreements ? `which fits no agreement with ${sender.id}` : `which is no ID of ${sender.id}`,
    };
  }

  const { to } = fitting[0] as Agreement;
  const recipient = to
    ? split.recipient(to)
    : (split.recipient(textOf(headers, 'ISA08')) ?? split.recipient(textOf(headers, 'GS03')));
  if (!recipient) {
    const whom = to ? `which is agreed to stand for ${to}, but that names` : 'which names';
    return { element: 'ISA08', says: `${whom} no partner that takes these files from ${sender.id}` };
  }
  const { sets, versions } = recipientOptions(recipient);
  for (const [element, taken] of [
    ['GS08', versions],
    ['ST01', sets],
  ] as const) {
    if (taken && !taken.includes(textOf(headers, element)))
      return { element, says: `but ${recipient.id} takes only ${anyOf(taken)}` };
  }
  return recipient;
}

/** Rejects the whole file, so that it uses up no control number and can be replayed as it is. */
export function refuseUnknown({ scan }: Split, headers: Headers, { element, says }: Mismatch): void {
  const message = `${element} is ${quote(textOf(headers, element))}, ${says}. The file is kept, and can be replayed once the trading partner is set up.`;
  scan.error('unknown-trading-partner', headerOf(headers, element).place(element), message, { file: true, firm: true });
}
