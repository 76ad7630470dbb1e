import { StateRouter, stateOf } from '../fuel/route.ts';
import type { Delivery, RecordFile, Split, Splitter } from '../handling.ts';
import type { FilingRecord } from './filing.ts';

export function splitFiling(split: Split): Splitter<FilingRecord> {
  const router = new StateRouter(split, 'WI');
  return {
    record(record) {
      switch (record.type) {
        case 'MotorFuelsFiling': {
          const { SubmissionId } = record.fields;
          router.heading(0, record);
          if (!SubmissionId) return;
          split.facts.submissionId = SubmissionId;
          const message = 'This SubmissionId was accepted before, as {earlier}. Give the return another sequencer.';
          split.claim({
            key: SubmissionId,
            expect: 'new',
            otherwise: { code: 'submission-id-reused', place: record.place('SubmissionId'), message },
          });
          return;
        }
        case 'MotorFuelsHeader': {
          const { Filer, OriginalSubmissionId } = record.fields;
          router.heading(1, record);
          for (const name of ['StateLicenseNumber', 'FEIN'] as const) {
            if (Filer?.[name]) split.namesSender(Filer[name], record.place(`Filer/${name}`));
          }
          if (!OriginalSubmissionId) return;
          const place = record.place('OriginalSubmissionId');
          const message = 'No return with this OriginalSubmissionId has been accepted from this filer.';
          if (OriginalSubmissionId === split.facts.submissionId) split.scan.error('unknown-original', place, message);
          else
            split.claim({
              key: OriginalSubmissionId,
              expect: 'known',
              otherwise: { code: 'unknown-original', place, message },
            });
          return;
        }
        case 'TerminalOperatorReport':
        case 'SupplierReport':
        case 'CarrierReport':
          router.heading(2, record);
          return;
        case 'TerminalOperatorSchedule':
        case 'SupplierSchedule':
        case 'CarrierSchedule': {
          const { fields } = record;
          const places = [
            fields.Origin,
            fields.Destination,
            'RevisedDestination' in fields ? fields.RevisedDestination : undefined,
          ];
          router.movement(
            record,
            places.map((place) => stateOf(place?.TerminalCode, place?.State ?? place?.Province)),
          );
          return;
        }
        default:
          router.other(record);
      }
    },
    end: () => router.include(),
  };
}

/** The file must be named for its SubmissionId, whatever the submission was called or translated from. */
export async function deliverFiling({ submissions: [submission] }: Delivery): Promise<RecordFile> {
  if (!submission) throw new RangeError('A delivery has at least one submission.');
  let name = submission.coreId;
  for await (const { fields } of submission.records()) {
    if (/^\w{20}$/.test(String(fields.SubmissionId))) name = String(fields.SubmissionId);
    break;
  }
  return { name: `${name}.xml`, records: submission.records() };
}
