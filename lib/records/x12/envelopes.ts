/** Interchanges, groups and sets: how they nest, and what their trailers must say. */
import { type Place, plural, quote, type Severity } from '../finding.ts';
import { limits } from '../limits.ts';
import { detached } from '../record.ts';
import type { Scan } from '../scan.ts';
import { type Depth, depths, type EnvelopeTables, interchangeSegments, levels } from './envelope-tables.ts';
import { type Guide, isAcknowledgement, type SetRules } from './guide.ts';
import { checkIsa } from './isa.ts';
import { binaryPositions, type Segment } from './segment.ts';
import { elementValue } from './separators.ts';
import { elementName, type SegmentTable } from './table.ts';

/** Numbers that do not count up by one are remembered only so far, which keeps memory flat. */
const mostRemembered = 100_000;

export function withoutZeros(control: string): string {
  return control.charCodeAt(0) === 48 ? control.replace(/^0+(?=\d+$)/, '') : control;
}

/** Gives a function that is true of a control number that it has been given before. */
function repeats(): (control: string) => boolean {
  const others = new Set<string>();
  let [first, next] = [0, 0];
  return (control) => {
    const number = /^\d+$/.test(control) ? Number(control) : Number.NaN;
    if (first === next && number >= 0) [first, next] = [number, number];
    if ((number >= first && number < next) || (others.size > 0 && others.has(withoutZeros(control)))) return true;
    if (number === next) next++;
    else if (others.size < mostRemembered) others.add(detached(withoutZeros(control).slice(0, 40)));
    return false;
  };
}

interface Open {
  readonly header: Segment;
  count: number;
  /** For the control numbers of what it holds. */
  isRepeat?: (control: string) => boolean;
}

export interface Dialect {
  readonly tables: EnvelopeTables;
  readonly severity: Severity;
  readonly guide?: Guide;
}

/** Checks each segment in its place, and passes it on. A set is a unit; a fault outside any set is the file's. */
export class Envelopes {
  readonly #scan: Scan;
  readonly #dialect: Dialect;
  readonly #rules: SetRules | undefined;
  readonly #open: (Open | undefined)[] = [undefined, undefined, undefined];
  #tableOf: ReturnType<Guide['tablesOfSet']> | undefined;
  #previous: Segment | undefined;
  #astray: Segment | undefined;

  constructor(scan: Scan, dialect: Dialect) {
    this.#scan = scan;
    this.#dialect = dialect;
    this.#rules = dialect.guide?.start(scan);
  }

  take(segment: Segment): void {
    const depth = depths.get(segment.type);
    if (depth === undefined) this.#body(segment);
    else if (segment.type === levels[depth].header) this.#header(segment, depth);
    else this.#trailer(segment, depth);
    this.#previous = segment;
  }

  end(): void {
    this.#abandon(0, { line: this.#previous?.line }, 'The file ends');
  }

