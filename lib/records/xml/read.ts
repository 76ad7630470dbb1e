import { plural, quote } from '../finding.ts';
import type { Value } from '../record.ts';
import type { Scan } from '../scan.ts';
import { flawsOf } from './content.ts';
import { ElementRecord } from './record.ts';
import { type Position, type Skim, skimmer } from './skim.ts';
import type { Attribute, Tags } from './tags.ts';
import type { Node, Tree } from './tree.ts';
import { type ElementRule, placeOf, ValueChecker } from './values.ts';

type Building = Record<string, Value | undefined>;

/** An open element. There is one for each depth, used again and again. */
interface Frame {
  node: Node;
  line: number;
  column: number;
  text: string;
  /** The set of its children so far, the latest that stood in order, and how often that has come. */
  seen: number;
  last: Node | undefined;
  run: number;
  /** For a record: whether what stands before the records within it has been given out. */
  isEmitted: boolean;
  fields: Building | undefined;
}

const mostElementsInRecord = 100_000;
/** A longer prefix would make the pattern too large to compile. */
const longestSkimmedName = 100;
const firm = { firm: true };
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
const isOfXml = (name: string): boolean => /^xml(ns)?(:|$)|:(schemaLocation|noNamespaceSchemaLocation|nil)$/.test(name);

function isBlank(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 32) return false;
  return true;
}

function namedLike(nodes: readonly Node[], name: string): string {
  const alike = nodes.find((node) => node.name.toLowerCase() === name.toLowerCase());
  return alike ? ` Letter case counts: it is written ${alike.name}.` : '';
}

/** Checks tags against the tree, and builds records if the scan wants them. */
export class ElementReader implements Tags {
  readonly #scan: Scan;
  readonly #root: Node;
  readonly #values: ValueChecker;
  readonly #frames: Frame[] = [];
  /** By node: the sets of children that were found to have no flaw. */
  readonly #sound: (Set<number> | undefined)[];
  readonly #skimmers = new Map<Node, Skim>();
  skimsAfter: string | undefined;
  #prefix = '';
  #builds = false;
  #depth = -1;
  /** How deep the parser is within an element that is passed over. */
  #skipping = 0;
  #elements = 0;
  #lines: (string | number)[] = [];

  constructor(scan: Scan, tree: Tree, rules: readonly ElementRule[]) {
    this.#scan = scan;
    this.#root = tree.root;
    this.#values = new ValueChecker(scan, tree, rules);
    this.#sound = tree.nodes.map(() => undefined);
  }

