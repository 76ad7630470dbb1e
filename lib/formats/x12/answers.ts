/** A recipient's 997s and TA1s, which settle the deliveries that they name and go no further. */
import { withoutZeros } from '../../records/x12/envelopes.ts';
import type { Segment } from '../../records/x12/segment.ts';
import type { Split } from '../handling.ts';

/** A delivery's interchange and its one group share a control number, so a TA1 and a 997 name it alike. */
export function referenceTo(control: string): string {
  return `X12 ${withoutZeros(control)}`;
}

/** A TA1 that accepts says only that the envelope was read, so the 997 is still awaited. */
export function takeTa1(split: Split, ta1: Segment): void {
  if (ta1.element(4).toUpperCase() === 'R') split.settles(referenceTo(ta1.element(1)), 'refused');
}

/** Takes the segments of one 997 or 999. */
export function answerReader(split: Split): (segment: Segment) => void {
  let [control, verdict] = ['', ''];
  return (segment) => {
    if (segment.type === 'AK1') control = segment.element(2);
    if (segment.type === 'AK9') verdict = segment.element(1).toUpperCase();
    if (segment.type !== 'SE') return;
    if (control === '' || verdict === '') {
      const message = 'The acknowledgement must name a group in AK102, and give its verdict in AK901.';
      split.scan.error('incomplete-acknowledgement', segment.place(), message, { firm: true });
    }
    if (split.scan.unit?.rejected) return;
    // A group accepted in part has lost sets, which someone must hear of.
    split.settles(referenceTo(control), verdict === 'A' || verdict === 'E' ? 'received' : 'refused');
  };
}
