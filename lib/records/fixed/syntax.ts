import { DeclarationError, WriteError } from '../errors.ts';
import type { Layout } from '../layout.ts';
import type { Preamble } from '../preamble.ts';
import type { Scan } from '../scan.ts';
import type { Syntax } from '../syntax.ts';
import { oneEncoding } from './encode.ts';
import { type ChooseLayout, FixedReader } from './read.ts';
import { shapeOf } from './shape.ts';

export interface FixedOptions {
  /** Each record begins with its layout's type, in so many columns. */
  readonly typeWidth?: number;
  /** For records that do not begin with their type. Called once for each file. */
  readonly choose?: (scan: Scan) => ChooseLayout;
  /** The length that every layout must add up to. */
  readonly length?: number;
  /** What the writer ends each record with. Every line end is read, and so is none. */
  readonly lineEnd: '\r\n' | '\n' | '';
  readonly preamble?: Preamble;
  /** Rewrites a line that is not clean, where the specification allows it another shape. */
  readonly repair?: (scan: Scan) => (text: string, layout: Layout, line: number) => string;
  /** The length of such a record where no line end marks it, or nothing if it is its layout's. */
  readonly measure?: (text: string, layout: Layout) => number | undefined;
}

export function fixedWidth({
  typeWidth = 0,
  choose,
  length,
  lineEnd,
  preamble,
  repair,
  measure,
}: FixedOptions): Syntax {
  return (layouts) => {
    if (layouts.length > 1 && typeWidth === 0 && !choose) {
      throw new DeclarationError('Several layouts need a typeWidth, or a choose function, to tell them apart.');
    }
    const shapes = new Map(layouts.map((layout) => [layout, shapeOf(layout, typeWidth)]));
    for (const shape of shapes.values()) {
      const { type } = shape.layout;
      if (length !== undefined && shape.length !== length) {
        throw new DeclarationError(`The fields of ${type} add up to ${shape.length} columns, not ${length}.`);
      }
      if (typeWidth > 0 && type.length > typeWidth)
        throw new DeclarationError(`The type ${type} does not fit ${typeWidth} columns.`);
    }
    const lengths = [...new Set([...shapes.values()].map((shape) => shape.length))];
    const ends = lineEnd ? `written with ${lineEnd === '\n' ? 'LF' : 'CRLF'}` : 'written with no line ends';
    const typed = typeWidth
      ? ` Each begins with its type, in ${typeWidth === 1 ? 'column 1' : `columns 1-${typeWidth}`}.`
      : '';

    return {
      description: `Fixed-width records of ${lengths.join(', ')} characters, ${ends}.${typed}`,
      reader: (scan, rows, note) =>
        new FixedReader(
          { shapes, typeWidth, preamble, choose: choose?.(scan), repair: repair?.(scan), measure },
          scan,
          rows,
          note,
        ),
      joiner: () => (layout, cells) => {
        const text = (typeWidth ? layout.type.padEnd(typeWidth) : '') + cells.join('');
        if (/[\r\n]/.test(text)) throw new WriteError(`A value of record ${layout.type} holds a line break.`);
        return text + lineEnd;
      },
      encoder: oneEncoding,
      position(layout, slot) {
        const { offsets = [] } = shapes.get(layout) ?? {};
        const [from, to] = [(offsets[slot] ?? 0) + 1, offsets[slot + 1]];
        return from === to ? `${from}` : `${from}-${to}`;
      },
    };
  };
}
