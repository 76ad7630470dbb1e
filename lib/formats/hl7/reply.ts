/** The ACKs for what came in one MLLP frame. */
import { buffer } from 'node:stream/consumers';
import type { Finding } from '../../records/finding.ts';
import { messageNumberOf } from '../../records/hl7/faults.ts';
import type { Segment } from '../../records/hl7/segment.ts';
import { write } from '../files.ts';
import type { Format } from '../format.ts';
import type { UnitOutcome, Verdict } from '../handling.ts';
import { Reading } from '../reading.ts';
import { type Answering, acknowledgements } from './acknowledge.ts';
import { Echoes } from './echoes.ts';

export interface Replies {
  /** By the exchange's verdict, which knows the sender's entry and the recipients; or else by the format's rules. */
  reply(verdict?: Pick<Verdict, 'status' | 'findings' | 'omitted'>): Promise<Uint8Array | undefined>;
  /** AR for every message, whatever it holds. */
  refusal(code: string, says: string): Promise<Uint8Array | undefined>;
}

export async function readFrame(
  format: Format,
  content: Uint8Array,
  answering: Omit<Answering, 'verdict' | 'after'>,
): Promise<Replies> {
  const reading = new Reading(format);
  const echoes = new Echoes();
  const units: UnitOutcome[] = [];
  reading.scan.listener = {
    record: (record) => echoes.take(record as Segment),
    unit: (unit) => units.push({ ...unit, accepted: !unit.rejected, echo: echoes.close(unit) }),
  };
  await reading.read(content);
  const report = reading.report();
  // Even a frame with no message in it has a sender who waits.
  if (units.length === 0 && report.status === 'rejected')
    units.push({ index: 0, line: 1, accepted: false, findings: [], echo: {} });

  async function answer(findings: readonly Finding[], outcomes: UnitOutcome[]): Promise<Uint8Array | undefined> {
    if (answering.acknowledge === 'errors' && outcomes.every(({ accepted }) => accepted)) return undefined;
    return buffer(
      write(format, acknowledgements({ ...answering, verdict: { findings }, after: echoes.waiting }, outcomes)),
    );
  }

  return {
    reply(verdict) {
      const { status, findings, omitted } = verdict ?? report;
      const outcomes = units.map((unit) => {
        const own = verdict ? findings.filter((finding) => messageNumberOf(finding) === unit.index + 1) : unit.findings;
        // A verdict with too many findings to list says nothing of the later messages.
        const told = omitted?.errors && own.length === 0 ? unit.findings : own;
        return {
          ...unit,
          findings: told,
          accepted: status !== 'rejected' && told.every(({ severity }) => severity !== 'error'),
        };
      });
      return answer(findings, outcomes);
    },
    refusal: (code, message) =>
      answer(
        [{ severity: 'error', code, message }],
        units.map((unit) => ({ ...unit, accepted: false, findings: [] })),
      ),
  };
}
