import type { Output, WriteOptions, Writer } from '../codec.ts';
import { WriteError } from '../errors.ts';
import { anyOf, quote } from '../finding.ts';
import type { Draft, Fields, Value } from '../record.ts';
import { flawsOf } from './content.ts';
import type { Node, Tree } from './tree.ts';

const references: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const isGiven = (value: Value | undefined): value is NonNullable<Value> =>
  value !== undefined && value !== null && value !== '';

function escaped(name: string, text: string): string {
  if (/^[ !#-%'-;=?-~]*$/.test(text)) return text;
  if (/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text))
    throw new WriteError(`${name} holds a character that XML cannot carry.`);
  return text.replace(/[&<>"\t\n\r]/g, (character) => references[character] ?? `&#${character.charCodeAt(0)};`);
}

function fieldsOf(node: Node, value: Value): Fields {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields;
  throw new WriteError(`${node.path} must be an object.`);
}

/** One record type: the rows of an element that it fills. */
interface Share {
  readonly node: Node;
  readonly children: readonly Node[];
  readonly isEnd: boolean;
}

export function sharesOf({ nodes }: Tree): Map<string, Share> {
  const shares = new Map<string, Share>();
  for (const node of nodes.filter(({ isRecord }) => isRecord)) {
    const own = node.children.filter(({ isRecord, ignored }) => !isRecord && ignored === undefined);
    const closing = own.filter(({ isClosing }) => isClosing);
    shares.set(node.name, { node, children: own.filter(({ isClosing }) => !isClosing), isEnd: false });
    if (closing.length > 0) shares.set(`${node.name}End`, { node, children: closing, isEnd: true });
  }
  return shares;
}

interface Open {
  readonly node: Node;
  seen: number;
  /** The rank of the latest record within it. */
  rank: number;
}

/** Writes UTF-8, two blanks to a level. Elements come in the tables' order, whatever the order of a record's keys. */
export function elementWriter(tree: Tree, output: Output, { tolerant = false }: WriteOptions): Writer {
  const shares = sharesOf(tree);
  const open: Open[] = [];
  const sound = new Set<number>();
  let hasBegun = false;

  function textOf(node: Node, value: Value | undefined): string {
    return escaped(node.path, node.field?.write(node.path, value, tolerant) ?? '');
  }

  function checkNames(type: string, fields: Fields, node: Node, children: readonly Node[], isEnd = false): void {
    for (const name in fields) {
      if (children.some((child) => child.name === name && child.ignored === undefined)) continue;
      if (!isEnd && node.attributes.some((attribute) => attribute.name === name)) continue;
      if (name !== (node.field ? 'value' : node.parent ? undefined : 'xmlns'))
        throw new WriteError(`${type} has no field ${quote(name)}.`);
    }
  }

  function checkContent({ node, seen }: Open): void {
    const key = seen * tree.nodes.length + node.id;
    if (tolerant || sound.has(key)) return;
    const [flaw] = flawsOf(node, seen);
    if (flaw) throw new WriteError(flaw.message);
    sound.add(key);
  }

  function startTag(node: Node, fields: Fields): string {
    let tag = `<${node.name}`;
    if (!node.parent && isGiven(fields.xmlns)) tag += ` xmlns="${escaped('xmlns', String(fields.xmlns))}"`;
    for (const attribute of node.attributes) {
      const text = textOf(attribute, fields[attribute.name]);
      if (text !== '') tag += ` ${attribute.name}="${text}"`;
    }
    return `${tag}>`;
  }

  function elementText(node: Node, value: Value, indent: string): string {
    if (node.field && node.attributes.length === 0)
      return `${indent}<${node.name}>${textOf(node, value)}</${node.name}>\n`;
    const fields = fieldsOf(node, value);
    checkNames(node.path, fields, node, node.children);
    if (node.field) return `${indent}${startTag(node, fields)}${textOf(node, fields.value)}</${node.name}>\n`;
    const element = { node, seen: 0, rank: 0 };
    const inner = childrenText(element, node.children, fields, `${indent}  `);
    checkContent(element);
    return `${indent}${startTag(node, fields)}\n${inner}${indent}</${node.name}>\n`;
  }

  function listOf(node: Node, value: Value | undefined): readonly Value[] {
    if (!isGiven(value)) return [];
    if (!Array.isArray(value)) throw new WriteError(`${node.path} must be a list.`);
    if (node.most > 1 && value.length > node.most)
      throw new WriteError(`${node.path} may come at most ${node.most} times.`);
    return value;
  }

  /** `last` ends a round of rows that repeat together. */
  function roundsText(last: Node, fields: Fields, indent: string): string {
    const round = last.parent?.children.slice(last.loopsTo?.rank, last.rank + 1) ?? [];
    const lists = round.map((node) => listOf(node, fields[node.name]));
    if (!tolerant && new Set(lists.map(({ length }) => length)).size > 1)
      throw new WriteError(`${round.map(({ path }) => path).join(' and ')} must be lists of one length.`);
    let text = '';
    for (let turn = 0; lists.some((list) => turn < list.length); turn++) {
      for (const [index, node] of round.entries()) {
        const value = lists[index]?.[turn];
        if (value !== undefined) text += elementText(node, value, indent);
      }
    }
    return text;
  }

  function childrenText(parent: Open, children: readonly Node[], fields: Fields, indent: string): string {
    let text = '';
    for (const child of children) {
      const value = fields[child.name];
      if (child.loopsTo) text += roundsText(child, fields, indent);
      if (!isGiven(value) || (child.isList && listOf(child, value).length === 0)) continue;
      parent.seen |= 1 << child.rank;
      if (!child.isList) text += elementText(child, value, indent);
      else if (child.most > 1) for (const each of listOf(child, value)) text += elementText(child, each, indent);
    }
    return text;
  }

  /** Closes what is open within the element, or everything. */
  function closeWithin(node: Node | undefined): void {
    for (let top = open.at(-1); top && top.node !== node; top = open.at(-1)) {
      checkContent(top);
      open.pop();
      output(`${'  '.repeat(open.length)}</${top.node.name}>\n`);
    }
  }

  function enter(type: string, node: Node): Open {
    const parent = open.find((each) => each.node === node);
    if (!parent) throw new WriteError(`Each ${type} record must come after its ${node.name} record.`);
    closeWithin(node);
    return parent;
  }

  function takePlace(node: Node): void {
    if (!node.parent) {
      if (hasBegun) throw new WriteError(`A file holds one ${node.name} record.`);
      hasBegun = true;
      output('<?xml version="1.0" encoding="UTF-8"?>\n');
      return;
    }
    const parent = enter(node.name, node.parent);
    if (node.rank < parent.rank)
      throw new WriteError(`Each ${node.name} record must come before ${node.parent.children[parent.rank]?.name}.`);
    if (node.most === 1 && parent.seen & (1 << node.rank))
      throw new WriteError(`${node.parent.name} may hold ${node.name} at most once.`);
    parent.seen |= 1 << node.rank;
    parent.rank = node.rank;
  }

  return {
    write({ type, fields }: Draft): void {
      const share = shares.get(type);
      if (!share) throw new WriteError(`The record type is ${quote(type)}, but must be ${anyOf([...shares.keys()])}.`);
      const { node, children, isEnd } = share;
      checkNames(type, fields, node, children, isEnd);
      if (isEnd) {
        const element = enter(type, node);
        output(childrenText(element, children, fields, '  '.repeat(open.length)));
        closeWithin(node.parent);
        return;
      }
      takePlace(node);
      const indent = '  '.repeat(open.length);
      const element = { node, seen: 0, rank: 0 };
      open.push(element);
      output(`${indent}${startTag(node, fields)}\n${childrenText(element, children, fields, `${indent}  `)}`);
      if (!node.children.some(({ isRecord }) => isRecord)) closeWithin(node.parent);
    },
    end: () => closeWithin(undefined),
  };
}
