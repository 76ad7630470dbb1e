import { type Place, quote } from '../../records/finding.ts';
import type { Fields, SourceRecord } from '../../records/record.ts';
import type { Scan } from '../../records/scan.ts';
import { idKey } from './dictionary.ts';
import { unescaped } from './escapes.ts';

interface Found {
  readonly value: string | null;
  readonly from: number;
  readonly to: number;
}

/** One record, as its values are found. Offsets count from 0, and `to` is past the value's end. */
export class Line implements SourceRecord {
  readonly type = 'record';
  readonly line: number;
  readonly text: string;
  readonly #scan: Scan;
  readonly #found = new Map<string, Found>();
  #fields: Fields | undefined;

  constructor(scan: Scan, text: string, line: number) {
    this.#scan = scan;
    this.text = text;
    this.line = line;
  }

  get fields(): Fields {
    this.#fields ??= Object.fromEntries(Array.from(this.#found, ([key, { value }]) => [key, value]));
    return this.#fields;
  }

  place(field?: string): Place {
    const found = field === undefined ? undefined : this.#found.get(field);
    return found ? this.at(found.from, found.to, field) : { line: this.line, recordType: this.type, text: this.text };
  }

  at(from: number, to: number, field?: string): Place {
    return { ...this.place(), column: from + 1, endColumn: Math.max(from + 1, to), ...(field && { field }) };
  }

  identify(text: string, to: number): void {
    const id = text.trim();
    this.#found.set(idKey, { value: id || null, from: 0, to });
    if (/^[0-9A-F]{40}$/.test(id)) return;
    const place = this.place(idKey);
    if (/^[A-Za-z0-9]+$/.test(id)) {
      this.#scan.warning('unusual-id', place, `${idKey} is ${quote(id)}, but should be 40 upper-case hex digits.`);
    } else {
      const message = `The line begins with ${id ? quote(id) : 'a blank'}, but must begin with an AshID of letters and digits.`;
      this.#scan.error('invalid-id', place, message, { firm: true });
    }
  }

  add(key: string, text: string, from: number, to: number): void {
    const value = text === '' ? null : text;
    const first = this.#found.get(key);
    if (!first) this.#found.set(key, { value, from, to });
    else if (first.value === value) {
      const message = `The key ${quote(key)} comes again, with the same value as in column ${first.from + 1}.`;
      this.#scan.warning('repeated-key', this.at(from, to, key), message);
    } else {
      const message = `The key ${quote(key)} is ${quote(text)} here, but ${quote(first.value ?? '')} in column ${first.from + 1}.`;
      this.#scan.error('conflicting-key', this.at(from, to, key), message, { firm: true });
    }
  }

  /** A key ends at its first dash or equals sign; the value may hold more of them. Gives the key. */
  addPair(cell: string, from: number, to: number): string | undefined {
    let cut = 0;
    while (cut < cell.length && cell.charCodeAt(cut) !== 45 && cell.charCodeAt(cut) !== 61) cut++;
    if (cut === 0 || cut === cell.length) {
      const message = `${quote(cell)} is no pair: it must be a key, a dash or an equals sign, and a value.`;
      this.#scan.error('invalid-pair', this.at(from, to), message, { firm: true });
      return undefined;
    }
    const key = unescaped(cell.slice(0, cut).trim());
    this.add(key, unescaped(cell.slice(cut + 1).trim()), from, to);
    return key;
  }
}
