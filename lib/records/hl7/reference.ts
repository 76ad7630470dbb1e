import type { FieldReference, RecordReference, Reference, RuleReference } from '../codec.ts';
import { notationOf } from '../grammar.ts';
import type { Part, Profile, Rule, Table } from './profile.ts';

const error = (code: string, says: string): RuleReference => ({ code, severity: 'error', says });
const warning = (code: string, says: string): RuleReference => ({ code, severity: 'warning', says });
const ruleOf = ({ code, severity = 'error', says }: Rule<never>): RuleReference => ({ code, severity, says });

const syntaxRules = [
  error('missing-header', 'A message begins with an MSH.'),
  error('delimiters', 'A header declares a field separator and three to five encoding characters, all different.'),
  error('stray-line', 'Every line of a message is a segment: a line break in text is escaped.'),
  error('unclosed-frame', 'An MLLP frame that opens also closes. One that holds nothing gives a warning.'),
  error('control-character', "Text holds neither of MLLP's marks. Other control characters give a warning."),
  error('count-mismatch', 'BTS-1 counts the messages and FTS-1 the batches, where given. This rejects the file.'),
  warning('character-set', 'The bytes fit the character set that MSH-18 names.'),
  warning('loose-escape', 'An escape character opens a known sequence, and closes it.'),
  warning(
    'repeated-control-id',
    'No two messages of one application and facility share an MSH-10. IDs are remembered 32,768 at a time.',
  ),
];

function rowsOf(path: string, part: Part): FieldReference[] {
  const { name, type, usage, length, repeats, when, wanted, demands, components = {} } = part;
  const listed = demands.find(({ choices }) => choices);
  const remarks = [
    listed?.severity === 'warning' && 'Others give a warning',
    usage === 'RE' && 'Required, but may be empty',
    when && `Required ${when.says}`,
    wanted && 'Empty gives a warning',
    repeats > 1 && 'Repeats',
    ...demands
      .filter(({ choices, code }) => !choices && code !== 'invalid-date' && code !== 'invalid-number')
      .map(({ says }) => says.replace(/^(but|which) (.)/, (_, __, letter: string) => letter.toUpperCase())),
  ].filter(Boolean);
  const row: FieldReference = {
    name: path,
    position: path.slice(4),
    kind: listed ? 'code' : type === 'TS' || type === 'DT' ? 'date' : type === 'SI' ? 'integer' : 'text',
    picture: `${name}: ${type}${length ? `(${length})` : ''}`,
    width: length || undefined,
    required: usage === 'R',
    computed: /^[BF]TS-1$/.test(path),
    choices: listed?.choices,
    about: remarks.length > 0 ? `${remarks.join('. ')}.` : undefined,
  };
  return [row, ...Object.entries(components).flatMap(([position, each]) => rowsOf(`${path}.${position}`, each))];
}

function recordOf({ type, title, fields, rules }: Table): RecordReference {
  const rows = Object.entries(fields).flatMap(([position, part]) => rowsOf(`${type}-${position}`, part));
  return { type, title, fields: rows, rules: rules.map(ruleOf) };
}

export function hl7Reference(profile: Profile): Reference {
  const { syntax, messages = {}, tables, rules = [], oneBatch, optionalTrailers } = profile;
  const types = Object.entries(messages);
  const namesByGrammar = new Map<string, string[]>();
  for (const [name, { grammar }] of types) {
    const notation = notationOf<string>(grammar, String);
    namesByGrammar.set(notation, [...(namesByGrammar.get(notation) ?? []), name]);
  }
  return {
    syntax,
    structure: oneBatch ? 'message+ | FHS? BHS message+ BTS FTS?' : 'FHS? (BHS? message* BTS?)+ FTS?',
    otherFields: '[A-Z][A-Z0-9]{2}-[1-9]\\d*(\\[\\d+\\])?(\\.[1-9]\\d*){0,2}',
    copies: ['verbatim'],
    rules: [
      ...[...namesByGrammar].map(([notation, names]) => error('segment-order', `${names.join(', ')}: ${notation}`)),
      ...[...new Set([...rules, ...types.flatMap(([, type]) => type.rules ?? [])])].map(ruleOf),
      ...(oneBatch ? [error('one-batch', 'A file with an envelope is a single batch. This rejects the file.')] : []),
      optionalTrailers
        ? warning('missing-trailer', 'A BHS has its BTS and an FHS its FTS.')
        : error('missing-trailer', 'A BHS has its BTS and an FHS its FTS. This rejects the file.'),
      ...syntaxRules,
    ],
    records: [...new Set([...tables, ...types.flatMap(([, type]) => type.tables ?? [])])].map(recordOf),
  };
}
