import { plural, quote, type Severity } from '../finding.ts';
import type { Scan } from '../scan.ts';
import { cleanPattern, leftToCheck, widestClean } from './clean-pattern.ts';
import { standardDelimiters } from './delimiters.ts';
import { type Fault, fault, raise } from './faults.ts';
import type { Part, Rule, Table } from './profile.ts';
import { Repetition, type Segment } from './segment.ts';

/** A row made ready: its place, and which checks it needs at all. */
interface Row {
  readonly position: number;
  readonly part: Part;
  readonly mayBeEmpty: boolean;
  /** False when all that is left to check of it is its condition. */
  readonly looksInside: boolean;
  readonly components: readonly Row[];
}

export type SegmentCheck = (segment: Segment, scan: Scan) => void;

function rowsOf(parts: Part['components'] = {}, whole = true): Row[] {
  return Object.entries(parts).map(([position, part]) => ({
    position: Number(position),
    part,
    mayBeEmpty: part.usage !== 'R' && !part.when && !part.wanted,
    looksInside: whole || part.demands.length + Object.keys(part.components ?? {}).length > 0,
    components: rowsOf(part.components),
  }));
}

export function applyRules<Subject>(rules: readonly Rule<Subject>[], subject: Subject, scan: Scan): void {
  for (const rule of rules) {
    const found = rule.check(subject);
    if (!found) continue;
    for (const each of [found].flat() as Fault[]) raise(scan, rule.severity ?? 'error', rule.code, each);
  }
}

/** A short file is checked sooner than its patterns are made. */
const segmentsBeforePattern = 50;

/** A table's checks. They work on offsets, and cut out only the values that have a demand on them. */
export function compileTable(table: Table, declaredRepeats: boolean): SegmentCheck {
  const { fields, rules } = table;
  const [all, left] = [rowsOf(fields), rowsOf(leftToCheck(fields), false)];
  const used = new Set<number>();
  let clean: RegExp | undefined;
  let untilPattern = segmentsBeforePattern;
  return (segment, scan) => {
    if (untilPattern > 0) untilPattern--;
    else clean ??= cleanPattern(table, declaredRepeats, used);
    const isClean =
      segment.widest < widestClean && segment.delimiters === standardDelimiters && clean?.test(segment.text);
    for (const row of isClean ? left : all) {
      const from = segment.start(row.position);
      const end = segment.end(row.position);
      if (!isClean && from < end && !used.has(row.position)) {
        used.add(row.position);
        clean = undefined;
      }
      if (from < end && segment.isFilled(from, end)) {
        if (row.looksInside) checkField(row, segment, from, end, declaredRepeats, scan);
      } else if (!row.mayBeEmpty) checkEmpty(row, undefined, new Repetition(segment, from, end, 1), scan);
    }
    if (rules.length > 0) applyRules(rules, segment, scan);
  };
}

/** More repetitions than this are not told apart in findings, since each finding looks for its own. */
const repetitionsPlaced = 100;

function checkField(row: Row, segment: Segment, start: number, end: number, limited: boolean, scan: Scan): void {
  const { part } = row;
  for (let from = start, number = 1; from < end; number++) {
    const to = segment.endOfRepetition(from, end);
    const field = new Repetition(segment, from, to, number);
    const isFilled = to - from === end - start || segment.isFilled(from, to);
    if (isFilled && limited && number > part.repeats) {
      const allowed = part.repeats === 1 ? 'may not repeat' : `may occur at most ${part.repeats} times`;
      say(scan, 'error', 'repeated-field', row, undefined, field, `is given, but the field ${allowed}`);
      return;
    }
    if (part.length > 0 && to - from > part.length) checkLength(row, field, scan);
    if (part.firstOnly ? number === 1 : isFilled) {
      if (part.demands.length > 0) checkValue(row, undefined, field.get(), field, scan);
      if (row.components.length > 0) checkComponents(row, field, scan);
    }
    from = to + 1;
  }
}

function checkLength(row: Row, field: Repetition, scan: Scan): void {
  const { segment, from } = field;
  let { to } = field;
  // Separators at the end carry nothing, and an escape counts as what it stands for.
  while (to > from && !segment.isFilled(to - 1, to)) to--;
  const { length } = [...segment.between(from, to)];
  if (length <= row.part.length) return;
  const says = `has ${plural(length, 'character')}, but may have at most ${row.part.length}`;
  say(scan, 'error', 'too-long', row, undefined, field, says);
}

function checkComponents(row: Row, field: Repetition, scan: Scan): void {
  const { segment, to: end } = field;
  const separator = segment.delimiters.componentCode;
  let from = field.from;
  let to = segment.seek(separator, from, end);
  let position = 1;
  for (const component of row.components) {
    for (; position < component.position; position++) {
      from = to < end ? to + 1 : end;
      to = segment.seek(separator, from, end);
    }
    if (!segment.isFilled(from, to)) {
      if (!component.mayBeEmpty) checkEmpty(row, component, field, scan);
    } else if (component.part.demands.length > 0) checkValue(row, component, segment.between(from, to), field, scan);
  }
}

function checkValue(row: Row, component: Row | undefined, value: string, field: Repetition, scan: Scan): void {
  for (const demand of (component ?? row).part.demands) {
    if (demand.passes(value, field)) continue;
    say(scan, demand.severity, demand.code, row, component, field, `is ${quote(value)}, ${demand.says}`);
    return;
  }
}

function checkEmpty(row: Row, component: Row | undefined, field: Repetition, scan: Scan): void {
  const { usage, when, wanted, toleratedAt, demands } = (component ?? row).part;
  if (usage !== 'R' && !when?.holds(field)) {
    if (wanted?.holds(field)) say(scan, 'warning', 'empty-value', row, component, field, `is empty, ${wanted.says}`);
    return;
  }
  const strayed = toleratedAt > 0 ? field.get(toleratedAt) : '';
  if (strayed && demands.every((demand) => demand.passes(strayed, field))) {
    const says = `is empty, and its value ${quote(strayed)} stands in component ${toleratedAt}`;
    say(scan, 'warning', 'misplaced-value', row, component, field, says);
  } else
    say(
      scan,
      'error',
      'missing-value',
      row,
      component,
      field,
      `is empty, but is required${when ? ` ${when.says}` : ''}`,
    );
}

function say(
  scan: Scan,
  severity: Severity,
  code: string,
  row: Row,
  component: Row | undefined,
  { segment, number }: Repetition,
  says: string,
): void {
  const path = `${segment.type}-${row.position}`;
  const whole = `${path}${number > 1 ? `[${number}]` : ''}${component ? `.${component.position}` : ''}`;
  const name = component ? `${row.part.name}: ${component.part.name}` : row.part.name;
  raise(scan, severity, code, fault(segment, number > repetitionsPlaced ? path : whole, `${whole} (${name}) ${says}.`));
}
