import { expect, test } from 'vitest';
import { inspect } from '../../cli/console/inspection.ts';
import { linesFrom } from '../../cli/console/lines.ts';
import { resultsAsSent } from '../../cli/console/results.ts';
import { Shelf } from '../../cli/console/shelf.ts';
import { formatIds, loadFormat } from '../../lib/formats/catalogue.ts';
import { decodeAll } from '../../lib/records/decode.ts';
import { withCell } from '../formats/harness.ts';
import { sampleOf, vsp, vspLine } from './desk.ts';

const inspected = async (id, content, options) =>
  inspect({ name: 'file.txt', bytes: Buffer.from(content) }, await loadFormat(id), options);
const cells = ({ text, fields }) =>
  Object.fromEntries(fields.map(([name, from, to]) => [name, text.slice(from - 1, to)]));

test.each(formatIds)("%s: the lines are the whole sample, and each record's fields have their places", async (id) => {
  const { name, content } = await sampleOf(id, { records: 3 });
  const inspection = await inspect({ name, bytes: content }, await loadFormat(id));
  expect(inspection.lines.join('')).toBe(decodeAll(content));
  const bare = inspection.reference.records.filter(({ fields }) => fields.length === 0).map(({ type }) => type);
  const read = linesFrom(inspection, 1, 500).filter(({ type, text }) => type && text !== type && !bare.includes(type));
  expect(read.length).toBeGreaterThan(0);
  // An XML element carries its name.
  if (!content.toString().startsWith('<')) expect(read.filter(({ fields }) => fields.length === 0)).toEqual([]);
});

test('an interchange on one line is shown a segment to a line', async () => {
  const { text } = await sampleOf('x12', { records: 1 });
  const lines = linesFrom(await inspected('x12', text.replace(/[\r\n]/g, '')), 1, 500);
  expect(lines.map((line) => line.text)).toEqual(text.trim().split(/\r?\n/));
  expect(cells(lines[2])).toMatchObject({ ST01: '850' });
});

test('blank lines keep their numbers, and UTF-16 is shown as text', async () => {
  const lines = linesFrom(await inspected(vsp, Buffer.from(`\ufeff\r\n${vspLine(421111111001)}`, 'utf16le')), 1, 10);
  expect(lines).toHaveLength(2);
  expect(cells(lines[1])).toMatchObject({ permitNumber: '421111111001', returnType: 'O' });
});

test('a secret field is masked, and a cell of several lines stays with its record', async () => {
  const { text } = await sampleOf('mo-workers-comp', { records: 2 });
  const [header, first, second] = withCell(text, 2, 1, 'none').split(/(?<=\n)/);
  const long = first.replace(/Slipped on|Strained the/, '$&\r\n').replace(/(Strained.*box\.)/s, '"$1"');
  const inspection = await inspected('mo-workers-comp', header + long + second);
  expect(cells(linesFrom(inspection, 4, 1)[0]).ssn).toBe('*********');
  expect(resultsAsSent(inspection, 'failed').content).toEqual([header + long]);
  expect(resultsAsSent(inspection, 'accepted').content).toEqual([header + second]);
});

test('a preview reads only the beginning of a long file', async () => {
  const content = Array.from({ length: 20_000 }, (_, index) => vspLine(421000000001 + index)).join('');
  const { records, lines, outcome } = await inspected(vsp, content, { first: 10 });
  expect(records.length).toBeGreaterThan(10);
  expect(lines.length).toBeLessThan(2000);
  expect(outcome.findings).toEqual([]);
});

test('a shelf lets go of what was used longest ago', () => {
  const shelf = new Shelf(2, () => 1);
  const [first, second] = [shelf.put('a'), shelf.put('b')];
  shelf.get(first);
  shelf.put('c');
  expect(shelf.get(first)).toBe('a');
  expect(() => shelf.get(second)).toThrow('no longer holds');
});
