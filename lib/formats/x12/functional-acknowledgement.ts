/** The 997. */
import type { Finding } from '../../records/finding.ts';
import type { Draft } from '../../records/record.ts';
import type { Separators } from '../../records/x12/separators.ts';
import { clashIn } from '../../records/x12/spell.ts';
import type { Answer, UnitOutcome } from '../handling.ts';
import { fitting, segmentOf } from './enveloping.ts';
import {
  elementNote,
  groupNote,
  groupTrailerMissing,
  invalidCharacter,
  segmentNote,
  segmentsInError,
  setNote,
  setNotSupported,
} from './note-codes.ts';
import type { GroupOutline, SegmentFault, SetEcho } from './outline.ts';

export interface GroupToAnswer {
  readonly outline: GroupOutline;
  /** As in the echoes of its sets. */
  readonly index: number;
  /** On its GS and GE. */
  readonly errors: readonly Finding[];
}

/** The sender's text, if an element of this size can repeat it. */
type Copy = (text: string | undefined, least: number, most: number) => string | undefined;

/** AK5 and AK9 have room for five codes, and AK302 for six digits. */
const [mostNotes, lastPosition] = [5, 999_999];

const distinct = (notes: readonly (string | undefined)[]): (string | undefined)[] =>
  [...new Set(notes.filter(Boolean))].slice(0, mostNotes);

/**
 * Gives a function that writes a 997 for each of some groups. It reads the sets' outcomes only once, so the groups must
 * be asked for in the file's order. Without `detailed`, a 997 has only the segments that it must: AK1 and AK9.
 */
export function functionalAcknowledgements(
  answer: Answer,
  detailed: boolean,
): (groups: readonly GroupToAnswer[], separators: Separators) => AsyncGenerator<Draft> {
  let units: AsyncIterator<UnitOutcome> | undefined;
  let ahead: IteratorResult<UnitOutcome> | undefined;

  async function* setsOf(group: number): AsyncGenerator<UnitOutcome> {
    units ??= answer.units()[Symbol.asyncIterator]();
    for (ahead ??= await units.next(); !ahead.done; ahead = await units.next()) {
      const { group: own } = ahead.value.echo as SetEcho;
      if (own > group) return;
      if (own === group) yield ahead.value;
    }
  }

  return async function* (groups, separators) {
    const copy: Copy = (text, least, most) => (clashIn(text, separators) ? undefined : fitting(text, least, most));
    for (const { outline, index, errors } of groups) {
      const { header, stated, endLine } = outline;
      yield segmentOf('ST', '997');
      yield segmentOf('AK1', copy(header[1], 2, 2) ?? 'ZZ', /^\d{1,9}$/.exec(header[6] ?? '')?.[0] ?? '0');
      let [received, accepted] = [0, 0];
      for await (const outcome of setsOf(index)) {
        received++;
        if (outcome.accepted) accepted++;
        if (detailed) yield* setResponse(outcome, copy);
      }
      const verdict = accepted === 0 && answer.verdict.status === 'rejected' ? 'R' : verdictOn(received, accepted);
      const counts = [/^0*\d{1,6}$/.test(stated) ? Number(stated) : received, received, accepted].map(String);
      const notes = distinct([endLine === null ? groupTrailerMissing : undefined, ...errors.map(groupNote)]);
      yield segmentOf('AK9', verdict, ...counts, ...notes);
    }
  };
}

function verdictOn(received: number, accepted: number): string {
  return accepted === received ? 'A' : accepted === 0 ? 'R' : 'P';
}

/** A sound set that falls with its file has no response of its own: AK9 speaks for it. */
function* setResponse({ accepted, findings, echo }: UnitOutcome, copy: Copy): Generator<Draft> {
  const { set, control, faults, unsupported } = echo as SetEcho;
  const errors = findings.filter(({ severity }) => severity === 'error');
  const notes = distinct([unsupported ? setNotSupported : undefined, ...errors.map(setNote)]);
  if (!accepted && notes.length === 0) return;
  yield segmentOf('AK2', copy(set, 3, 3) ?? '000', copy(control.padStart(4, '0'), 4, 9) ?? '0000');
  if (notes.includes(segmentsInError)) yield* faultNotes(faults, copy);
  yield segmentOf('AK5', accepted ? 'A' : 'R', ...notes);
}

function* faultNotes(faults: readonly SegmentFault[], copy: Copy): Generator<Draft> {
  let open = '';
  for (const fault of faults) {
    const { segment, position, element, text } = fault;
    if (segment === 'ST' || segment === 'SE' || position > lastPosition) continue;
    const key = `${position} ${segmentNote(fault)}`;
    if (key !== open) yield segmentOf('AK3', copy(segment, 2, 3) ?? 'ZZZ', String(position), '', segmentNote(fault));
    open = key;
    if (!element || element > 99) continue;
    const note = elementNote(fault);
    yield segmentOf('AK4', String(element), '', note, note === invalidCharacter ? undefined : copy(text, 1, 99));
  }
}
