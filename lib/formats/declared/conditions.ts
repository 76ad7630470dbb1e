/** The tests that a JSON declaration can put to a value, and the rules within a record that are made of them. */
import { toScaled } from '../../records/decimal.ts';
import { masked } from '../../records/field.ts';
import { anyOf, quote } from '../../records/finding.ts';
import type { AnyField, FieldTable, RecordRule } from '../../records/layout.ts';
import type { Value } from '../../records/record.ts';
import type { Row } from '../../records/row.ts';
import { Mistake } from './mistakes.ts';
import type { JsonCondition, JsonRecordRule } from './schema.ts';

type Present = NonNullable<Value>;

const isNumber = ({ traits }: AnyField): boolean => traits.picture.scale !== undefined;

/** Negative, zero or positive. Numbers compare exactly; ISO dates compare as text. */
export function compare(field: AnyField, a: Present, b: Present): number {
  const [left, right] = [String(a), String(b)];
  if (!isNumber(field)) return left < right ? -1 : Number(left > right);
  const scale = Math.max(left.length, right.length);
  return Number(toScaled(left, scale) - toScaled(right, scale));
}

export function wholly(pattern: string, flags = ''): RegExp {
  return new RegExp(`^(?:${pattern})$`, `u${flags}`);
}

/** A value from the declaration, as the field would give it. */
export function literalFor(field: AnyField, literal: string | number, path: string): Present {
  try {
    return field.traits.picture.read(field.write('The value', literal, false)) as Present;
  } catch (error) {
    throw new Mistake(path, (error as Error).message);
  }
}

function fieldIn(fields: FieldTable, name: string, path: string): AnyField {
  if (Object.hasOwn(fields, name)) return fields[name] as AnyField;
  throw new Mistake(path, `the record has no field ${name}; it has ${anyOf(Object.keys(fields))}`);
}

interface Test {
  /** Follows "is" or "must be". */
  readonly words: string;
  /** Nothing, where a value that it would compare is blank. */
  holds(row: Row): boolean | undefined;
}

function testsOf(fields: FieldTable, condition: JsonCondition, path: string): Test[] {
  const { field: name, given, matches } = condition;
  const field = fieldIn(fields, name, `${path}.field`);
  const tests: Test[] = [];
  const ofValue = (words: string, passes: (value: Present, row: Row) => boolean | undefined): void => {
    const holds = (row: Row): boolean | undefined =>
      row.has(name) ? passes(row.get(name) as Present, row) : undefined;
    tests.push({ words, holds });
  };
  if (given !== undefined) tests.push({ words: given ? 'given' : 'blank', holds: (row) => row.has(name) === given });
  for (const key of ['is', 'isNot'] as const) {
    const values = condition[key]?.map((literal, index) => literalFor(field, literal, `${path}.${key}[${index}]`));
    if (!values) continue;
    const words = `${key === 'is' ? '' : 'other than '}${anyOf(values.map(String))}`;
    const isAmong = (row: Row): boolean =>
      row.has(name) && values.some((each) => compare(field, row.get(name) as Present, each) === 0);
    tests.push({ words, holds: (row) => isAmong(row) === (key === 'is') });
  }
  if (matches !== undefined) {
    const pattern = wholly(matches);
    ofValue(`of the form ${matches}`, (value) => pattern.test(String(value)));
  }
  for (const key of ['atLeast', 'atMost'] as const) {
    const bound = condition[key];
    if (bound === undefined) continue;
    const [words, sign] = key === 'atLeast' ? (['at least', 1] as const) : (['at most', -1] as const);
    if (typeof bound !== 'object') {
      const limit = literalFor(field, bound, `${path}.${key}`);
      ofValue(`${words} ${limit}`, (value) => sign * compare(field, value, limit) >= 0);
      continue;
    }
    const other = fieldIn(fields, bound.field, `${path}.${key}.field`);
    if (isNumber(field) ? !isNumber(other) : field.traits.picture.kind !== other.traits.picture.kind)
      throw new Mistake(`${path}.${key}.field`, `${bound.field} is not the same kind of value as ${name}`);
    ofValue(`${words} ${bound.field}`, (value, row) =>
      row.has(bound.field) ? sign * compare(field, value, row.get(bound.field) as Present) >= 0 : undefined,
    );
  }
  return tests;
}

export function recordRule(fields: FieldTable, rule: JsonRecordRule): RecordRule {
  const { when = [], must, atLeastOne = [], severity } = rule;
  const premises = when.map((each, index) => ({ name: each.field, tests: testsOf(fields, each, `when[${index}]`) }));
  const wordsOf = (tests: readonly Test[]): string => tests.map(({ words }) => words).join(' and ');
  const clauses = premises.map(({ name, tests }) => `${name} is ${wordsOf(tests)}`);
  const ending = `${clauses.length > 0 ? ` when ${clauses.join(' and ')}` : ''}.`;
  const applies = (row: Row): boolean => premises.every(({ tests }) => tests.every(({ holds }) => holds(row)));
  const verb = severity === 'warning' ? 'should' : 'must';

  if (!must) {
    for (const [index, name] of atLeastOne.entries()) fieldIn(fields, name, `atLeastOne[${index}]`);
    const says = `At least one of ${anyOf(atLeastOne)} ${verb} be given${ending}`;
    const check = (row: Row): string | undefined =>
      applies(row) && !atLeastOne.some((name) => row.has(name)) ? says : undefined;
    return { code: rule.code ?? 'missing-value', severity, field: atLeastOne[0], says, check };
  }
  const { field } = must;
  const tests = testsOf(fields, must, 'must');
  const demand = `${verb} be ${wordsOf(tests)}${ending}`;
  return {
    code: rule.code ?? (must.given && tests.length === 1 ? 'missing-value' : 'invalid-value'),
    severity,
    field,
    says: `${field} ${demand}`,
    check(row) {
      if (!applies(row) || tests.every(({ holds }) => holds(row) !== false)) return undefined;
      const text = row.has(field) ? String(row.get(field)) : '';
      return `${field} is ${text ? quote(fields[field]?.traits.secret ? masked(text) : text) : 'blank'}, but ${demand}`;
    },
  };
}
