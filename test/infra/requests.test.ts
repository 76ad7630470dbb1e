import { expect, test } from 'vitest';
import { adnRequests, countsOf } from './requests.ts';

test('an ADN file to four plans takes at most 100 requests, and the same ones for 1,000 records as for 10', async () => {
  const [small, large] = [await adnRequests(10), await adnRequests(1000)];
  expect(large.verdict).toMatchObject({ status: 'accepted', records: { accepted: 1001 } });
  expect(large.arrivals.map(({ kind }) => kind)).toEqual([...Array(4).fill('delivery'), 'acknowledgement']);
  expect(countsOf(large.calls)).toEqual(countsOf(small.calls));
  expect(large.calls.length).toBeLessThanOrEqual(100);
});
