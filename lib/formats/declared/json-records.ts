/** Layouts from the records of a JSON declaration. */
import { Field } from '../../records/field.ts';
import { type AnyField, Layout } from '../../records/layout.ts';
import { datePicture } from '../../records/pictures/date.ts';
import { decimalPicture, integerPicture } from '../../records/pictures/number.ts';
import type { Picture, Room } from '../../records/pictures/picture.ts';
import {
  codePicture,
  constantPicture,
  digitsPicture,
  fillerPicture,
  textPicture,
} from '../../records/pictures/text.ts';
import type { Value } from '../../records/record.ts';
import { compare, literalFor, recordRule, wholly } from './conditions.ts';
import { Mistake, type Mistakes } from './mistakes.ts';
import type { JsonDeclaration, JsonField, JsonRecord } from './schema.ts';

type JsonSyntax = JsonDeclaration['syntax'];

/** The texts that a field must have room for, where its declaration spells them out. */
function spelledOut(json: JsonField): [setting: string, texts: string[]] | undefined {
  if (json.picture === 'date') return ['spelling', [json.spelling].flat()];
  if (json.picture === 'code') return ['oneOf', json.oneOf];
  return json.picture === 'constant' ? ['value', [json.value]] : undefined;
}

function roomOf(json: JsonField, syntax: JsonSyntax): Room {
  const fixed = syntax.kind === 'fixed-width';
  const belongs = {
    columns: fixed,
    width: !fixed,
    tag: syntax.kind === 'tagged',
    heading: syntax.kind === 'delimited' && syntax.headings,
  };
  for (const setting of ['columns', 'width', 'tag', 'heading'] as const) {
    if (json[setting] !== undefined && !belongs[setting]) throw new Mistake(setting, 'has no meaning in this syntax');
  }
  if (belongs.tag && !json.tag) throw new Mistake('tag', 'is required in a tagged format');
  if (fixed && !json.columns) throw new Mistake('columns', 'is required in a fixed-width format');
  const [setting = '', texts = []] = spelledOut(json) ?? [];
  const longest = Math.max(0, ...texts.map(({ length }) => length));
  const implied = longest || (json.picture === 'filler' ? 255 : undefined);
  const width = json.columns ? json.columns[1] - json.columns[0] + 1 : (json.width ?? implied);
  if (width === undefined) throw new Mistake('width', `is required in a ${syntax.kind} format`);
  if (width < 1) throw new Mistake('columns', 'must be the first column and then the last');
  if (longest > width) throw new Mistake(setting, `takes ${longest} characters, but the field has ${width}`);
  return { width, fixed };
}

function pictureOf(json: JsonField, room: Room): Picture<Value | undefined> {
  switch (json.picture) {
    case 'text':
      return textPicture(room, json);
    case 'digits':
      if ((json.least ?? 0) > room.width) throw new Mistake('least', `is more than the field's ${room.width} digits`);
      return digitsPicture(room, json);
    case 'integer':
      if (room.width > 15) throw new Mistake('picture', 'an integer has at most 15 digits: use digits or decimal');
      return integerPicture(room, json);
    case 'decimal': {
      if (json.implied && json.places) throw new Mistake('places', 'cannot stand beside implied');
      const marks = Number(Boolean(json.places)) + Number(json.sign === 'trailing' || json.sign === 'leading-separate');
      const taken = room.fixed ? (json.implied ?? json.places ?? 0) + marks : (json.implied ?? 0);
      if (taken > room.width) throw new Mistake(json.implied ? 'implied' : 'places', 'does not fit the field');
      return decimalPicture(room, json);
    }
    case 'date':
      for (const spelling of [json.spelling].flat()) {
        const stray = /[YMDCydHShms]/.exec(spelling.replace(/YYYY|CCYY|YY|MM|DDD|DD|hh|mm|ss|ff/g, ''));
        if (stray) throw new Mistake('spelling', `"${stray[0]}" is no part of YYYY, YY, MM, DD, DDD, hh, mm or ss`);
      }
      return datePicture(room, [json.spelling].flat(), json);
    case 'code':
      return codePicture(room, json.oneOf);
    case 'constant':
      return constantPicture(room, json.value);
    case 'filler':
      return fillerPicture(room);
  }
}

function fieldOf(json: JsonField, { rules = [] }: JsonRecord, syntax: JsonSyntax): AnyField {
  const room = roomOf(json, syntax);
  const picture = pictureOf(json, room);
  const bare = new Field({ picture, room, from: json.columns?.[0], about: json.about });
  if (json.picture === 'constant') return bare;
  if (json.picture === 'filler') return bare.optional();

  const { optional, matches, code, secret } = json;
  let field = optional ? bare.optional(optional === 'zeros' ? 'zeros' : 'blank') : bare;
  if (secret) field = field.secret();
  if (code) field = field.coded(code);
  if (matches !== undefined)
    field = field.must(code ?? 'invalid-value', `but must be of the form ${matches}`, wholly(matches));
  const [least, most] = (['atLeast', 'atMost'] as const).map((key) => {
    const bound = json[key];
    return bound === undefined ? undefined : literalFor(bare, bound, key);
  });
  const range = code ?? 'out-of-range';
  if (least !== undefined)
    field = field.must(range, `but must be at least ${least}`, (value) => compare(bare, value, least) >= 0);
  if (most !== undefined)
    field = field.must(range, `but must be at most ${most}`, (value) => compare(bare, value, most) <= 0);
  if (least !== undefined && most !== undefined && compare(bare, least, most) > 0)
    throw new Mistake('atMost', 'is less than atLeast');

  const examples = json.examples?.map((literal, index) => {
    const value = literalFor(bare, literal, `examples[${index}]`);
    const broken = field.traits.demands.find(({ passes }) => !passes(value));
    if (broken) throw new Mistake(`examples[${index}]`, `is ${value}, ${broken.says}`);
    return value;
  });
  if (examples) return field.example(examples);
  // A sample is drawn again until it keeps the rules, which is quick if the values that they name come up often.
  const named = rules.flatMap(({ must }) =>
    must?.field === json.name ? [must.is ?? [], must.atLeast, must.atMost] : [],
  );
  const likely = [least, most, ...named.flat()].filter(
    (value) => typeof value === 'string' || typeof value === 'number',
  );
  if (likely.length === 0) return field;
  return field.example((random) => (random.chance(25) ? random.pick(likely) : picture.sample(random)));
}

export function layoutOf(json: JsonRecord, syntax: JsonSyntax, mistakes: Mistakes, path: string): Layout {
  const entries = json.fields.flatMap((field, index) =>
    mistakes.at(`${path}.fields[${index}]`, () => {
      if (json.fields.findIndex(({ name }) => name === field.name) < index)
        throw new Mistake('name', `the record has a field ${field.name} already`);
      return [field.name, fieldOf(field, json, syntax)] as const;
    }),
  );
  const fields = Object.fromEntries(entries);
  const rules = (entries.length === json.fields.length ? (json.rules ?? []) : []).flatMap((rule, index) =>
    mistakes.at(`${path}.rules[${index}]`, () => recordRule(fields, rule)),
  );
  return new Layout(json.type, fields, json.title, rules);
}
