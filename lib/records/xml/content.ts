import { anyOf } from '../finding.ts';
import type { Content, Node } from './tree.ts';

export interface Flaw {
  readonly code: 'missing-element' | 'conflicting-elements';
  readonly child: Node;
  readonly message: string;
}

function childrenIn({ child, parts }: Content): Node[] {
  return child ? [child] : parts.flatMap(childrenIn);
}

/** The children of which one would begin to fill a content that has none. */
function wanted(content: Content): Node[] {
  if (content.optional) return [];
  if (content.child) return [content.child];
  const each = content.parts.map(wanted);
  if (content.kind === 'sequence') return each.find((children) => children.length > 0) ?? [];
  return each.some((children) => children.length === 0) ? [] : each.flat();
}

/** What is wrong with an element that holds this set of children. */
export function flawsOf(node: Node, seen: number, content = node.content): Flaw[] {
  const isEmpty = (content.bits & seen) === 0;
  if (isEmpty && content.optional) return [];
  if (content.kind === 'sequence') return content.parts.flatMap((part) => flawsOf(node, seen, part));
  if (isEmpty) {
    const children = wanted(content);
    const names = anyOf(children.map(({ name }) => name));
    const message = `${node.name} lacks ${names}, ${children.length > 1 ? 'one of which' : 'which'} is required.`;
    return children[0] ? [{ code: 'missing-element', child: children[0], message }] : [];
  }
  const chosen = content.parts.filter(({ bits }) => bits & seen);
  const [first, second] = chosen.map((part) => childrenIn(part).find(({ rank }) => seen & (1 << rank)));
  if (!first || !second) return chosen.flatMap((part) => flawsOf(node, seen, part));
  const message = `${node.name} holds both ${first.name} and ${second.name}, but may hold only one of them.`;
  return [{ code: 'conflicting-elements', child: second, message }];
}

/** The content in the notation of a DTD: `(FEIN | SSN) Name?`. */
export function contentNotation({ kind, parts, child, optional }: Content, nested = false): string {
  if (child) return child.name + (child.most > 1 ? '*' : optional ? '?' : '');
  const inner = parts.map((part) => contentNotation(part, true)).join(kind === 'choice' ? ' | ' : ' ');
  if (parts[0]?.child?.follower) return `(${inner})+`;
  return nested ? `(${inner})${optional ? '?' : ''}` : inner;
}
