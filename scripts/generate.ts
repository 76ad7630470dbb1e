/** Rewrites the reference pages, samples and schemas: `npm run generate [-- FORMAT...]`. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { formatIds } from '../lib/formats/catalogue.ts';
import { generatedFor, generatedSchemas } from './generated.ts';

function save(files: ReadonlyMap<string, Buffer>): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

const named = process.argv.slice(2);
for (const id of named.length > 0 ? named : formatIds) {
  const files = await generatedFor(id);
  rmSync(`events/files/${id}`, { recursive: true, force: true });
  save(files);
}
save(generatedSchemas());
