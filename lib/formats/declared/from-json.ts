import { z } from 'zod';
import { DeclarationError } from '../../records/errors.ts';
import { leavesOf, oneOrMore } from '../../records/grammar.ts';
import type { Layout } from '../../records/layout.ts';
import type { Syntax } from '../../records/syntax.ts';
import type { Format } from '../format.ts';
import { plainWording } from '../schema-wording.ts';
import { declareFormat } from './declare-format.ts';
import { layoutOf } from './json-records.ts';
import { fileRule, type Names, namesOf } from './json-rules.ts';
import { syntaxOf } from './json-syntax.ts';
import { Mistake, Mistakes } from './mistakes.ts';
import type { Routing } from './route.ts';
import { declarationSchema, type JsonDeclaration } from './schema.ts';
import { readStructure, type Units } from './structure.ts';

/** The format that a JSON declaration describes. It throws a DeclarationError that lists the mistakes by their paths. */
export function formatFromJson(value: unknown, source = 'The declaration'): Format {
  const mistakes = new Mistakes(source);
  const parsed = declarationSchema.safeParse(value, plainWording);
  for (const { path, message } of parsed.error?.issues ?? []) mistakes.add(z.core.toDotPath(path), message);
  mistakes.refuse();
  const json = parsed.data as JsonDeclaration;

  const layouts = json.records.map((record, index) => {
    if (json.records.findIndex(({ type }) => type.toUpperCase() === record.type.toUpperCase()) < index)
      mistakes.add(`records[${index}].type`, `there is a record ${record.type} already`);
    return layoutOf(record, json.syntax, mistakes, `records[${index}]`);
  });
  const syntax = mistakes.need('syntax', () => syntaxOf(json, layouts));
  for (const [index, layout] of layouts.entries()) mistakes.at(`records[${index}]`, () => checkFit(syntax, layout));

  const names = namesOf(layouts);
  const structure = mistakes.need('structure', () => {
    if (json.structure === undefined) return oneOrMore(...layouts);
    const read = readStructure(json.structure, (type) => names.layout(type, ''));
    const unused = layouts.find((layout) => !leavesOf(read).includes(layout));
    if (unused) throw new DeclarationError(`has no place for the record ${unused.type}`);
    return read;
  });
  const rules = (json.rules ?? []).flatMap((rule, index) =>
    mistakes.at(`rules[${index}]`, () => fileRule(rule, names, structure)),
  );
  const [units] = mistakes.at('units', () => unitsIn(json, names));
  const exchange = mistakes.need('exchange', () => routingIn(json, names));
  const { id, title, rejects, notes } = json;
  const sampleName = json.rules?.find((rule) => rule.rule === 'file-name')?.example;
  return mistakes.need('', () =>
    declareFormat({ id, title, rejects, notes, syntax, structure, rules, units, exchange, sampleName }),
  );
}

/** The syntax's own check of a layout names the field at fault, as `D.amount leaves a gap`. */
function checkFit(syntax: Syntax, layout: Layout): void {
  try {
    syntax([layout]);
  } catch (error) {
    if (!(error instanceof DeclarationError)) throw error;
    const slot = layout.slots.findIndex(({ name }) => error.message.startsWith(`${layout.type}.${name} `));
    throw slot < 0 ? error : new Mistake(`fields[${slot}]`, error.message);
  }
}

function unitsIn({ units }: JsonDeclaration, names: Names): Units | undefined {
  const listed = (key: 'opens' | 'continues'): Layout[] =>
    (units?.[key] ?? []).map((type, index) => names.layout(type, `${key}[${index}]`));
  return units && { opens: listed('opens'), continues: listed('continues') };
}

function routingIn({ exchange: { sender, recipients, counter } = {} }: JsonDeclaration, names: Names): Routing {
  return {
    sender: sender === undefined ? undefined : names.field(sender, 'sender'),
    recipients: recipients?.map((reference, index) => names.field(reference, `recipients[${index}]`)),
    counter: counter && { ...counter, field: names.field(counter.field, 'counter.field') },
  };
}
