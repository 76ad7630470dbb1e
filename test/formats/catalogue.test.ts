import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadFormats } from '../../lib/formats/catalogue.ts';
import { detect, headOf } from '../../lib/formats/detect.ts';
import { validate } from '../../lib/formats/files.ts';
import { generatedFor, generatedSchemas } from '../../scripts/generated.ts';
import { read, sampled, written } from './harness.ts';

const formats = await loadFormats();
const seeded = (numRuns) => ({ seed: 20_250_314, numRuns });
const samples = fc.record({ seed: fc.nat(), records: fc.integer({ min: 1, max: 30 }) });
const damages = fc.array(
  fc.record({
    at: fc.nat(),
    remove: fc.constantFrom(0, 1, 1, 1, 2, 40),
    insert: fc.oneof(fc.uint8Array({ maxLength: 2 }), fc.constantFrom(...' 09A,|"\n-.é').map(Buffer.from)),
  }),
  { minLength: 1, maxLength: 3 },
);

function damaged(content, changes) {
  return changes.reduce((bytes, { at, remove, insert }) => {
    const from = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, from), insert, bytes.subarray(from + remove)]);
  }, content);
}

function* chunked(bytes, sizes) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

test('the schemas are those that the code gives', () => {
  for (const [path, content] of generatedSchemas()) expect(readFileSync(path, 'utf8')).toBe(content.toString());
});

describe.each(formats.map((format) => [format.id, format]))('%s', (id, format) => {
  test('is the default export of a module named for it', async () => {
    const [path] = globSync(`lib/formats/*/${id}.ts`);
    expect((await import(`../../${path}`)).default).toBe(format);
  });

  test('has the reference page and the sample that its declaration gives', async () => {
    for (const [path, content] of await generatedFor(id))
      expect(readFileSync(path, 'latin1')).toBe(content.toString('latin1'));
  });

  test('gives samples with no finding, which parse and write give back byte for byte', async () => {
    const property = fc.asyncProperty(samples, async (options) => {
      const { name, content, text } = await sampled(format, options);
      const { findings, parsed } = await read(format, content, { fileName: name });
      expect(findings).toEqual([]);
      expect((await written(format, JSON.parse(JSON.stringify(parsed)))).toString('latin1')).toBe(text);
    });
    await fc.assert(property, seeded(10));
  });

  test('is detected from its sample', async () => {
    for (const records of [1, 200]) {
      const { name, content } = await sampled(format, { records });
      expect(detect(formats, headOf(content, name))?.id).toBe(id);
    }
  });

  test('reads a file alike, sound or damaged, however it is cut into chunks', async () => {
    const { content } = await sampled(format, { records: 60 });
    const sizes = fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(fc.option(damages, { nil: [] }), sizes, async (changes, cuts) => {
      const bytes = damaged(content, changes);
      expect(await read(format, chunked(bytes, cuts))).toEqual(await read(format, bytes));
    });
    await fc.assert(property, seeded(15));
  });

  test('answers damaged bytes with findings, and can deliver whatever it accepts', async () => {
    const { content } = await sampled(format, { records: 4 });
    const property = fc.asyncProperty(damages, async (changes) => {
      const bytes = damaged(content, changes);
      const { status, errors, parsed, findings } = await read(format, bytes);
      expect(status === 'accepted').toBe(errors.length === 0);
      expect((await validate(format, bytes)).findings).toEqual(findings);
      if (status !== 'accepted') return;
      const again = await read(format, await written(format, parsed, { tolerant: true }));
      expect(again.errors).toEqual([]);
      expect(again.parsed.map(({ type }) => type)).toEqual(parsed.map(({ type }) => type));
    });
    await fc.assert(property, seeded(150));
  });

  test('refuses an empty file and a PDF by name', async () => {
    expect((await read(format, '')).errors).toEqual(['1:empty-file']);
    expect((await read(format, '%PDF-1.7\n')).findings[0].message).toContain('a PDF document');
  });
});
