import { type ZodType, z } from 'zod';
import type { Format } from '../formats/format.ts';
import { shapingProblems } from '../formats/output/settings.ts';
import { isOutputEncoding } from '../formats/output/shaping.ts';
import { vocabularyOf } from '../formats/output/vocabulary.ts';
import { plainWording } from '../formats/schema-wording.ts';
import { UsageError } from '../records/errors.ts';
import type { Fields } from '../records/record.ts';
import { type Config, formatsInUse, type Partner } from './config.ts';
import { configSchema } from './config-schema.ts';

const noOptions = z.strictObject({});

function problemsOf(schema: ZodType, value: unknown, path: readonly PropertyKey[] = []): string[] {
  const { error } = schema.safeParse(value, plainWording);
  return (error?.issues ?? []).map(
    (issue) => `${z.core.toDotPath([...path, ...issue.path]) || '(top)'}: ${issue.message}`,
  );
}

function refuse(source: string, problems: readonly string[]): void {
  if (problems.length > 0) throw new UsageError([`${source} is not valid:`, ...problems].join('\n  '));
}

/** Checks a sender's options for a format. Schemas only check: a format applies its own defaults. */
export async function checkOptions(format: Format, options: unknown, source: string): Promise<Fields> {
  refuse(source, problemsOf((await format.settings?.())?.sends ?? noOptions, options));
  return options as Fields;
}

/** Gives the configuration and its formats, or throws a UsageError that lists every mistake by its path. */
export async function checkConfig(
  value: unknown,
  load: (id: string) => Promise<Format>,
  source = 'The configuration',
): Promise<{ config: Config; formats: Format[] }> {
  refuse(source, problemsOf(configSchema, value));
  const config = value as Config;
  const formats = new Map<string, Format>();
  for (const id of formatsInUse(config)) {
    const format = await load(id).catch((error) => {
      if (!(error instanceof UsageError)) throw error;
    });
    if (format) formats.set(id, format);
  }
  const problems = sharedIdentifiers(config);
  for (const [index, partner] of config.partners.entries())
    problems.push(...(await entryProblems(config, formats, partner, index)));
  refuse(source, problems);
  // A format's fields may follow from its senders' options, which are sound by now.
  refuse(source, outputProblems(config, formats));
  return { config, formats: [...formats.values()] };
}

function outputProblems({ partners }: Config, formats: ReadonlyMap<string, Format>): string[] {
  return partners.flatMap(({ receives = [] }, index) =>
    receives.flatMap((entry, at) => {
      if (!entry.encoding && !entry.fields && !entry.hash && !entry.dictionary) return [];
      const senders = partners
        .filter(({ id }) => entry.senders?.includes(id) ?? true)
        .flatMap(({ sends = [] }) => sends.filter(({ format }) => format === entry.format));
      const format = formats.get(entry.format) as Format;
      const refusal = isOutputEncoding(entry.encoding) && format.exchange?.refusesEncoding?.(entry.options ?? {});
      const vocabulary = vocabularyOf(
        format,
        senders.map(({ options }) => options),
      );
      const problems = refusal ? [`encoding: cannot be honoured: ${refusal}`] : shapingProblems(entry, vocabulary);
      return problems.map((problem) => `partners[${index}].receives[${at}].${problem}`);
    }),
  );
}

function sharedIdentifiers({ partners }: Config): string[] {
  const owners = new Map<string, number>();
  return partners.flatMap(({ id, identifiers = [] }, index) =>
    [id, ...identifiers].flatMap((identifier) => {
      const owner = owners.get(identifier.toLowerCase()) ?? index;
      owners.set(identifier.toLowerCase(), owner);
      return owner === index ? [] : [`partners[${index}]: the ID ${identifier} already names partners[${owner}]`];
    }),
  );
}

async function entryProblems(
  config: Config,
  formats: ReadonlyMap<string, Format>,
  partner: Partner,
  index: number,
): Promise<string[]> {
  const problems: string[] = [];
  if (partner.sftp && partner.id.length < 3)
    problems.push(`partners[${index}].id: an SFTP user's name needs three characters`);
  if (partner.as2?.sends && !partner.sends?.some(({ format }) => format === partner.as2?.sends)) {
    problems.push(`partners[${index}].as2.sends: ${partner.as2.sends} is not among the formats that the partner sends`);
  }
  for (const side of ['sends', 'receives'] as const) {
    const entries = partner[side] ?? [];
    for (const [at, entry] of entries.entries()) {
      const path = `partners[${index}].${side}[${at}]`;
      const format = formats.get(entry.format);
      if (!format) {
        problems.push(`${path}.format: there is no format ${entry.format}; \`batchyard formats\` lists them`);
        continue;
      }
      if (entries.findIndex((each) => each.format === entry.format) !== at)
        problems.push(`${path}: ${entry.format} has an entry already`);
      const schema = (await format.settings?.())?.[side] ?? noOptions;
      problems.push(...problemsOf(schema, entry.options ?? {}, ['partners', index, side, at, 'options']));
    }
  }
  for (const [at, { format, senders = [], translatedFrom = [] }] of (partner.receives ?? []).entries()) {
    const path = `partners[${index}].receives[${at}]`;
    for (const sender of senders) {
      if (!config.partners.some(({ id }) => id === sender))
        problems.push(`${path}.senders: there is no partner ${sender}`);
    }
    for (const from of translatedFrom) {
      if (formats.get(from)?.translations?.[format]) continue;
      problems.push(
        `${path}.translatedFrom: ${formats.has(from) ? `${from} does not translate into ${format}` : `no partner sends ${from}`}`,
      );
    }
  }
  return problems;
}
