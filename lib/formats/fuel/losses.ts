import { type Place, plural } from '../../records/finding.ts';
import type { Scan } from '../../records/scan.ts';
import type { Entry, Placed } from './movement.ts';

/** Several recipients may have one file translated alike, and its sender is told once. */
const told = new WeakMap<Scan, Set<string>>();

/** What a translation could not do. Each kind of loss is one warning, at its first place and with its count. */
export class Losses {
  readonly #scan: Scan;
  readonly #target: string;
  readonly #noted = new Map<string, { code: string; place: Place; count: number }>();

  constructor(scan: Scan, target: string) {
    this.#scan = scan;
    this.#target = target;
  }

  note(code: string, record: Placed, field: string | undefined, says: string): void {
    const noted = this.#noted.get(says);
    if (noted) noted.count++;
    else this.#noted.set(says, { code, place: record.place(field), count: 1 });
  }

  leftOut({ record, field }: Omit<Entry, 'value'>): void {
    this.note('not-carried', record, field, `${field} cannot be carried into ${this.#target}, and was left out`);
  }

  notFilled(record: Placed, name: string, option?: string): void {
    const remedy = option ? `; give it as the option translation.${option}` : '';
    this.note(
      'not-filled',
      record,
      undefined,
      `${this.#target} requires ${name}, which the file does not hold${remedy}`,
    );
  }

  /** The value, if the target's field takes it. An identifier that is cut short would name something else. */
  fitting(entry: Entry | undefined, fits: (value: string) => boolean): string | undefined {
    if (!entry || fits(entry.value)) return entry?.value;
    const says = `${entry.field} has a value that ${this.#target} cannot hold, which was left out`;
    this.note('not-carried', entry.record, entry.field, says);
    return undefined;
  }

  shortened(entry: Entry | undefined, width: number): string | undefined {
    if (!entry || entry.value.length <= width) return entry?.value;
    const characters = [...entry.value];
    if (characters.length > width)
      this.note(
        'shortened',
        entry.record,
        entry.field,
        `${entry.field} was cut to the ${width} characters that ${this.#target} holds`,
      );
    return characters.slice(0, width).join('').trimEnd();
  }

  report(): void {
    if (this.#scan.fileRejected) return;
    const said = told.get(this.#scan) ?? new Set();
    told.set(this.#scan, said);
    for (const [says, { code, place, count }] of this.#noted) {
      const message = `${says}${count > 1 ? ` (${plural(count, 'time')}, first here)` : ''}.`;
      if (!said.has(message)) this.#scan.warning(code, place, message);
      said.add(message);
    }
  }
}
