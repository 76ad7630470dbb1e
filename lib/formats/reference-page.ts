import type { FieldReference, RecordReference, RuleReference } from '../records/codec.ts';
import type { Fields } from '../records/record.ts';
import type { Format } from './format.ts';

const cell = (text: string): string => text.replaceAll('|', '\\|').replaceAll('<', '&lt;');
const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  return [[heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')];
}

function fieldRow({ name, position, kind, picture, required, computed, choices, about }: FieldReference): string[] {
  const use = kind === 'filler' ? 'blank' : computed ? 'computed' : required ? 'required' : 'optional';
  return [
    cell(position),
    code(name),
    cell(picture),
    use,
    [choices?.map(code).join(' '), about && cell(about)].filter(Boolean).join('. '),
  ];
}

function ruleTable(rules: readonly RuleReference[]): string[] {
  return table(
    ['Code', 'Severity', 'Rule'],
    rules.map((rule) => [code(rule.code), rule.severity, cell(rule.says)]),
  );
}

function recordSection({ type, title, fields, rules }: RecordReference): string[] {
  const heading = `### ${code(type)}${title ? `: ${title}` : ''}`;
  return [
    heading,
    ...table(['Position', 'Field', 'Picture', 'Use', 'Values'], fields.map(fieldRow)),
    ...ruleTable(rules),
  ];
}

/** A format's page, in Markdown, from its declaration and a sender's options. */
export function referencePage(
  { id, title, rejects, notes, codec, translations = {} }: Format,
  options?: Fields,
): string {
  const { syntax, structure, records, rules } = codec.reference(options);
  const targets = Object.keys(translations).map(code);
  const blocks = [
    `# ${code(id)}: ${title}`,
    `${syntax} One bad record rejects ${rejects === 'file' ? 'the file' : 'only itself'}.`,
    ...(structure ? [`Structure: \`${structure}\``] : []),
    ...(targets.length > 0 ? [`Translates into ${targets.join(', ')}.`] : []),
    ...notes,
    ...(rules.length > 0 ? ['## Rules of the file', ...ruleTable(rules)] : []),
    ...(records.length > 0 ? ['## Records', ...records.flatMap(recordSection)] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
