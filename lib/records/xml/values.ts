import { DeclarationError } from '../errors.ts';
import type { Field } from '../field.ts';
import type { Place } from '../finding.ts';
import type { Problem } from '../pictures/picture.ts';
import type { Value } from '../record.ts';
import type { RuleText } from '../rules.ts';
import type { Scan } from '../scan.ts';
import { type Node, recordOf, type Tree } from './tree.ts';

/** Sees each sound value of an element or attribute, and an empty one when an element with children begins. */
export type Watcher = (value: string, place: () => Place) => void;

/** A rule across elements. It needs no records, so a check alone builds none. */
export interface ElementRule extends RuleText {
  /** Called once for each file. `watch` is by the end of a path: `Filer/Name`, or `Name` wherever it stands. */
  start(scan: Scan): { readonly watch: Readonly<Record<string, Watcher>>; end?(): void };
}

export function placeOf(node: Node, line: number, column?: number, length = 1): Place {
  return {
    line,
    ...(column !== undefined && { column, endColumn: column + Math.max(1, length) - 1 }),
    recordType: recordOf(node).name,
    ...(!node.isRecord && { field: node.path }),
  };
}

function endsIn(node: Node | undefined, names: readonly string[]): boolean {
  return names.length === 0 || (node?.name === names.at(-1) && endsIn(node?.parent, names.slice(0, -1)));
}

/** Checks the texts of one file, and shows them to its rules. */
export class ValueChecker {
  readonly #scan: Scan;
  readonly #watchers: (Watcher[] | undefined)[];
  readonly #isTested: boolean[];
  readonly #ends: (() => void)[] = [];

  constructor(scan: Scan, { nodes }: Tree, rules: readonly ElementRule[]) {
    this.#scan = scan;
    this.#watchers = nodes.map(() => undefined);
    for (const rule of rules) {
      const { watch, end } = rule.start(scan);
      if (end) this.#ends.push(end);
      for (const [path, watcher] of Object.entries(watch)) {
        const names = path.split('/');
        const watched = nodes.filter((node) => endsIn(node, names));
        if (watched.length === 0) throw new DeclarationError(`The rule ${rule.code} watches ${path}, which is no row.`);
        for (const { id } of watched) this.#watchers[id] = [...(this.#watchers[id] ?? []), watcher];
      }
    }
    this.#isTested = nodes.map(
      ({ id, field }) => this.#watchers[id] !== undefined || Boolean(field?.traits.demands.length),
    );
  }

  /** Whether a demand or a rule needs the node's value. */
  isTested({ id }: Node): boolean {
    return this.#isTested[id] === true;
  }

  /** Gives the value if it is `wanted`: the text itself where it cannot be read, and nothing where it is blank. */
  check(node: Node, text: string, wanted: boolean, line: number, column?: number): Value | undefined {
    const isClean = node.clean?.test(text) === true;
    return isClean && !wanted && !this.isTested(node) ? undefined : this.#read(node, text, isClean, line, column);
  }

  #read(node: Node, given: string, isClean: boolean, line: number, column?: number): Value | undefined {
    const field = node.field as Field;
    const { picture, demands } = field.traits;
    let text = given;
    if (!isClean) {
      text = text.trim();
      const problem = field.problemIn(text);
      const rejected =
        problem !== undefined && this.#report(node, text, problem, placeOf(node, line, column, given.length));
      if (text === '' && !rejected)
        this.#scan.warning('empty-element', placeOf(node, line, column), `${node.path} is empty, and was left out.`);
      if (text === '' || rejected) return text || undefined;
      text = problem?.mended ?? text;
    }
    const value = picture.read(text);
    for (const demand of demands) {
      if (!demand.passes(value) && this.#report(node, text, demand, placeOf(node, line, column, given.length)))
        return value;
    }
    this.show(node, value as string, line, column);
    return value;
  }

  show(node: Node, value: string, line: number, column?: number): void {
    const watchers = this.#watchers[node.id];
    if (watchers !== undefined) notify(watchers, node, value, line, column);
  }

  end(): void {
    for (const end of this.#ends) end();
  }

  /** True if the finding is an error. */
  #report(node: Node, text: string, problem: Problem, place: Place): boolean {
    const finding = node.field?.finding(node.path, text, problem);
    if (finding) this.#scan.add(finding.severity, finding.code, place, finding.message);
    return finding?.severity === 'error';
  }
}

function notify(watchers: readonly Watcher[], node: Node, value: string, line: number, column?: number): void {
  for (const watcher of watchers) watcher(value, () => placeOf(node, line, column, value.length));
}
