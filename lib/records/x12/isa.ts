/** The ISA segment, which must be read before its interchange's separators are known. */
import { plural, quote, type Severity } from '../finding.ts';
import type { Scan } from '../scan.ts';
import type { Segment } from './segment.ts';
import { declaredSeparators, hasRepetition, maySeparate, type Separators } from './separators.ts';
import { elementName } from './table.ts';

/** By position. */
export const isaWidths = [3, 2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1, 1] as const;

/** Enough text for an ISA, however it is wrapped. */
export const isaRoom = 256;

export interface Isa {
  readonly text: string;
  /** How much of the file's text it takes up. */
  readonly length: number;
  readonly separators: Separators;
  /** It has a line to itself, so the other segments are likely to. */
  readonly onOwnLine: boolean;
}

export function beginsIsa(text: string): boolean {
  return /^I[\r\n]*S[\r\n]*A[\r\n]*[^A-Z0-9\r\n]/i.test(text);
}

/** A line end after ISA16 is the terminator, unless it only wraps the line before another. */
const ending = /^[\r\n]*([^\r\n])(?:([^ \r\nA-Za-z0-9])|[\r\n]+([^\sA-Za-z0-9])| *(?=[\r\n]))/;

/** Reads by separators, not by columns, so that an unpadded ISA is still understood. Failing that, it says why. */
export function readIsa(window: string): Isa | string {
  let [text, at, seen] = ['', 0, 0];
  while (at < window.length && seen < 16) {
    const character = window.charAt(at++);
    if (character === '\r' || character === '\n') continue;
    text += character;
    if (text.length > 3 && character === text[3]) seen++;
  }
  const element = text.charAt(3);
  if (!maySeparate(element)) return `ISA is followed by ${quote(element)}, which cannot separate elements.`;
  const [tail, component, attached, wrapped] = (seen === 16 && ending.exec(window.slice(at))) || [];
  if (tail === undefined || component === undefined) {
    return 'The ISA segment must have 16 elements and then a segment terminator, in 106 characters.';
  }
  const terminator = attached ?? wrapped ?? '\n';
  if (new Set([element, component, terminator]).size < 3 || (terminator !== '\n' && !maySeparate(terminator))) {
    const characters = [element, component, terminator].map(quote).join(', ');
    return `The element separator, ISA16 and the terminator are ${characters}, but must be three different marks.`;
  }
  text += component;
  const length = at + tail.length;
  return {
    text,
    length,
    separators: declaredSeparators(text.split(element), element, terminator),
    onOwnLine: /^[^\r\n]*$/.test(window.slice(0, length)) && /^[\r\n]/.test(window.slice(length)),
  };
}

/** What the table of ISA cannot say: its fixed widths, and the separators that it declares. */
export function checkIsa(isa: Segment, scan: Scan, severity: Severity): void {
  const { elements, separators } = isa;
  const position = isaWidths.findIndex((width, index) => elements[index]?.length !== width);
  if (position >= 0) {
    const [name, length = 0, width = 0] = [
      elementName('ISA', position),
      elements[position]?.length,
      isaWidths[position],
    ];
    const found = `${name} has ${plural(length, 'character')}, but must have exactly ${width}`;
    if (length > width) scan.add(severity, 'isa-length', isa.place(name), `${found}.`);
    else
      scan.add(
        severity,
        'unpadded-isa',
        isa.place(name),
        `The ISA segment is not padded to its 106 characters: ${found}.`,
      );
  }

  const [standard = '', version, component = ''] = [elements[11], isa.element(12), elements[16]];
  if (!separators.component) {
    scan.add(
      severity,
      'separator',
      isa.place('ISA16'),
      `ISA16 is ${quote(component)}, which cannot separate components.`,
    );
  }
  if (hasRepetition(version) ? separators.repetition : standard === 'U') return;
  const wanted = hasRepetition(version) ? 'a repetition separator of its own' : 'U';
  const message = `ISA11 is ${quote(standard)}, but should be ${wanted} in version ${quote(version)}. No element repeats.`;
  scan.warning('separator', isa.place('ISA11'), message);
}
