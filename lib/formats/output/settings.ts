/** The part of a recipient's entry that shapes its files, and its checks. */
import { z } from 'zod';
import { idKey, isEncoding, lackOf } from '../prodbse/dictionary.ts';
import { dictionarySchema } from '../prodbse/settings.ts';
import { typeKey } from './output.ts';
import { columnOf, covers, overlap, withoutRepetitions } from './paths.ts';
import { hashLength } from './select.ts';
import { isOutputEncoding, outputEncodings, type Shaping } from './shaping.ts';
import type { Vocabulary } from './vocabulary.ts';

const names = z.array(z.string().min(1)).min(1).optional();

export const shapingSchema = {
  encoding: z
    .enum(['native', ...outputEncodings])
    .optional()
    .describe("How its records are written. The usual is native, the format's own file."),
  fields: names.describe('The only fields that it gets. Needs an encoding.'),
  hash: names.describe('The fields that it gets as keyed hashes. Needs an encoding.'),
  dictionary: dictionarySchema.optional().describe('For delimited, positional, hybrid and encoded.'),
};

const simplified = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

function nameProblem(name: string, { fields, others, copies }: Vocabulary): string | undefined {
  if (fields.some((field) => field.name === name || field.name.startsWith(`${name}.`))) return undefined;
  const meant = fields.find((field) => simplified(field.name) === simplified(name))?.name;
  if (meant) return `the format has no field ${name}; it has ${meant}`;
  if (name !== withoutRepetitions(name)) return `${name} must have no repetition number: a name stands for them all`;
  if (others?.test(name) && !copies.some((copy) => covers(copy, name))) return undefined;
  return `the format has no field ${name}; \`batchyard formats ID\` lists them`;
}

/** All that would keep a recipient from getting what its entry asks for, each as `setting: why`. */
export function shapingProblems(shaping: Shaping, vocabulary: Vocabulary): string[] {
  const { encoding, fields, hash = [], dictionary } = shaping;
  if (!isOutputEncoding(encoding)) {
    return (['fields', 'hash', 'dictionary'] as const)
      .filter((setting) => shaping[setting])
      .map(
        (setting) =>
          `${setting}: cannot be honoured in the format's own file; choose an encoding, such as jsonl or csv`,
      );
  }
  const problems = (['fields', 'hash'] as const).flatMap((setting) =>
    (shaping[setting] ?? []).flatMap((name, index) => {
      const unused = setting === 'hash' && fields?.some((each) => overlap(each, name)) === false;
      const problem = nameProblem(name, vocabulary) ?? (unused ? `${name} is not among the fields` : undefined);
      return problem ? [`${setting}[${index}]: ${problem}`] : [];
    }),
  );
  if (!isEncoding(encoding) || encoding === 'key-value')
    return dictionary ? [...problems, `dictionary: ${encoding} has no use for one`] : problems;
  const lack = lackOf(encoding, dictionary);
  if (lack) return [...problems, `dictionary: ${encoding} needs ${lack}`];
  if (encoding === 'encoded' && hash.some((name) => name !== idKey))
    problems.push('hash: a hash has no code, so it cannot be encoded');
  return problems.length > 0 ? problems : dictionaryProblems(shaping, vocabulary);
}

function dictionaryProblems({ encoding, fields, hash = [], dictionary }: Shaping, vocabulary: Vocabulary): string[] {
  if (!dictionary) return [];
  const among = (list: readonly string[], path: string): boolean => list.some((name) => covers(name, path));
  const problems = dictionary.fields.flatMap(({ key, width = 0 }, index) => {
    const name = withoutRepetitions(key);
    const spelled = vocabulary.fields.filter((field) => field.name === name && /^(text|digits|code)$/.test(field.kind));
    const widest = among(hash, name) ? hashLength : Math.max(0, ...spelled.map((field) => field.width ?? 0));
    const narrow =
      encoding === 'positional' && width < widest && `${key} may have ${widest} characters; widen it, or choose hybrid`;
    const problem = key === typeKey ? undefined : (nameProblem(name, vocabulary) ?? narrow);
    return problem ? [`dictionary.fields[${index}]: ${problem}`] : [];
  });
  if (encoding === 'hybrid') return problems;
  const keys = dictionary.fields.map(({ key }) => withoutRepetitions(key));
  const listed = vocabulary.fields
    .filter(({ kind, computed }) => kind !== 'filler' && !computed)
    .map(({ name }) => name);
  const due = vocabulary.isOpen ? (fields ?? []) : listed.filter((name) => !fields || among(fields, name));
  const left = [...new Set(due)].filter(
    (name) => name !== idKey && !keys.some((key) => overlap(name, columnOf(key)) || overlap(name, key)),
  );
  if (left.length > 0)
    problems.push(`dictionary: has no place for ${left.join(', ')}; add them, or leave them out of fields`);
  return problems;
}
