import { createHash } from 'node:crypto';
import type { Finding } from '../../records/finding.ts';
import { versionRank } from '../../records/hl7/data-types.ts';
import { delimitersOf, spellingIn, standardDelimiters } from '../../records/hl7/delimiters.ts';
import { messageNumberOf } from '../../records/hl7/faults.ts';
import { pathOf, Segment } from '../../records/hl7/segment.ts';
import type { Draft, Fields, Value } from '../../records/record.ts';
import type { Acknowledgement, Answered, UnitOutcome, Verdict } from '../handling.ts';
import { reportFiles } from '../report-text.ts';
import type { Dialect } from './dialects.ts';
import type { Echo, Header } from './echoes.ts';
import type { SenderOptions } from './options.ts';

/** HL7's table 0357, with the findings that each condition stands for. */
const conditions: readonly (readonly [code: string, text: string, findings: RegExp])[] = [
  [
    '100',
    'Segment sequence error',
    /-segment$|^segment-order|^stray-line|^missing-(header|trailer)|^one-batch|^cut-short/,
  ],
  ['101', 'Required field missing', /^missing-|^empty-/],
  ['102', 'Data type error', /^invalid-(date|number|state)|^too-long|^imprecise-time|^repeated-field|^set-id/],
  ['103', 'Table value not found', /^invalid-(code|unit)|^value-type|^coding-system/],
  ['200', 'Unsupported message type', /^unsupported-message/],
  ['201', 'Unsupported event code', /^unsupported-event/],
  ['203', 'Unsupported version id', /^unsupported-version/],
  ['204', 'Unknown key identifier', /^no-recipient/],
];

function conditionOf({ code, field }: Finding): Fields {
  if (field === 'MSH-11' && code === 'invalid-code') return { 1: '202', 2: 'Unsupported processing id', 3: 'HL70357' };
  const [number = '207', text = 'Application internal error'] = conditions.find((each) => each[2].test(code)) ?? [];
  return { 1: number, 2: text, 3: 'HL70357' };
}

/** HL7 rejects, rather than faults, a message whose type, processing ID or version it cannot take. */
function isRefusal({ code, field = '' }: Finding): boolean {
  return /^MSH-(2|9|11|12)\b/.test(field) || code === 'missing-header';
}

/** Findings may quote any character, and an ACK must be readable in whatever set its message used. */
function inAscii(text: string): string {
  return text.replace(/[^ -~]/gu, '?');
}

function errorOf(finding: Finding, { occurrences }: Echo, version: number): Draft {
  const { recordType, line = 0, field, code, message } = finding;
  const path = pathOf(field);
  const location = { 1: recordType, 2: recordType && (occurrences?.[line] ?? 1), 3: path?.position };
  if (version < 20_500) return { type: 'ERR', fields: { 'ERR-1': { ...location, 4: conditionOf(finding) } } };
  const within = path?.component || path?.repetition ? { 4: path.repetition ?? 1, 5: path.component } : {};
  return {
    type: 'ERR',
    fields: {
      'ERR-2': { ...location, ...within },
      'ERR-3': conditionOf(finding),
      'ERR-4': 'E',
      'ERR-5': code,
      'ERR-8': inAscii(message).slice(0, 250),
    },
  };
}

function segmentOf({ text }: Header): Segment {
  return new Segment(text.slice(0, 3), text, 0, delimitersOf(spellingIn(text)) ?? standardDelimiters);
}

/** The fields that every header of an answer has: those of the original, with sender and receiver swapped. */
function reply({ type, fields }: Segment, { encoding }: Header, at: Date): Fields {
  const swapped = [5, 6, 3, 4].map((from, index) => [`${type}-${index + 3}`, fields[`${type}-${from}`]]);
  const time = `${at.toISOString().slice(0, 19).replace(/\D/g, '')}+0000`;
  return { ...Object.fromEntries(swapped), [`${type}-7`]: time, encoding };
}

export interface Answering {
  readonly dialect: Dialect;
  readonly acknowledge: NonNullable<SenderOptions['acknowledge']>;
  /** The control IDs derive from it. */
  readonly id: string;
  readonly at: Date;
  readonly verdict: Pick<Verdict, 'findings'>;
  /** The envelope segments after the last message. */
  readonly after: readonly Header[];
}

