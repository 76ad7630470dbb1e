import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { configSchema } from '../lib/exchange/config-schema.ts';
import { loadFormat } from '../lib/formats/catalogue.ts';
import { declarationSchema } from '../lib/formats/declared/schema.ts';
import { sample } from '../lib/formats/files.ts';
import { referencePage } from '../lib/formats/reference-page.ts';

/** The files that are made from a format's declaration, by their paths. */
export async function generatedFor(id: string): Promise<Map<string, Buffer>> {
  const format = await loadFormat(id);
  const { name, bytes } = sample(format, { records: 4 });
  return new Map([
    [`docs/formats/${id}.md`, Buffer.from(referencePage(format))],
    [`events/files/${id}/${name}`, await buffer(bytes)],
  ]);
}

export function generatedSchemas(): Map<string, Buffer> {
  const spelled = (schema: z.ZodType): Buffer => Buffer.from(`${JSON.stringify(z.toJSONSchema(schema), null, 2)}\n`);
  return new Map([
    ['docs/config.schema.json', spelled(configSchema)],
    ['docs/format.schema.json', spelled(declarationSchema)],
  ]);
}
