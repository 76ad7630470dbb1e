import type { Codec, FieldReference, Head, Reference, RuleReference } from '../../records/codec.ts';
import type { Severity } from '../../records/finding.ts';
import type { Draft, Fields } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import type { Delivery, RecordFile } from '../handling.ts';
import { idKey, idWidth, nameEnding, type ProdbseOptions, statedIn } from './dictionary.ts';
import { isHeading } from './guess.ts';
import { prodbseReader } from './read.ts';
import { prodbseWriter } from './write.ts';

const rules: readonly (readonly [string, Severity, string])[] = [
  ['invalid-id', 'error', 'Each line begins with an AshID of letters and digits.'],
  ['unusual-id', 'warning', 'An AshID is 40 upper-case hex digits.'],
  ['invalid-pair', 'error', 'A pair is a key, a dash or an equals sign, and a value.'],
  ['repeated-key', 'warning', 'A key comes once in a record, or in a header.'],
  ['conflicting-key', 'error', 'A key has one value in a record, whether from pairs, columns or codes.'],
  ['unknown-key', 'warning', 'With a dictionary, the key of each pair is in it.'],
  ['unknown-code', 'error', 'Each code is in the dictionary.'],
  ['field-count', 'error', 'Each delimited value stands under a named field.'],
  ['line-length', 'error', "A positional or hybrid line's columns end where the dictionary says."],
  ['missing-header', 'error', 'A delimited-header file begins with a header whose first cell is AshID.'],
  ['second-header', 'error', 'No header stands among the records.'],
  ['dictionary-needed', 'error', 'The options hold all of the dictionary that the encoding needs.'],
  ['dictionary-mismatch', 'error', "A fingerprint in the file's name is that of the dictionary."],
  ['encoding-mismatch', 'error', "An encoding in the file's name is that of the options."],
];

function reference(options: Fields = {}): Reference {
  const { dictionary } = options as ProdbseOptions;
  const field = (name: string, index: number, width: number | undefined): FieldReference => ({
    name,
    position: String(index + 1),
    kind: 'text',
    picture: width ? `X(${width})` : 'X',
    width,
    required: name === idKey,
  });
  const listed = dictionary?.fields.map(({ key, width }, index) => field(key, index + 1, width)) ?? [];
  return {
    syntax: 'Lines of an ID and its values, in one of six encodings, written with LF.',
    records: [{ type: 'record', fields: [field(idKey, 0, idWidth), ...listed], rules: [] }],
    otherFields: dictionary ? undefined : '.+',
    rules: rules.map(([code, severity, says]): RuleReference => ({ code, severity, says })),
  };
}

function recognize({ text, fileName }: Head): number {
  const lines = text.split(/[\r\n]+/, 5).filter(Boolean);
  if (isHeading(lines[0] ?? '') || statedIn(fileName).fingerprint) return 0.95;
  return (0.9 * lines.filter((line) => /^"?(?=\d{0,39}[A-F])[0-9A-F]{40}/i.test(line)).length) / (lines.length || 1);
}

const codec: Codec = { reader: prodbseReader, writer: prodbseWriter, recognize, reference };

function sample({ random, records, sequence }: SampleRequest): Sample {
  const band = (): string => String(random.integer(1, 24)).padStart(2, '0');
  function* drafts(): Generator<Draft> {
    for (let made = 0; made < records; made++) {
      const fields: Record<string, string> = { [idKey]: random.characters(idWidth, '0123456789ABCDEF') };
      for (const key of ['1270', '1280', '2507', '4151']) if (random.chance(90)) fields[key] = band();
      for (const key of ['1271', '1274', '1281'])
        if (random.chance(80)) fields[key] = band() + random.pick([...'CMSX']);
      if (random.chance(15)) fields.byr = String(random.integer(1940, 2005));
      yield { type: 'record', fields };
    }
  }
  return { name: `extract-${sequence}.txt`, records: drafts() };
}

/** The sender's file name may state its own encoding and dictionary, which are not those of the delivery. */
function deliver({ id, submissions }: Delivery): RecordFile {
  async function* records(): AsyncGenerator<Draft> {
    for (const submission of submissions) yield* submission.records();
  }
  return { name: `prodbse-${id}${nameEnding('key-value', undefined)}`, records: records() };
}

export default defineFormat({
  id: 'prodbse',
  title: 'Anonymized ProdBse extract, in six encodings',
  rejects: 'record',
  codec,
  sample,
  settings: async () => (await import('./settings.ts')).settings,
  exchange: { deliver },
  notes: [
    '## The encodings',
    `| Encoding | After the AshID | Needs from the dictionary |
| --- | --- | --- |
| \`key-value\` | \`\\|1270-11\\|byr-1941\` | Nothing |
| \`delimited\` | \`\\|11\\|\\|1941\` | The order of the fields |
| \`delimited-header\` | The same, under a line \`AshID\\|1270\\|1271\\|byr\` | Nothing to read it; the order to \`write\` it |
| \`positional\` | \`11   1941\` | The order and each \`width\` |
| \`hybrid\` | \`11   \\|byr=1941\` | The order, each \`width\`, and which fields are \`sparse\` |
| \`encoded\` | \`\\|aaaaa\\|aaaad\` | Each field's \`codes\` |`,
    `- A record's fields are \`ashId\` and one string for each key that has a value. Values are trimmed and otherwise kept as they are: \`113\` in a delimited feed does not become the \`11\` of a key-value feed.
- The encoding is the one in the options, or in the file's name (\`march.hybrid.txt\`). Otherwise it is told from the first 20 lines.
- A key ends at its first \`-\` or \`=\`. Pipes at the end of a line are passed over. Tabs or commas in place of pipes, and lines that end early, draw a warning.
- The specification has no escape. Batchyard writes and reads \`\\x7C\` for a pipe, \`\\x0A\` for a line feed, and likewise for other control characters, a quote that opens a value, a backslash before an \`x\`, and \`-\` or \`=\` in a key.
- Columns count characters, and the AshID takes 40. A hybrid line takes a value that is too wide for its columns as a pair.`,
    '## The dictionary',
    "It stands in the `options` of a sender's entry, or in the file that `--options` names. Sparse fields come last.",
    `\`\`\`json
{ "encoding": "hybrid",
  "dictionary": { "fields": [
    { "key": "1270", "width": 2, "codes": { "aaaaa": "11", "aaaab": "20" } },
    { "key": "1271", "width": 3, "codes": { "aaaac": "08X" } },
    { "key": "byr", "width": 4, "sparse": true, "codes": { "aaaad": "1941" } } ] } }
\`\`\``,
    "A file whose name holds `.dict-<fingerprint>` is refused unless the dictionary at hand has that fingerprint. Deliveries that need a dictionary are named so. [Recipients' outputs](../outputs.md) shows how to convert a file, derive its dictionary and compare the sizes.",
    '## In the exchange',
    'Every recipient gets every accepted record, as `key-value` unless its entry has an `encoding`. The sender gets the JSON and text reports.',
  ],
});
