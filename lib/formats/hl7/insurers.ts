import type { Message, Segment } from '../../records/hl7/segment.ts';
import type { SenderOptions } from './options.ts';

export interface Coverage {
  readonly in1: Segment;
  readonly in2: Segment | undefined;
  /** What may name the insurer as a partner: the sender's entries for it, and then its IDs in IN1-3. */
  readonly identifiers: readonly string[];
}

/** Reads a message's insurers, by the sender's table of its own names for them. */
export function coverageReader({ insurers = {} }: SenderOptions): (message: Message) => Coverage[] {
  const known = new Map(Object.entries(insurers).map(([name, id]) => [name.trim().toLowerCase(), id]));
  return ({ segments }) =>
    segments.flatMap((in1, index) => {
      if (in1.type !== 'IN1') return [];
      const ids = in1
        .each(3)
        .map((id) => id.get())
        .filter(Boolean);
      const mapped = [...ids, in1.get(4)].flatMap((name) => known.get(name.toLowerCase()) ?? []);
      const next = segments[index + 1];
      return [{ in1, in2: next?.type === 'IN2' ? next : undefined, identifiers: [...mapped, ...ids] }];
    });
}
