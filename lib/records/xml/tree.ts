/** A declaration made ready for use: one node for each place in which an element or attribute may stand. */
import { DeclarationError } from '../errors.ts';
import type { Field } from '../field.ts';
import { Element, Group, type Part } from './elements.ts';

export interface Node {
  /** Counts from 0 through the tree. */
  readonly id: number;
  readonly name: string;
  /** From its record down: `Origin/State`, `@reportUOM`. A record's own is its name. */
  readonly path: string;
  readonly parent: Node | undefined;
  /** Its place among its parent's children, which is also its bit in a set of them. */
  readonly rank: number;
  readonly required: boolean;
  readonly most: number;
  readonly isRecord: boolean;
  readonly isUnit: boolean;
  /** It stands after the records within its parent, and so belongs to the parent's `End` record. */
  readonly isClosing: boolean;
  readonly ignored: string | undefined;
  readonly children: Node[];
  readonly attributes: Node[];
  field: Field | undefined;
  /** Matches texts that the field's picture is sure to pass. */
  clean: RegExp | undefined;
  content: Content;
  /** Among rows that repeat together: the one that must come next, or the one with which the next round begins. */
  follower: Node | undefined;
  loopsTo: Node | undefined;
  isList: boolean;
}

/** Which children may stand together. Their order is that of their ranks. */
export interface Content {
  readonly kind: 'sequence' | 'choice' | 'child';
  readonly parts: readonly Content[];
  readonly child?: Node;
  readonly optional: boolean;
  /** The set of all the children within it. */
  readonly bits: number;
}

export interface Tree {
  readonly root: Node;
  readonly nodes: readonly Node[];
}

const mostChildren = 30;

function grouped(kind: 'sequence' | 'choice', parts: readonly Content[], optional = false): Content {
  return { kind, parts, optional, bits: parts.reduce((bits, part) => bits | part.bits, 0) };
}

export function treeOf(rootName: string, rootElement: Element): Tree {
  const nodes: Node[] = [];

  function nodeOf(key: string, row: Element | Field, parent?: Node): Node {
    const traits = row instanceof Element ? row.traits : undefined;
    const most = traits?.most ?? 1;
    const node: Node = {
      id: nodes.length,
      name: key.replace('@', ''),
      path: parent && !parent.isRecord ? `${parent.path}/${key}` : key,
      parent,
      rank: parent?.children.length ?? 0,
      required: row instanceof Element ? !row.traits.optional : !row.traits.absent,
      most,
      isRecord: traits?.record === true,
      isUnit: traits?.unit === true,
      isClosing: !traits?.record && !key.startsWith('@') && parent?.children.some(({ isRecord }) => isRecord) === true,
      ignored: traits?.ignored,
      children: [],
      attributes: [],
      field: undefined,
      clean: undefined,
      content: grouped('sequence', []),
      follower: undefined,
      loopsTo: undefined,
      isList: most > 1 && !traits?.record,
    };
    nodes.push(node);
    if (node.isRecord && parent && !parent.isRecord)
      throw new DeclarationError(`The record ${key} stands in ${parent.name}, which is no record.`);
    if (row instanceof Element) node.content = grouped('sequence', contentsOf(row.traits.parts, node));
    else holdText(node, row);
    if (node.children.length > mostChildren)
      throw new DeclarationError(`${key} has more than ${mostChildren} kinds of children.`);
    return node;
  }

  function contentsOf(parts: readonly Part[], parent: Node): Content[] {
    return parts.flatMap((part) => {
      if (part instanceof Group) {
        const contents = contentsOf(part.parts, parent);
        if (part.kind === 'together') link(contents.flatMap(({ child }) => child ?? []));
        return [grouped(part.kind === 'choice' ? 'choice' : 'sequence', contents, part.optional)];
      }
      return Object.entries(part).flatMap(([key, row]) => rowContent(key, row as Element | Field, parent) ?? []);
    });
  }

  function rowContent(key: string, row: Element | Field, parent: Node): Content | undefined {
    if (key === '#text') {
      holdText(parent, row as Field);
      return undefined;
    }
    const child = nodeOf(key, row, parent);
    if ([...parent.children, ...parent.attributes].some(({ name }) => name === child.name))
      throw new DeclarationError(`${parent.name} has two rows named ${child.name}.`);
    if (key.startsWith('@')) {
      parent.attributes.push(child);
      return undefined;
    }
    parent.children.push(child);
    return { kind: 'child', parts: [], child, optional: !child.required, bits: 1 << child.rank };
  }

  return { root: nodeOf(rootName, rootElement), nodes };
}

function holdText(node: Node, field: Field): void {
  const pattern = field.traits.picture.pattern('');
  node.field = field;
  node.clean = pattern === undefined ? undefined : new RegExp(`^(?:${pattern})$`);
}

function link(round: readonly Node[]): void {
  for (const [index, node] of round.entries()) {
    node.isList = true;
    node.follower = round[index + 1];
    node.loopsTo = node.follower ? undefined : round[0];
  }
}

/** The record that a node is, or is part of. */
export function recordOf(node: Node): Node {
  return node.isRecord || !node.parent ? node : recordOf(node.parent);
}
