import { x12 } from '../../records/x12/codec.ts';
import { defineFormat } from '../format.ts';
import { acknowledgeSets } from './acknowledge.ts';
import { deliverSets, refusesEncoding } from './deliver.ts';
import { anySetNotes } from './notes.ts';
import { sampleOrders } from './samples.ts';
import { splitSets } from './split.ts';

export default defineFormat({
  id: 'x12',
  title: 'ANSI X12, any transaction set and version',
  rejects: 'record',
  codec: x12(),
  sample: sampleOrders,
  settings: async () => (await import('./settings.ts')).anySetSettings,
  exchange: {
    split: splitSets,
    deliver: deliverSets,
    refusesEncoding,
    acknowledge: acknowledgeSets,
    mostMebibytes: 512,
  },
  notes: anySetNotes,
});