/** An ACK for each message, in the envelopes that the messages came in. The writer closes those. */
export async function* acknowledgements(
  { dialect, acknowledge, id, at, verdict, after }: Answering,
  outcomes: AsyncIterable<UnitOutcome> | Iterable<UnitOutcome>,
): AsyncGenerator<Draft> {
  const series = createHash('sha256').update(id).digest('hex').slice(0, 11).toUpperCase();
  const isError = ({ severity }: Finding): boolean => severity === 'error';
  const errors = verdict.findings.filter(isError);
  const ofFile = errors.find((error) => !messageNumberOf(error)) ?? errors[0];
  let count = 0;

  function* envelope(headers: readonly Header[] = []): Generator<Draft> {
    for (const header of headers) {
      const type = header.text.slice(0, 3);
      if (type.endsWith('TS')) yield { type, fields: {} };
      else {
        const original = segmentOf(header);
        const ids = { [`${type}-11`]: `${series}${++count}`, [`${type}-12`]: original.fields[`${type}-11`] };
        yield { type, fields: { ...reply(original, header, at), ...ids } };
      }
    }
  }

  function* answer({ accepted, findings }: UnitOutcome, echo: Echo): Generator<Draft> {
    const { header = { text: 'MSH|^~\\&' } } = echo;
    const original = segmentOf(header);
    const own = findings.filter(isError);
    const causes = accepted ? [] : own.length > 0 || !ofFile ? own : [ofFile];
    const code = accepted ? dialect.accepted : own.length === 0 || own.some(isRefusal) ? 'AR' : dialect.faulty;
    const version = versionRank(original.get(12)) ? original.get(12) : dialect.version;
    const rank = versionRank(version);
    const controlId = original.has(10) ? original.fields['MSH-10'] : undefined;
    const processing = /^[DPT]$/.test(original.get(11)) ? original.fields['MSH-11'] : 'P';
    yield {
      type: 'MSH',
      fields: {
        ...reply(original, header, at),
        'MSH-9': dialect.bare ? 'ACK' : typeOf(original.get(9, 2), rank),
        'MSH-10': (dialect.bare && controlId) || `${series}${++count}`,
        'MSH-11': processing,
        'MSH-12': version,
        'MSH-18': original.has(18) ? original.fields['MSH-18'] : undefined,
      },
    };
    // Before version 2.5 an ERR has no room for words.
    const words =
      rank < 20_500 && causes[0] ? inAscii(causes[0].message.replace(/^Message .*?: /, '')).slice(0, 80) : undefined;
    yield { type: 'MSA', fields: { 'MSA-1': code, 'MSA-2': controlId ?? '', 'MSA-3': words } };
    const told = causes.slice(0, dialect.mostErrors).map((cause) => errorOf(cause, echo, rank));
    // Nor does the segment repeat: its field does.
    if (rank >= 20_500 || told.length < 2) yield* told;
    else yield { type: 'ERR', fields: { 'ERR-1': told.map(({ fields }) => fields['ERR-1'] as Value) } };
  }

  for await (const outcome of outcomes) {
    const echo = outcome.echo as Echo;
    yield* envelope(echo.before);
    if (acknowledge === 'always' || !outcome.accepted) yield* answer(outcome, echo);
  }
  yield* envelope(after);
}

/** The trigger event came with version 2.2, and the structure with 2.3.1. */
function typeOf(event: string, version: number): Value {
  if (version >= 20_301) return { 1: 'ACK', 2: event, 3: 'ACK' };
  return version >= 20_200 && event ? { 1: 'ACK', 2: event } : 'ACK';
}

export function acknowledgeSender(dialect: Dialect, { id, at, sender, answers }: Acknowledgement): Answered {
  const { acknowledge = dialect.usual } = sender.options as SenderOptions;
  if (acknowledge === 'never') return undefined;
  return answers.flatMap((answer) => {
    const { coreId, fileName, verdict, facts } = answer;
    const faulty = verdict.findings.some(({ severity }) => severity === 'error');
    if (faulty && verdict.records.total === 0) return reportFiles(answer);
    if (!faulty && acknowledge === 'errors') return [];
    const after = (facts.after ?? []) as readonly Header[];
    const records = acknowledgements({ dialect, acknowledge, id: id + coreId, at, verdict, after }, answer.units());
    const name = `${fileName.replace(/\.\w{1,4}$/, '').slice(0, 150)}.${coreId}.ack.hl7`;
    // The reports tell what the ACKs cannot: more errors than one, or why reading stopped.
    const untold = faulty && (dialect.mostErrors === 1 || facts.after === undefined);
    return [{ name, records }, ...(untold ? reportFiles(answer) : [])];
  });
}
