import type { ParsedRecord } from '../../records/record.ts';
import { StateRouter } from '../fuel/route.ts';
import type { Split, Splitter } from '../handling.ts';
import { stateOf } from './locations.ts';

const statesOf = ({ fields }: ParsedRecord): (string | undefined)[] =>
  [fields.origin, fields.destination].map((location) => stateOf(String(location ?? '')));

/** For both files: the comma-delimited one has only movements. */
export function splitReturn(split: Split): Splitter {
  const router = new StateRouter(split, 'FL');
  return {
    record(record) {
      const filer = record.type === '00' && record.fields.companyFein;
      if (filer) split.namesSender(String(filer), record.place('companyFein'));
      if (record.type === '00' || record.type === '01') router.heading(Number(record.type), record);
      else router.movement(record, statesOf(record));
    },
    end: () => router.include(),
  };
}
