import type { Place } from '../finding.ts';
import type { Fields, SourceRecord } from '../record.ts';

/** Its `place` takes an element's path, such as `Origin/State`. */
export class ElementRecord implements SourceRecord {
  readonly type: string;
  readonly line: number;
  readonly fields: Fields;
  /** Each element's path, then its line. */
  readonly #lines: readonly (string | number)[];

  constructor(type: string, line: number, fields: Fields, lines: readonly (string | number)[]) {
    this.type = type;
    this.line = line;
    this.fields = fields;
    this.#lines = lines;
  }

  place(field?: string): Place {
    const at = field === undefined ? -1 : this.#lines.indexOf(field);
    const line = at < 0 ? this.line : (this.#lines[at + 1] as number);
    return { line, recordType: this.type, ...(field !== undefined && { field }) };
  }
}
