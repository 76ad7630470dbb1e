import type { Codec, FieldReference, Head, RecordReference, Reference, RuleReference } from '../codec.ts';
import type { ParsedRecord } from '../record.ts';
import { contentNotation } from './content.ts';
import type { Element, RecordsOf } from './elements.ts';
import { ElementReader } from './read.ts';
import { deepestElement, TagReader } from './tags.ts';
import { type Content, type Node, type Tree, treeOf } from './tree.ts';
import type { ElementRule } from './values.ts';
import { elementWriter, sharesOf } from './write.ts';

/** The reader, the writer and the reference of an XML document. `root` has one row, which is a record. */
export function declareXml<const Root extends Readonly<Record<string, Element<unknown, unknown, true>>>>(
  root: Root,
  rules: readonly ElementRule[] = [],
): Codec<Extract<RecordsOf<Root>, ParsedRecord>> {
  const [name, rootElement] = Object.entries(root)[0] as [string, Element];
  let built: Tree | undefined;
  function tree(): Tree {
    built ??= treeOf(name, rootElement);
    return built;
  }
  return {
    kinds: ['xml'],
    reader: (scan) => new TagReader(scan, new ElementReader(scan, tree(), rules)),
    writer: (output, options = {}) => elementWriter(tree(), output, options),
    recognize: (head) => (rootNameIn(head) === name ? 1 : 0),
    reference: () => reference(tree(), rules),
  };
}

function rootNameIn({ text }: Head): string | undefined {
  if (!text.trimStart().startsWith('<')) return undefined;
  return /<(?:[\w.-]+:)?([\w.-]+)/.exec(text.replace(/<!--[\s\S]*?(-->|$)/g, ''))?.[1];
}

function reference(tree: Tree, rules: readonly ElementRule[]): Reference {
  return {
    syntax: `XML, written as UTF-8. Elements are matched by their local names, in any namespace. A DOCTYPE is refused, and so is nesting deeper than ${deepestElement}.`,
    structure: contentNotation(tree.root.content),
    rules: rules.map(({ code, says, severity = 'error' }) => ({ code, severity, says })),
    records: [...sharesOf(tree)].map(([type, { node, children, isEnd }]): RecordReference => {
      const rows = [...(isEnd ? [] : node.attributes), ...children].flatMap(withDescendants);
      return {
        type,
        title: node.parent && (isEnd ? `the end of ${node.name}` : `in ${node.parent.name}, ${occurrence(node)}`),
        fields: [...(node.parent || isEnd ? [] : [namespace]), ...rows.map(fieldReference)],
        rules: demandsOf(rows),
      };
    }),
  };
}

const namespace: FieldReference = {
  name: 'xmlns',
  position: 'attribute',
  kind: 'text',
  picture: 'URI',
  required: false,
};

function withDescendants(node: Node): Node[] {
  return [node, ...node.attributes, ...node.children.flatMap(withDescendants)];
}

function occurrence({ most, required }: Node): string {
  if (most === 1) return required ? 'once' : 'at most once';
  return Number.isFinite(most) ? `up to ${most} times` : 'any number of times';
}

function choiceAround(node: Node, content: Content): Content | undefined {
  if (!(content.bits & (1 << node.rank)) || node.parent?.children[node.rank] !== node) return undefined;
  return content.kind === 'choice' ? content : content.parts.map((part) => choiceAround(node, part)).find(Boolean);
}

function fieldReference(node: Node): FieldReference {
  const { picture, room, about } = node.field?.traits ?? {};
  const choice = node.parent && choiceAround(node, node.parent.content);
  const isFirstChoice = choice !== undefined && (choice.bits & ((1 << node.rank) - 1)) === 0;
  const remarks = [
    isFirstChoice && `Begins the choice ${contentNotation(choice, true)}`,
    node.isList && (node.most > 1 ? `Comes ${occurrence(node)}` : 'Repeats in turn with its neighbour'),
    about,
  ];
  return {
    name: node.path.replace('@', '').replaceAll('/', '.') + (node.field && node.attributes.length > 0 ? '.value' : ''),
    position: node.parent?.attributes.includes(node) ? 'attribute' : 'element',
    kind: picture?.kind ?? 'text',
    picture: picture?.notation ?? 'group',
    width: room?.width,
    required: node.required && !choice,
    choices: picture?.choices,
    about: remarks.filter(Boolean).join('. ') || undefined,
  };
}

function demandsOf(nodes: readonly Node[]): RuleReference[] {
  const rules = nodes.flatMap(({ name, field }) =>
    (field?.traits.demands ?? []).map(({ code, severity = 'error', says }) => ({
      code,
      severity,
      says: `${name} ${says.replace(/^(but|which) /, '')}.`,
    })),
  );
  return [...new Map(rules.map((rule) => [rule.says, rule])).values()];
}
