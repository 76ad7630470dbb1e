import { x12 } from '../../records/x12/codec.ts';
import { defineFormat } from '../format.ts';
import { sampleOrders } from './samples.ts';

export default defineFormat({
  id: 'x12',
  title: 'ANSI X12, any transaction set and version',
  rejects: 'record',
  codec: x12(),
  sample: sampleOrders,
  notes: [],
});