  open(name: string, attributes: readonly Attribute[] | undefined, line: number, column: number): void {
    const parent = this.#depth < 0 ? undefined : this.#frames[this.#depth];
    const node =
      this.#skipping > 0 ? undefined : parent ? this.#child(parent, name, line) : this.#rootNamed(name, line);
    if (node === undefined) {
      this.#skipping++;
      return;
    }
    if (parent && (node.isRecord || node.isClosing) && !parent.isEmitted)
      this.#emit(parent, parent.node.name, parent.line);
    if (node.isUnit) this.#openUnit(node, name, line);
    if (this.#builds && !node.isRecord) this.#lines.push(node.path, line);
    if (++this.#elements > mostElementsInRecord) {
      const message = `The record has more than the limit of ${plural(mostElementsInRecord, 'element')}.`;
      this.#scan.stop('record-too-long', placeOf(node, line), message);
    }

    const frame = this.#enter(node, line, column);
    if (node.field === undefined) this.#values.show(node, '', line);
    if (attributes !== undefined || node.attributes.length > 0) this.#takeAttributes(frame, name, attributes ?? []);
  }

  text(text: string): void {
    if (this.#depth < 0 || this.#skipping > 0) return;
    const frame = this.#frames[this.#depth] as Frame;
    if (frame.node.field !== undefined) frame.text = frame.text.length === 0 ? text : frame.text + text;
    else if (!isBlank(text) && frame.text === '') {
      frame.text = text;
      const message = `${frame.node.name} holds text of its own, but may hold only elements.`;
      this.#scan.error('stray-text', placeOf(frame.node, frame.line), message, firm);
    }
  }

  close(): void {
    if (this.#skipping > 0) {
      this.#skipping--;
      return;
    }
    const frame = this.#frames[this.#depth--] as Frame;
    const { node } = frame;
    let value: Value | undefined = frame.fields;
    if (node.field === undefined) this.#checkContent(frame);
    else {
      const own = this.#values.check(node, frame.text, this.#builds, frame.line, frame.column + 1);
      if (frame.fields) frame.fields.value = own;
      else value = own;
    }
    if (node.isRecord) this.#closeRecord(frame);
    else if (this.#builds && value !== undefined) {
      const fields = (this.#frames[this.#depth] as Frame).fields as Building;
      if (node.isList) fields[node.name] ??= [];
      if (node.isList) (fields[node.name] as Value[]).push(value);
      else fields[node.name] = value;
    }
  }

  end(): void {
    this.#values.end();
  }

  skim(text: string, from: number, position: Position): number {
    const unit = this.#skipping === 0 ? this.#frames[this.#depth]?.last : undefined;
    if (!unit?.isUnit || unit.most < Number.POSITIVE_INFINITY) return from;
    const skim = this.#skimmers.get(unit) ?? skimmer(unit, this.#prefix, this.#scan, this.#values);
    this.#skimmers.set(unit, skim);
    return skim(text, from, position);
  }

  #openUnit(unit: Node, tagName: string, line: number): void {
    this.#scan.beginUnit(line);
    if (this.#builds || tagName.length > longestSkimmedName) return;
    this.skimsAfter = `</${tagName}>`;
    this.#prefix = tagName.slice(0, -unit.name.length);
  }

  #rootNamed(name: string, line: number): Node | undefined {
    this.#builds = this.#scan.wantsRecords;
    if (localName(name) === this.#root.name) return this.#root;
    this.#scan.stop('wrong-root', { line }, `The root element is ${quote(name)}, but must be ${this.#root.name}.`);
    return undefined;
  }

  /** The child of that name, unless it is to be passed over. */
  #child(parent: Frame, name: string, line: number): Node | undefined {
    const { last, node } = parent;
    const { children } = node;
    // The next element is nearly always among the next few rows, and comparing names costs less than hashing one.
    let child: Node | undefined;
    for (let rank = last === undefined ? 0 : last.rank; rank < children.length && child === undefined; rank++) {
      if ((children[rank] as Node).name === name) child = children[rank];
    }
    child ??= this.#anyChild(node, localName(name), line);
    if (child === undefined || this.#scan.stopped) return undefined;
    if (child.ignored !== undefined) {
      this.#scan.warning('unused-element', placeOf(child, line), `${child.name} ${child.ignored}.`);
      return undefined;
    }
    if (
      last === undefined ||
      (last.follower ? child === last.follower : child.rank > last.rank || child === last.loopsTo)
    ) {
      parent.last = child;
      parent.run = 1;
    } else if (child !== last || ++parent.run > child.most) this.#misplaced(parent, child, last, line);
    parent.seen |= 1 << child.rank;
    return child;
  }

  #anyChild(node: Node, name: string, line: number): Node | undefined {
    const child = node.children.find((each) => each.name === name);
    if (child) return child;
    const message = `${node.name} has no element ${quote(name)}.${namedLike(node.children, name)}`;
    this.#scan.error('unknown-element', placeOf(node, line), message, firm);
    return undefined;
  }

  #misplaced(parent: Frame, child: Node, last: Node, line: number): void {
    const error = (code: string, message: string): void => this.#scan.error(code, placeOf(child, line), message, firm);
    const isSeen = (parent.seen & (1 << child.rank)) !== 0;
    if (last.follower) {
      error('element-order', `${child.name} stands where ${last.follower.name} must come.`);
      parent.last = child;
    } else if (child === last && child.loopsTo)
      error('element-order', `${child.name} stands where ${child.loopsTo.name} must come.`);
    else if (child === last || (isSeen && child.most === 1))
      error(
        'repeated-element',
        `${parent.node.name} may hold ${child.name} at most ${child.most === 1 ? 'once' : `${child.most} times`}.`,
      );
    else if (!flawsOf(parent.node, (1 << child.rank) | (1 << last.rank)).some(({ code }) => code !== 'missing-element'))
      error('element-order', `${child.name} stands after ${last.name}, but must come before it.`);
  }

  #enter(node: Node, line: number, column: number): Frame {
    const fields = this.#builds && (node.field === undefined || node.attributes.length > 0) ? {} : undefined;
    const frame = this.#frames[++this.#depth];
    if (frame === undefined) {
      const first = { node, line, column, text: '', seen: 0, last: undefined, run: 0, isEmitted: false, fields };
      this.#frames.push(first);
      return first;
    }
    frame.node = node;
    frame.line = line;
    frame.column = column;
    frame.text = '';
    frame.seen = 0;
    frame.last = undefined;
    frame.isEmitted = false;
    frame.fields = fields;
    return frame;
  }

