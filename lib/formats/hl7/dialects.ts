/** How each format acknowledges a message. */
export interface Dialect {
  /** Whether a sender gets ACKs when its entry does not say. */
  readonly usual: 'always' | 'never';
  /** For a message whose own version is unreadable. */
  readonly version: string;
  readonly accepted: 'AA' | 'CA';
  /** For an error in what a message holds. One that cannot be taken at all is answered AR. */
  readonly faulty: 'AE' | 'AR';
  readonly mostErrors: number;
  /** MSH-9 is `ACK` alone, and MSH-10 is that of the message. */
  readonly bare?: boolean;
}

export const dialects = {
  hl7v2: { usual: 'always', version: '2.5.1', accepted: 'AA', faulty: 'AE', mostErrors: 50 },
  'hl7-uhc-adt': { usual: 'always', version: '2.5.1', accepted: 'CA', faulty: 'AE', mostErrors: 1 },
  'hl7-oregon-essence': { usual: 'never', version: '2.5.1', accepted: 'AA', faulty: 'AE', mostErrors: 50 },
  'hl7-storage-peak': { usual: 'always', version: '2.3', accepted: 'AA', faulty: 'AR', mostErrors: 50, bare: true },
} as const satisfies Record<string, Dialect>;

export type Hl7FormatId = keyof typeof dialects;

export function isHl7Format(id: string): id is Hl7FormatId {
  return Object.hasOwn(dialects, id);
}
