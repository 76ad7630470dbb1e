import { aligned } from '../../lib/formats/aligned.ts';
import { loadFormats } from '../../lib/formats/catalogue.ts';
import { referencePage } from '../../lib/formats/reference-page.ts';
import { namedFormat, readOptions } from '../input.ts';
import { print, printJson } from '../output.ts';

export async function run(
  id: string | undefined,
  { json, options: path }: { json?: boolean; options?: string },
): Promise<undefined> {
  if (id === undefined) {
    const formats = (await loadFormats()).map(({ id, title }) => ({ id, title }));
    await (json ? printJson(formats) : print(aligned(formats.map(({ id, title }) => [id, title]))));
    return;
  }
  const format = await namedFormat(id);
  const options = await readOptions(format, path);
  const { title, rejects, notes, codec } = format;
  await (json
    ? printJson({ id: format.id, title, rejects, ...codec.reference(options), notes })
    : print(referencePage(format, options)));
}