  #takeAttributes({ node, line, fields }: Frame, tagName: string, attributes: readonly Attribute[]): void {
    const taken = new Set<Node>();
    for (const { name, value } of attributes) {
      // The root's namespace is kept, for a recipient that checks against a schema.
      if (fields && node === this.#root && name === `xmlns:${tagName}`.replace(/:[^:]*$/, '') && value !== '')
        fields.xmlns = value;
      if (isOfXml(name)) continue;
      const attribute = node.attributes.find((each) => each.name === localName(name) && !taken.has(each));
      if (!attribute) {
        const message = `${node.name} has no attribute ${quote(name)}.${namedLike(node.attributes, name)}`;
        this.#scan.error('unknown-attribute', placeOf(node, line), message, firm);
        continue;
      }
      taken.add(attribute);
      const read = this.#values.check(attribute, value, this.#builds, line);
      if (fields && read !== undefined) fields[attribute.name] = read;
    }
    for (const attribute of node.attributes) {
      if (!attribute.required || taken.has(attribute)) continue;
      const message = `${node.name} lacks the attribute ${attribute.name}, which is required.`;
      this.#scan.error('missing-attribute', placeOf(attribute, line), message);
    }
  }

  #checkContent({ node, seen, last, line }: Frame): void {
    if (last?.follower && seen & (1 << last.follower.rank)) {
      const message = `The last ${last.name} of ${node.name} lacks its ${last.follower.name}.`;
      this.#scan.error('missing-element', placeOf(last.follower, line), message, firm);
    }
    if (this.#sound[node.id]?.has(seen)) return;
    const flaws = flawsOf(node, seen);
    if (flaws.length === 0) this.#sound[node.id] = (this.#sound[node.id] ?? new Set<number>()).add(seen);
    for (const { code, child, message } of flaws) this.#scan.error(code, placeOf(child, line), message);
  }

  #closeRecord(frame: Frame): void {
    const { node, last } = frame;
    if (!frame.isEmitted) this.#emit(frame, node.name, frame.line);
    else if (last?.isClosing) this.#emit(frame, `${node.name}End`, (this.#lines[1] as number) ?? frame.line);
    if (node.isUnit) this.#scan.endUnit();
  }

  #emit(frame: Frame, type: string, line: number): void {
    frame.isEmitted = true;
    this.#elements = 0;
    this.#scan.count();
    if (!frame.fields) return;
    this.#scan.emit(new ElementRecord(type, line, frame.fields, this.#lines));
    frame.fields = {};
    this.#lines = [];
  }
}
