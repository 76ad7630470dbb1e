/** The rules across records of a JSON declaration. */
import { type ControlOptions, count, numbering, total } from '../../records/controls.ts';
import { anyOf } from '../../records/finding.ts';
import { leavesOf, type Part } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import { agrees, type FileRule, fileName, unique } from '../../records/rules.ts';
import { wholly } from './conditions.ts';
import { Mistake } from './mistakes.ts';
import type { FieldRef } from './route.ts';
import type { JsonFileRule } from './schema.ts';

/** Finds what a declaration's names stand for. `path` is where the name is. */
export interface Names {
  layout(type: string, path: string): Layout;
  field(reference: string, path: string): FieldRef;
}

export function namesOf(layouts: readonly Layout[]): Names {
  function layout(type: string, path: string): Layout {
    const found = layouts.find((each) => each.type === type);
    if (found) return found;
    throw new Mistake(path, `there is no record ${type}; there is ${anyOf(layouts.map((each) => each.type))}`);
  }
  return {
    layout,
    field(reference, path) {
      const [type = '', name = ''] = reference.split('.');
      const found = layout(type, path);
      if (Object.hasOwn(found.fields, name)) return [found, name];
      throw new Mistake(path, `record ${type} has no field ${name}; it has ${anyOf(Object.keys(found.fields))}`);
    },
  };
}

export function fileRule(json: JsonFileRule, names: Names, structure: Part<Layout>): FileRule {
  const naming = { ...(json.code && { code: json.code }), ...(json.severity && { severity: json.severity }) };
  const layoutsAt = (types: readonly string[], path: string): Layout[] =>
    types.map((type, index) => names.layout(type, `${path}[${index}]`));
  const fieldsAt = (references: readonly string[], path: string): FieldRef[] =>
    references.map((reference, index) => names.field(reference, `${path}[${index}]`));
  const order = leavesOf(structure);
  const reach = (holder: Layout, of: readonly Layout[], covers: ControlOptions['covers']): ControlOptions['covers'] =>
    covers ?? (of.some((each) => order.indexOf(each) < order.indexOf(holder)) ? 'preceding' : 'following');

  switch (json.rule) {
    case 'count': {
      const [holder, field] = names.field(json.field, 'field');
      const listed = layoutsAt(json.of, 'of');
      const of = listed.filter((each) => each !== holder);
      const plus = (json.plus ?? 0) + Number(of.length < listed.length);
      const noun = `${of.map(({ type }) => type).join(' and ')} records`;
      return count(holder, field, { ...naming, of, noun, plus, covers: reach(holder, of, json.covers) });
    }
    case 'total': {
      const [holder, field] = names.field(json.field, 'field');
      const of = fieldsAt(json.of, 'of');
      const layouts = of.map(([layout]) => layout);
      if (layouts.includes(holder)) throw new Mistake('of', 'must be fields of other records');
      const noun = `values of ${json.of.join(' and ')}`;
      return total(holder, field, { ...naming, of, noun, covers: reach(holder, layouts, json.covers) });
    }
    case 'numbering': {
      const since = layoutsAt(json.since ?? [], 'since');
      return numbering(...names.field(json.field, 'field'), { ...naming, from: json.from ?? 1, since });
    }
    case 'agrees': {
      const [own, source] = [names.field(json.field, 'field'), names.field(json.with, 'with')];
      if (order.indexOf(source[0]) >= order.indexOf(own[0])) throw new Mistake('with', 'must be in an earlier record');
      const [kind, other] = [own, source].map(([{ fields }, name]) => fields[name]?.traits.picture.kind);
      if (kind !== other) throw new Mistake('with', `has the picture ${other}, but ${json.field} has ${kind}`);
      return agrees(own, source, naming);
    }
    case 'unique': {
      const fields = fieldsAt(json.fields, 'fields');
      const [layout] = fields[0] as FieldRef;
      if (fields.some(([each]) => each !== layout)) throw new Mistake('fields', 'must be fields of one record');
      const since = json.since === undefined ? undefined : names.layout(json.since, 'since');
      const named = fields.map(([, name]) => name);
      return unique(layout, named, { ...naming, since });
    }
    case 'file-name': {
      const pattern = wholly(json.matches, 'i');
      if (!pattern.test(json.example)) throw new Mistake('example', `is not of the form ${json.matches}`);
      return fileName(pattern, `of the form ${json.matches}, such as ${json.example}`, naming);
    }
  }
}
