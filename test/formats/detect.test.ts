import { expect, test } from 'vitest';
import { loadFormat, loadFormats } from '../../lib/formats/catalogue.ts';
import { detect, headOf } from '../../lib/formats/detect.ts';
import { sampled } from './harness.ts';

const formats = await loadFormats();
const detected = (text) => detect(formats, headOf(Buffer.from(text)))?.id;

test.each(['A', 'x', '0', '2', '-', 'ab', '1234567890'])('a run of "%s" is of no format', (pattern) => {
  const run = (length) => pattern.repeat(length / pattern.length);
  for (const text of [run(80), run(470), run(100_000), `${run(470)}\r\n`.repeat(5)])
    expect(detected(text)).toBeUndefined();
});

test('one record over and over is still of its format', async () => {
  const { text } = await sampled(await loadFormat('wy-severance'), { records: 1 });
  expect(detected(text.repeat(100))).toBe('wy-severance');
});
