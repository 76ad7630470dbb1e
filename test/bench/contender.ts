/** Times one way of reading one file, in a process of its own. Each starts from the same bytes, and counts what it read. */
import { readFileSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';

const { way, id, path, name } = JSON.parse(process.argv[2]);
const bytes = readFileSync(path);

function* chunks() {
  for (let at = 0; at < bytes.length; at += 65_536) yield bytes.subarray(at, at + 65_536);
}

function* texts() {
  const decoder = new StringDecoder();
  for (const chunk of chunks()) yield decoder.write(chunk);
}

/** The peer takes one layout for a whole file, so it gets that of the commonest record, without the fillers. */
async function fixedWidthOptions() {
  const layout =
    id === 'onrr-ogor'
      ? (await import('../../lib/formats/onrr/ogor-layouts.ts')).production
      : (await import('../../lib/formats/nena/v2-layouts.ts')).version2.files.ali.data;
  const fields = layout.slots
    .filter(({ field }) => !['filler', 'constant'].includes(field.traits.picture.kind))
    .map(({ name: property, field: { traits } }) => ({ property, column: traits.from, width: traits.room.width }));
  return { fields, eol: bytes.includes('\r\n') ? '\r\n' : '\n', allowLongerLines: true };
}

async function udsvParser() {
  const { inferSchema, initParser } = await import('udsv');
  return initParser(inferSchema(texts().next().value, { header: () => [] }));
}

const ways = {
  async validate() {
    const { loadFormat, validate } = await import('../../lib/index.ts');
    const format = await loadFormat(id);
    return async () => {
      const { status, records } = await validate(format, bytes, { fileName: name });
      if (status !== 'accepted') throw new Error(`The sample of ${id} is ${status}.`);
      return records.total;
    };
  },
  async parse() {
    const { loadFormat, parse } = await import('../../lib/index.ts');
    const format = await loadFormat(id);
    return async () => {
      let count = 0;
      for await (const record of parse(format, bytes, { fileName: name })) if (record.fields) count++;
      return count;
    };
  },
  'table look-up'() {
    const printable = new Uint8Array(256).fill(1, 32, 127);
    return () => {
      let count = 0;
      for (let at = 0; at < bytes.length; at++) count += printable[bytes[at]];
      return count;
    };
  },
  async '@evologi/fixed-width, whole'() {
    const [{ parse }, options] = await Promise.all([import('@evologi/fixed-width'), fixedWidthOptions()]);
    return () => parse(bytes, options).length;
  },
  async '@evologi/fixed-width, streaming'() {
    const [{ Parser }, options] = await Promise.all([import('@evologi/fixed-width'), fixedWidthOptions()]);
    return () => {
      const parser = new Parser(options);
      let count = 0;
      for (const chunk of chunks()) for (const _ of parser.write(chunk)) count++;
      return count + [...parser.end()].length;
    };
  },
  async 'udsv, whole'() {
    const parser = await udsvParser();
    return () => parser.stringArrs(bytes.toString()).length;
  },
  async 'udsv, streaming'() {
    const parser = await udsvParser();
    return () => {
      let count = 0;
      const take = () => void count++;
      for (const text of texts()) parser.chunk(text, parser.stringArrs, take);
      parser.end();
      return count;
    };
  },
  async '@medplum/core'() {
    const { Hl7Message } = await import('@medplum/core');
    return () => {
      // It takes one message at a time.
      const text = bytes.toString();
      let count = 0;
      for (let at = 0; at < text.length; ) {
        const end = text.indexOf('\rMSH|', at) + 1 || text.length;
        if (Hl7Message.parse(text.slice(at, end)).segments.length > 1) count++;
        at = end;
      }
      return count;
    };
  },
  async 'node-x12, whole'() {
    const { X12Parser } = await import('node-x12');
    return () => new X12Parser().parse(bytes.toString()).functionalGroups.flatMap((group) => group.transactions).length;
  },
  async 'node-x12, streaming'() {
    const [{ X12Parser }, { Readable }] = await Promise.all([import('node-x12'), import('node:stream')]);
    return () =>
      new Promise((resolve, reject) => {
        let count = 0;
        const segments = Readable.from(chunks()).pipe(new X12Parser());
        segments.on('data', () => count++);
        segments.on('end', () => resolve(count)).on('error', reject);
      });
  },
  async saxes() {
    const { SaxesParser } = await import('saxes');
    return () => {
      const parser = new SaxesParser();
      let count = 0;
      parser.on('opentag', () => count++);
      for (const text of texts()) parser.write(text);
      parser.close();
      return count;
    };
  },
};

const read = await ways[way]();
// The first half second warms the compiler, and is not timed.
const warmed = performance.now() + 500;
do await read();
while (performance.now() < warmed);
const [started, used] = [performance.now(), process.cpuUsage()];
let [passes, count] = [0, 0];
do {
  count = await read();
  passes++;
} while (performance.now() - started < 400);
const { user, system } = process.cpuUsage(used);
const seconds = (performance.now() - started) / 1e3 / passes;
console.log(JSON.stringify({ count, seconds, cpuSeconds: (user + system) / 1e6 / passes }));
