import { expect, test } from 'vitest';
import { sniffing } from '../../lib/records/sniff.ts';

test.each([
  [10, 3],
  [9000, 7],
  [9000, 5000],
])('a file of %i bytes in chunks of %i is sniffed once, and then read whole', (size, step) => {
  const file = Buffer.from(Array.from({ length: size }, (_, at) => at % 251));
  const [heads, chunks] = [[], []];
  const reader = sniffing((head) => {
    heads.push(head);
    return { push: (chunk) => chunks.push(chunk), end() {} };
  });
  for (let at = 0; at < size; at += step) reader.push(file.subarray(at, at + step));
  reader.end();
  expect(heads).toEqual([file.subarray(0, 4096)]);
  expect(Buffer.concat(chunks)).toEqual(file);
});
