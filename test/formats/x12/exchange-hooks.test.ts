import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Reading } from '../../../lib/formats/reading.ts';
import { segmentOf } from '../../../lib/formats/x12/enveloping.ts';
import { anySetSettings } from '../../../lib/formats/x12/settings.ts';
import x12 from '../../../lib/formats/x12/x12.ts';
import x12813 from '../../../lib/formats/x12/x12-813.ts';
import { plain } from '../../../lib/records/record.ts';
import { read, written } from '../harness.ts';
import { orderFile, returnFile } from './interchanges.ts';

const party = (id, options = {}) => ({ id, name: id, identifiers: [id], options });
const outgoing = { id: 'file', at: new Date('2025-03-14T10:00:00Z'), numbers: async () => 7 };
const bytesOf = (format, { codec = format.codec, records, options }) =>
  written({ codec }, records, { options, tolerant: true });

function deliver(format, recipient, from, records) {
  const submission = { format: from, sender: party('amber'), records: () => records };
  return format.exchange.deliver({ ...outgoing, recipient, submissions: [submission] });
}

/** Runs the three hooks over a file from amber to heron, with no ledger. */
async function exchanged(format, content, options) {
  const reading = new Reading(format);
  const { scan } = reading;
  const [sender, heron] = [party('amber'), { ...party('heron', options), format: format.id }];
  const [staged, units, facts] = [[], [], {}];
  const ignore = () => {};
  let echo;
  const splitter = format.exchange.split({
    ...{
      scan,
      sender,
      facts,
      recipients: [heron],
      namesSender: ignore,
      claim: ignore,
      settles: ignore,
      markTest: ignore,
    },
    recipient: (id) => (id.toLowerCase() === 'heron' ? heron : undefined),
    send: (_, record) => staged.push({ ...plain(record), unit: scan.unit }),
    echo: (value) => {
      echo = value;
    },
  });
  scan.listener = {
    record: splitter.record,
    unit(unit) {
      splitter.unit(unit);
      units.push({ ...unit, echo });
    },
  };
  await reading.read(content);
  const verdict = reading.report();
  async function* outcomes() {
    for (const unit of units) yield { ...unit, accepted: verdict.status !== 'rejected' && !unit.rejected };
  }
  const answer = { coreId: 'core', fileName: 'sets.edi', facts, verdict, units: outcomes };
  const answers = await format.exchange.acknowledge({ ...outgoing, sender, answers: [answer] });
  const accepted = staged.filter(({ unit }) => !unit?.rejected);
  const delivery =
    verdict.status !== 'rejected' &&
    accepted.some(({ unit }) => unit) &&
    (await deliver(format, heron, format.id, accepted));
  return { verdict, answers, delivery };
}

test.each([
  [x12, orderFile({ version: '^*00501', asks: 1 }) + orderFile({ control: 502 })],
  [x12813, returnFile() + returnFile(undefined, { control: 502 })],
])(
  'however a file is damaged, its answers are valid X12 and its accepted sets can be delivered (%#)',
  async (format, text) => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.constantFrom(0, 1, 1, 1, 9),
      fc.constantFrom('', ...'*~:^|>\n 0Aé…\x07'),
    );
    const options = fc.constantFrom({}, { separators: { element: '|', component: '>', terminator: 133 } });
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), options, async (edits, given) => {
      const content = edits.reduce((each, [at, cut, put]) => each.slice(0, at) + put + each.slice(at + cut), text);
      const { verdict, answers, delivery } = await exchanged(format, content, given);
      expect(answers.length).toBeGreaterThan(0);
      for (const file of answers.filter((each) => each.records))
        expect((await read(x12, await bytesOf(format, file))).errors).toEqual([]);
      if (!delivery) return;
      const { errors, records } = await read(format, await bytesOf(format, delivery));
      expect([errors, records.total]).toEqual([[], verdict.records.accepted]);
    });
    await fc.assert(property, { seed: 997, numRuns: 300 });
  },
);

describe('a delivery of translated sets', () => {
  const records = [segmentOf('ST', '813'), segmentOf('N1', 'TP', 'STAR * FUELS')];

  test('gets an envelope though it has none, and another mark where the data holds the usual one', async () => {
    const file = await deliver(x12813, party('heron', { awaits997: true }), 'wi-fuel-xml', records);
    expect((await bytesOf(x12813, file)).toString().split('\n').slice(1, 5)).toEqual([
      'GS|TF|amber|heron|20250314|1000|7|X|004010~',
      'ST|813|0001~',
      'N1|TP|STAR * FUELS~',
      'SE|3|0001~',
    ]);
    expect(file.awaits).toEqual(['X12 7']);
  });

  test('may end its segments in a bare CR', async () => {
    const file = await deliver(
      x12813,
      party('heron', { separators: { element: 124, terminator: 13 } }),
      'wi-fuel-xml',
      records,
    );
    expect((await bytesOf(x12813, file)).toString()).toContain('\rST|813|0001\rN1|TP|STAR * FUELS\r');
  });
});

test.each([
  [{ element: '42', component: '0x3E', terminator: 10 }, true],
  [{ element: 255 }, true],
  [{ element: ':' }, false],
  [{ element: '2A' }, false],
  [{ element: 65 }, false],
  [{ element: 256 }, false],
  [{ element: 10 }, false],
  [{ component: '.' }, false],
])('the separators %j are allowed: %s', (separators, allowed) => {
  expect(anySetSettings.receives.safeParse({ separators }).success).toBe(allowed);
});
