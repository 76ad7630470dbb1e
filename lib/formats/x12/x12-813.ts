import { x12 } from '../../records/x12/codec.ts';
import { defineFormat } from '../format.ts';
import { acknowledgeSets } from './acknowledge.ts';
import { copiesByState } from './copies.ts';
import { deliverSets, refusesEncoding } from './deliver.ts';
import { returnIntoXml } from './movement-reader.ts';
import { fuelReturnNotes } from './notes.ts';
import { sampleReturns } from './samples.ts';
import { fuelSchedules } from './schedules.ts';
import { splitSets } from './split.ts';

export default defineFormat({
  id: 'x12-813',
  title: 'X12 813 motor fuel tax return',
  // A partner's interchange numbers are one series, whatever the sets within.
  family: 'x12',
  rejects: 'record',
  codec: x12(fuelSchedules),
  sample: sampleReturns,
  settings: async () => (await import('./settings.ts')).fuelReturnSettings,
  translations: { 'wi-fuel-xml': { start: returnIntoXml } },
  exchange: {
    split: (split) => splitSets(split, copiesByState),
    deliver: (delivery) => deliverSets(delivery, fuelSchedules.functionalId),
    refusesEncoding,
    acknowledge: acknowledgeSets,
    mostMebibytes: 512,
  },
  notes: fuelReturnNotes,
});
