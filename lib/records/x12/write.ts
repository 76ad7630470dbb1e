import { toWindows1252 } from '../code-pages.ts';
import type { Output, WriteOptions, Writer } from '../codec.ts';
import { WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import type { Draft, Fields } from '../record.ts';
import { type Depth, depths, hasShortDate, interchangeSegments, levels } from './envelope-tables.ts';
import type { Dialect } from './envelopes.ts';
import type { Guide } from './guide.ts';
import { isaWidths } from './isa.ts';
import { segmentId } from './segments.ts';
import { declaredSeparators, hasRepetition, maySeparate, type Separators, usualSeparators } from './separators.ts';
import { spellElements } from './spell.ts';
import { elementName } from './table.ts';

interface Open {
  readonly control: string;
  count: number;
}

/**
 * Writes segments with the separators that their ISA record names, each on a line unless the option `lineEnd` says
 * otherwise. It makes every trailer itself, whether or not it is given one, and numbers a set that has no ST02.
 */
export function segmentWriter({ tables, guide }: Dialect, output: Output, settings: WriteOptions = {}): Writer {
  const { tolerant = false, options: { lineEnd = '\n' } = {} } = settings;
  const open: Open[] = [];
  let separators = usualSeparators;
  let [ending, eightBit] = ['', false];
  let tableOf: ReturnType<Guide['tablesOfSet']> | undefined;

  function put(elements: readonly string[]): void {
    const text = elements.join(separators.element) + ending;
    const piece = eightBit ? toWindows1252(text) : text;
    if (piece === undefined) throw new WriteError('A separator above 127 needs Windows-1252, which lacks a character.');
    output(piece);
  }

  function closeTo(depth: number): void {
    while (open.length > depth) {
      const { count, control } = open.pop() as Open;
      put([levels[open.length as Depth].trailer, String(count), control]);
    }
  }

  function mustBeIn(type: string, depth: Depth): void {
    const { noun, header } = levels[depth];
    if (open.length <= depth) throw new WriteError(`${type} stands outside any ${noun}: ${header} must come first.`);
  }

  function interchangeHeader(given: Fields): string[] {
    const { elementSeparator = usualSeparators.element, terminator = usualSeparators.terminator, ...fields } = given;
    const bare: Separators = { element: String(elementSeparator), component: '', repetition: '', terminator: '' };
    const draft = { type: 'ISA', fields: { ...fields, ISA11: 'U', ISA16: 'U' } };
    const elements = spellElements(draft, tables.get('ISA'), bare, tolerant);
    elements[11] = String(fields.ISA11 ?? (hasRepetition(elements[12] ?? '') ? usualSeparators.repetition : 'U'));
    elements[16] = String(fields.ISA16 ?? usualSeparators.component);
    const [element, end] = [bare.element, String(terminator)];
    const distinct = new Set([element, end, elements[16]]).size === 3 && elements[11] !== element;
    if (!distinct || !maySeparate(element) || !(end === '\n' || maySeparate(end))) {
      throw new WriteError('elementSeparator, terminator and ISA16 must be three different marks, and not ISA11.');
    }
    separators = declaredSeparators(elements, element, end);
    ending = end === '\n' ? String(lineEnd) || end : end + String(lineEnd);
    // A separator must be one byte, or the ISA would not be 106 of them.
    const marks = Object.values(separators).join('');
    eightBit = /[\u0080-\uffff]/.test(marks) && toWindows1252(marks) !== undefined;
    return elements.map((text, position) => {
      const width = isaWidths[position] ?? 0;
      if (text.length > width) throw new WriteError(`${elementName('ISA', position)} does not fit the ISA segment.`);
      return text.padEnd(width);
    });
  }

  function header({ type, fields: given }: Draft, depth: Depth): void {
    if (depth > 0) mustBeIn(type, (depth - 1) as Depth);
    closeTo(depth);
    const parent = open.at(-1);
    if (parent) parent.count++;
    const fields = depth === 2 ? { ...given, ST02: given.ST02 ?? String(parent?.count).padStart(4, '0') } : given;
    const elements =
      depth === 0 ? interchangeHeader(fields) : spellElements({ type, fields }, tables.get(type), separators, tolerant);
    const [date = '', version = ''] = [elements[4], elements[8]];
    if (depth === 1 && hasShortDate(version) && /^\d{8}$/.test(date)) elements[4] = date.slice(2);
    tableOf = depth === 2 && elements[1] === guide?.set ? guide?.tablesOfSet() : undefined;
    open.push({ control: elements[levels[depth].control] ?? '', count: depth === 2 ? 2 : 0 });
    put(elements);
  }

  function body(record: Draft): void {
    const { type, fields } = record;
    if (!segmentId.test(type)) throw new WriteError(`The record type is ${quote(type)}, but must be a segment's ID.`);
    const isLoose = open.length === 1 && interchangeSegments.has(type);
    if (!isLoose) {
      mustBeIn(type, 2);
      (open[2] as Open).count++;
    }
    const table = isLoose ? undefined : tableOf?.({ type, qualifier: String(fields[`${type}01`] ?? '') });
    put(spellElements(record, table, separators, tolerant || table?.options.unchecked === true));
  }

  return {
    write(record) {
      const depth = depths.get(record.type);
      if (depth === undefined) body(record);
      else if (record.type === levels[depth].header) header(record, depth);
      else {
        mustBeIn(record.type, depth);
        closeTo(depth);
      }
    },
    end: () => closeTo(0),
  };
}
