/** Gives each return its confirmation number, and asks the ledger whether its period is already filed. */
import { createHash } from 'node:crypto';
import { masked } from '../../records/field.ts';
import type { Fields, SourceRecord } from '../../records/record.ts';
import type { Row } from '../../records/row.ts';
import type { Claim, Split, Splitter } from '../handling.ts';
import type { Form } from './saved-layout.ts';

export const alreadyFiled = 'already-filed';

/** What the acknowledgement needs of a return. */
export type ReturnEcho = {
  readonly confirmation: string;
  /** The record as it was sent. */
  readonly text: string;
  /** For the results, by the default layout. */
  readonly shown: readonly string[];
};

/** Ten digits that run on from a start which the CoreID gives, so that a retry gives the same ones. */
function confirmations(coreId: string): (index: number) => string {
  const start = createHash('sha256').update(coreId).digest().readUIntBE(0, 6);
  return (index) => String(1e9 + ((start + index) % 9e9));
}

function claimOf(record: SourceRecord, note: string): Claim {
  const { permitNumber, periodEnd, returnType } = record.fields;
  const key = `${String(permitNumber).padStart(12, '0')} ${periodEnd}`;
  if (returnType === 'A') {
    const message = 'The return is amended, but no original for this permit and period is on file.';
    return { key, expect: 'known', otherwise: { code: '814', place: record.place('returnType'), message } };
  }
  const message = 'Already Filed. Confirmation: {earlier}';
  return { key, expect: 'new', note, otherwise: { code: alreadyFiled, place: record.place('periodEnd'), message } };
}

/** In a record that is out of step with its layout any field may hold the account, so long numbers are all masked. */
function shownOf(row: Row, names: readonly string[], rejected: boolean): string[] {
  const hidesAll = rejected && row.mayMisplaceSecrets();
  return names.map((name) => {
    const text = name in row.layout.index ? String(row.fields[name] ?? '') : '';
    return text && (row.layout.fields[name]?.traits.secret || (hidesAll && /\d{5}/.test(text)))
      ? masked(text)
      : text.slice(0, 40);
  });
}

export function splitReturns({ columns }: Form, split: Split): Splitter {
  const names = Object.keys(columns);
  const confirmationOf = confirmations(split.coreId);
  return {
    record(record) {
      const row = record as Row;
      const { index = 0, rejected = false } = split.scan.unit ?? {};
      const confirmation = confirmationOf(index);
      split.echo({ confirmation, text: row.text, shown: shownOf(row, names, rejected) } satisfies ReturnEcho);
      if (rejected) return;
      split.claim(claimOf(record, confirmation));
      const fields: Fields = Object.fromEntries(names.map((name) => [name, record.fields[name] ?? null]));
      for (const recipient of split.recipients) split.send(recipient, { type: record.type, line: record.line, fields });
    },
    end() {
      split.facts.readWhole = !split.scan.stopped;
    },
  };
}
