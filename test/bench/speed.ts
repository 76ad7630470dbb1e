import { join } from 'node:path';
import { atLeast, inProcess, interleaved, median, sampleOfSize, table } from './measure.ts';

const fixedWidth = ['@evologi/fixed-width, whole', '@evologi/fixed-width, streaming'];
const races = {
  'onrr-ogor': { peers: fixedWidth, targets: { validate: 3, parse: 1.2 } },
  'nena-v2.1': { peers: fixedWidth, targets: { validate: 3, parse: 1.2 } },
  'fl-fuel-csv': { peers: ['udsv, whole', 'udsv, streaming'], targets: { validate: 1 } },
  'hl7-uhc-adt': { peers: ['@medplum/core'], targets: { validate: 3 } },
  'x12-813': { peers: ['node-x12, whole', 'node-x12, streaming'], targets: { validate: 5 } },
  'wi-fuel-xml': { peers: ['saxes'], targets: { validate: 0.7 } },
};

/** The product beside its peers. A peer that offers it is run both on the whole file and as a stream that keeps nothing. */
export async function speed({ rounds = 7, format }) {
  for (const [id, { peers, targets }] of Object.entries(races)) {
    if (format && !format.includes(id)) continue;
    const file = await sampleOfSize(id, 20e6);
    const ways = [...Object.keys(targets), ...peers, 'table look-up'];
    const results = await interleaved(rounds, ways, async (way) => {
      const result = await inProcess([join(import.meta.dirname, 'contender.ts'), JSON.stringify({ way, id, ...file })]);
      if (result.count < file.records) throw new Error(`${way} read ${result.count} of ${file.records} records.`);
      return result;
    });
    const rate = (way, clock = 'seconds') =>
      file.size / 1e6 / median(results[ways.indexOf(way)].map((result) => result[clock]));
    const ratios = (way, peer) => [
      atLeast(rate(way) / rate(peer), targets[way]),
      (rate(way, 'cpuSeconds') / rate(peer, 'cpuSeconds')).toFixed(2),
    ];
    table(
      [
        `${id}, ${(file.size / 1e6).toFixed(1)} MB`,
        'MB/s',
        'of the look-up',
        ...peers.flatMap((peer) => [`times ${peer}`, 'by CPU time']),
      ],
      ...ways.map((way) => [
        way,
        rate(way).toFixed(0),
        `${((100 * rate(way)) / rate('table look-up')).toFixed(0)}%`,
        ...(way in targets ? peers.flatMap((peer) => ratios(way, peer)) : []),
      ]),
    );
  }
}
