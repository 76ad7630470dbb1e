import type { Layout } from '../../records/layout.ts';

/** A file holds one kind of data, and each kind has its own cycles. Only version 3 has returned records. */
export const kinds = ['ali', 'msag', 'returns'] as const;
export type Kind = (typeof kinds)[number];

export interface FileLayouts {
  readonly header: Layout;
  readonly data: Layout;
  readonly trailer: Layout;
}

export interface Version {
  readonly id: string;
  readonly tagged: boolean;
  /** After it comes cycle 1. */
  readonly lastCycle: number;
  readonly files: { readonly ali: FileLayouts; readonly msag: FileLayouts; readonly returns?: FileLayouts };
}

export interface Role {
  readonly part: keyof FileLayouts;
  /** Version 3's header and trailer do not tell. */
  readonly kind?: Kind;
}

const roles: Readonly<Record<string, Role>> = {
  aliHeader: { part: 'header', kind: 'ali' },
  ali: { part: 'data', kind: 'ali' },
  aliTrailer: { part: 'trailer', kind: 'ali' },
  msagHeader: { part: 'header', kind: 'msag' },
  msag: { part: 'data', kind: 'msag' },
  msagTrailer: { part: 'trailer', kind: 'msag' },
  HDR: { part: 'header' },
  DAT: { part: 'data', kind: 'ali' },
  MSG: { part: 'data', kind: 'msag' },
  RTN: { part: 'data', kind: 'returns' },
  TLR: { part: 'trailer' },
};

export function roleOf({ type }: { readonly type: string }): Role {
  return roles[type] as Role;
}

/** A version 3 file with no data records has only its name to go by. */
export function kindByName(fileName = ''): Kind {
  return /msag/i.test(fileName) ? 'msag' : 'ali';
}

/** The cycle counter of the nth file of a series. */
export function cycleOf(number: number, { lastCycle }: Version): number {
  return number === 0 ? lastCycle : ((number - 1) % lastCycle) + 1;
}

export function cycleFileName(kind: Kind, number: number): string {
  return `${kind}-${String(number).padStart(9, '0')}.txt`;
}
