import { x12 } from '../../records/x12/codec.ts';
import { defineFormat } from '../format.ts';
import { returnIntoXml } from './movement-reader.ts';
import { sampleReturns } from './samples.ts';
import { fuelSchedules } from './schedules.ts';

export default defineFormat({
  id: 'x12-813',
  title: 'X12 813 motor fuel tax return',
  // A partner's interchange numbers are one series, whatever the sets within.
  family: 'x12',
  rejects: 'record',
  codec: x12(fuelSchedules),
  sample: sampleReturns,
  settings: async () => (await import('../fuel/settings.ts')).fuelSettings,
  translations: { 'wi-fuel-xml': { start: returnIntoXml } },
  notes: [],
});
