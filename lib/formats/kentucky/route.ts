import { StateRouter, stateOf } from '../fuel/route.ts';
import type { Split, Splitter } from '../handling.ts';
import type { ReportRecord } from './report.ts';

export function splitReport(split: Split): Splitter<ReportRecord> {
  const router = new StateRouter(split, 'KY');
  let filer: string | undefined;
  return {
    record(record) {
      const { filerFein } = record.fields;
      if (filerFein && filerFein !== filer) split.namesSender(filerFein, record.place('filerFein'));
      filer = filerFein;
      if (record.type === 'zeroActivity') return router.other(record);
      const { originTerminal, originState, destinationTerminal, destinationState } = record.fields;
      router.movement(record, [stateOf(originTerminal, originState), stateOf(destinationTerminal, destinationState)]);
    },
  };
}
