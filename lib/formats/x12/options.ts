/** The options of partners' entries, once checked. `settings.ts` has their schemas. */
import { fromWindows1252 } from '../../records/code-pages.ts';
import { type Separators, usualSeparators } from '../../records/x12/separators.ts';
import type { Party } from '../handling.ts';
import type { Address } from './enveloping.ts';

/** The elements by which a trading partner is known, in the order in which a file gives them. */
export const matchedElements = ['ISA05', 'ISA06', 'ISA07', 'ISA08', 'GS02', 'GS03', 'GS08', 'ST01'] as const;
export type MatchedElement = (typeof matchedElements)[number];

export type Agreement = { readonly [Name in MatchedElement | 'to']?: string };

export interface SenderOptions {
  readonly agreements?: readonly Agreement[];
  readonly acknowledgement?: 'full' | 'compliance' | 'none';
  readonly lineEnd?: string;
}

export type SeparatorOptions = { readonly [Name in keyof Separators]?: string | number };

export interface RecipientOptions {
  readonly sets?: readonly string[];
  readonly versions?: readonly string[];
  readonly separators?: SeparatorOptions;
  readonly lineEnd?: string;
  readonly envelope?: Partial<Address>;
  readonly awaits997?: boolean;
}

export const senderOptions = ({ options }: Party): SenderOptions => options as SenderOptions;
export const recipientOptions = ({ options }: Party): RecipientOptions => options as RecipientOptions;

/** A mark stands for itself. Digits are its code in decimal, or after `0x` in hexadecimal. */
export function characterOf(given: string | number): string | undefined {
  if (typeof given === 'string' && !/^(\d+|0x[0-9a-f]+)$/i.test(given)) return given.length === 1 ? given : undefined;
  return Number(given) < 256 ? fromWindows1252(Buffer.of(Number(given))) : undefined;
}

export function separatorsFrom(given: SeparatorOptions): Separators {
  const chosen = (name: keyof Separators): string => characterOf(given[name] ?? usualSeparators[name]) ?? '';
  return {
    element: chosen('element'),
    component: chosen('component'),
    repetition: chosen('repetition'),
    terminator: chosen('terminator').replace('\r', '\n'),
  };
}

export function isNamed(party: Party, identifier: string): boolean {
  return party.identifiers.some((id) => id.toLowerCase() === identifier.toLowerCase());
}