  #body(segment: Segment): void {
    const scan = this.#scan;
    const set = this.#open[2];
    if (set) {
      set.count++;
      this.#checkShape(segment);
      if (this.#tableOf && segment.type !== '?') {
        const table = this.#tableOf(segment);
        if (table) segment.check(table, scan);
        this.#rules?.segment(segment, table);
      }
    } else if (interchangeSegments.has(segment.type) && this.#open[0] && !this.#open[1]) this.#checkShape(segment);
    else {
      // Of a run of such segments, the first says it all.
      if (this.#astray !== this.#previous) this.#outside(segment, this.#open[0] ? 2 : 0);
      this.#astray = segment;
    }
    scan.emit(segment);
  }

  #checkShape(segment: Segment): void {
    const { type, text } = segment;
    if (type === '?') {
      const message = `The segment begins with ${quote(text.slice(0, 8))}, but its ID must be two or three letters or digits.`;
      this.#scan.error('segment-id', segment.place(), message, { firm: true });
    } else if (text.length > limits.fieldsPerRecord && segment.elements.length > limits.fieldsPerRecord) {
      const message = `The segment has more than the limit of ${plural(limits.fieldsPerRecord, 'element')}.`;
      this.#scan.error('too-many-elements', segment.place(), message, { firm: true });
    } else if (type.charCodeAt(0) === 0x42 && binaryPositions.has(type)) {
      const position = binaryPositions.get(type) as number;
      const name = elementName(type, position - 1);
      if (Number(segment.element(position - 1)) === segment.elements[position]?.length) return;
      this.#scan.warning(
        'binary-length',
        segment.place(name),
        `${name} is not the data's length, so it was read as text.`,
      );
    }
  }

  #header(header: Segment, depth: Depth): void {
    const [scan, level] = [this.#scan, levels[depth]];
    if (this.#open[2] || this.#open[depth] || (depth === 0 && this.#open[1])) {
      this.#abandon(depth, header.place(), `${header.type} stands`);
    }
    const parent = this.#open[depth - 1];
    if (!parent && depth > 0) this.#outside(header, (depth - 1) as Depth);
    if (depth === 2) {
      scan.beginUnit(header.line);
      scan.count();
    }
    if (depth === 0) checkIsa(header, scan, this.#dialect.severity);
    this.#check(header);
    this.#open[depth] = { header, count: depth === 2 ? 2 : 0 };
    if (parent) {
      parent.count++;
      parent.isRepeat ??= repeats();
      const [name, control] = [elementName(header.type, level.control), header.element(level.control)];
      if (parent.isRepeat(control)) {
        const message = `${name} is ${quote(control)}, as in an earlier ${level.noun}; each must have its own.`;
        scan.add(this.#dialect.severity, 'repeated-control-number', header.place(name), message);
      }
    }
    if (depth > 0) this.#followGuide(header);
    scan.emit(header);
  }

  #followGuide(header: Segment): void {
    const { guide } = this.#dialect;
    if (!guide) return;
    const functionalId = this.#open[1]?.header.element(1).toUpperCase() ?? guide.functionalId;
    const refuse = (code: string, name: string, wanted: string): void =>
      this.#scan.error(code, header.place(name), `${name} is ${quote(header.element(1))}, but must be ${wanted}.`, {
        firm: true,
      });
    if (header.type === 'GS') {
      if (functionalId !== guide.functionalId && functionalId !== 'FA')
        refuse('other-group', 'GS01', guide.functionalId);
    } else if (header.element(1) === guide.set) {
      this.#tableOf = guide.tablesOfSet();
      if (functionalId !== 'FA') return;
      const message = `GS01 is "FA", but must be ${guide.functionalId} around a set ${guide.set}.`;
      this.#scan.error('other-group', this.#open[1]?.header.place('GS01') ?? {}, message, { file: true, firm: true });
    } else if (!isAcknowledgement(functionalId, header.element(1))) refuse('other-set', 'ST01', guide.set);
  }

  #trailer(trailer: Segment, depth: Depth): void {
    const scan = this.#scan;
    if (depth < 2) this.#abandon(depth + 1, trailer.place(), `${trailer.type} stands`);
    const open = this.#open[depth];
    this.#check(trailer);
    if (open) this.#balance(open, trailer, depth);
    else this.#outside(trailer, depth);
    if (depth === 2) this.#endGuide();
    scan.emit(trailer);
    this.#open[depth] = undefined;
    if (depth === 2) scan.endUnit();
  }

  #balance({ header, count }: Open, trailer: Segment, depth: Depth): void {
    const [scan, { noun, counts, control }] = [this.#scan, levels[depth]];
    const stated = trailer.element(1);
    // The table has named any other text that is no number, but it sees only the first part of a divided one.
    const isDivided = typeof elementValue(stated, trailer.separators) !== 'string';
    if (/^\d+$/.test(stated) ? Number(stated) !== count : isDivided) {
      const name = elementName(trailer.type, 1);
      const message = `${name} is ${quote(stated)}, but the ${noun} has ${plural(count, counts)}${depth === 2 ? ', with ST and SE' : ''}.`;
      scan.error('count-mismatch', trailer.place(name), message);
    }
    if (count === 0 && header === this.#previous) {
      scan.add(this.#dialect.severity, 'empty-envelope', trailer.place(), `The ${noun} holds no ${counts}.`);
    }
    const [opened, closed] = [header.element(control), trailer.element(2)];
    if (opened === closed || opened === '' || closed === '') return;
    const name = elementName(trailer.type, 2);
    const found = `${name} is ${quote(closed)}, but ${elementName(header.type, control)} on line ${header.line} is ${quote(opened)}`;
    if (withoutZeros(opened) !== withoutZeros(closed)) scan.error('control-mismatch', trailer.place(name), `${found}.`);
    else if (depth === 2)
      scan.warning('control-spelling', trailer.place(name), `${found}: they should be written alike.`);
  }

  /** Closes what is still open, from the inside out to this depth. */
  #abandon(outermost: number, { line, text }: Place, what: string): void {
    for (let depth = 2; depth >= outermost; depth--) {
      const header = this.#open[depth]?.header;
      if (!header) continue;
      const { trailer, noun } = levels[depth as Depth];
      const message = `${what} where ${trailer} must close the ${noun} that begins on line ${header.line}.`;
      this.#scan.error('missing-trailer', { line, text, recordType: trailer }, message, { firm: true });
      this.#open[depth] = undefined;
      this.#endGuide();
      this.#scan.endUnit();
    }
  }

  #endGuide(): void {
    if (this.#tableOf) this.#rules?.end();
    this.#tableOf = undefined;
  }

  #outside(segment: Segment, depth: Depth): void {
    const { noun, header } = levels[depth];
    const what = segment.type === '?' ? `The text ${quote(segment.text.slice(0, 20))}` : segment.type;
    const message = `${what} stands outside any ${noun}: ${header} must come first.`;
    this.#scan.error('outside-envelope', segment.place(), message, { firm: true });
  }

  #check(segment: Segment): void {
    segment.check(this.#dialect.tables.get(segment.type) as SegmentTable, this.#scan, this.#dialect.severity);
  }
}
