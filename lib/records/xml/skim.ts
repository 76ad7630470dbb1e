/**
 * Nearly all of a large file is one unit after another, plainly written. One regular expression proves such a unit
 * well formed and sound far faster than the parser can take it apart. Whatever it does not match goes to the parser.
 */
import { escapePattern } from '../pictures/picture.ts';
import type { Scan } from '../scan.ts';
import type { Content, Node } from './tree.ts';
import type { ValueChecker } from './values.ts';

/** Where the parser stands; `column` counts the characters before it on its line. */
export interface Position {
  line: number;
  column: number;
}

/** Checks the plain units from `from` on, moves the position past them, and gives the index after the last. */
export type Skim = (text: string, from: number, position: Position) => number;

const gap = '(?:\\r?\\n)?[ \\t]*';
const never = '(?!)';
const within = (node: Node): Node[] => node.children.flatMap((child) => [child, ...within(child)]);

function patternOf(unit: Node, prefix: string, values: ValueChecker): { plain: RegExp; captured: Node[] } {
  // Namesakes are captured too, so that the next tag of a name is always that of the next capture.
  const testedNames = new Set(within(unit).flatMap((node) => (values.isTested(node) ? [node.name] : [])));
  const captured: Node[] = [];

  function ofElement(node: Node): string {
    if (node.ignored !== undefined || node.attributes.some(({ required }) => required)) return never;
    const isTested = node !== unit && testedNames.has(node.name);
    let inner = node.field
      ? node.field.traits.picture.pattern('<&>')
      : isTested
        ? undefined
        : ofContent(node.content) + gap;
    if (inner === undefined) return never;
    if (isTested) captured.push(node);
    inner = isTested ? `(${inner})` : `(?:${inner})`;
    const name = escapePattern(prefix + node.name);
    return `${gap}<${name}>${inner}</${name}>`;
  }

  function ofContent({ kind, parts, child, optional }: Content): string {
    const inner = child ? ofElement(child) : parts.map(ofContent).join(kind === 'choice' ? '|' : '');
    return `(?:${inner})${optional ? '?' : ''}`;
  }

  return { plain: new RegExp(ofElement(unit), 'y'), captured };
}

/** `prefix` is the file's own for the unit's namespace, with its colon. */
export function skimmer(unit: Node, prefix: string, scan: Scan, values: ValueChecker): Skim {
  const { plain, captured } = patternOf(unit, prefix, values);
  const startTags = captured.map(({ name }) => `<${prefix}${name}>`);

  return (text, from, position) => {
    plain.lastIndex = from;
    let match = plain.exec(text);
    if (!match) return from;
    let { line } = position;
    let lineStart = from - position.column;
    let nextBreak = text.indexOf('\n', from);
    let at = from;
    function moveTo(index: number): void {
      for (; nextBreak >= 0 && nextBreak < index; nextBreak = text.indexOf('\n', lineStart)) {
        line++;
        lineStart = nextBreak + 1;
      }
      at = index;
    }

    for (; match && !scan.stopped; match = plain.exec(text)) {
      moveTo(text.indexOf('<', at));
      scan.beginUnit(line);
      values.show(unit, '', line);
      for (let index = 0; index < captured.length; index++) {
        const [value, tag] = [match[index + 1], startTags[index] as string];
        if (value === undefined) continue;
        moveTo(text.indexOf(tag, at) + tag.length);
        values.check(captured[index] as Node, value, false, line, at - lineStart + 1);
      }
      moveTo(plain.lastIndex);
      scan.count();
      scan.endUnit();
    }
    position.line = line;
    position.column = at - lineStart;
    return at;
  };
}
