/** The sender's answers: a TA1 for an interchange that has a fault or asks for one, and a 997 for each group. */
import { isRealDate } from '../../records/calendar.ts';
import type { Finding } from '../../records/finding.ts';
import type { Draft } from '../../records/record.ts';
import { x12 } from '../../records/x12/codec.ts';
import type { Separators } from '../../records/x12/separators.ts';
import type { Acknowledgement, Answer, OutgoingFile, RecordFile } from '../handling.ts';
import { reportFiles } from '../report-text.ts';
import { type Address, envelope, fileNameOf, fitting, freeSeparators, segmentOf, series } from './enveloping.ts';
import { functionalAcknowledgements, type GroupToAnswer } from './functional-acknowledgement.ts';
import { earlyEnd, interchangeNote, noNote } from './note-codes.ts';
import { senderOptions } from './options.ts';
import type { GroupOutline, InterchangeOutline, Outlined } from './outline.ts';

/** One interchange of an answer. */
interface Reply {
  readonly address: Address;
  readonly separators: Separators;
  /** False for a TA1, which stands in no group. */
  readonly grouped: boolean;
  readonly refuses?: boolean;
  segments(): AsyncIterable<Draft> | Iterable<Draft>;
}

const anySet = x12();

export async function acknowledgeSets({ at, sender, answers, numbers }: Acknowledgement): Promise<OutgoingFile[]> {
  const { acknowledgement = 'full', lineEnd } = senderOptions(sender);
  const replies: Reply[] = [];
  const files: OutgoingFile[] = [];
  for (const answer of answers) {
    const own = answer.verdict.status === 'duplicate' ? [] : repliesTo(answer, acknowledgement);
    replies.push(...own);
    // What X12 has no way to say, or was told not to, must not go unsaid.
    const isTold = own.some(({ grouped, refuses }) => grouped || refuses);
    if (answer.verdict.status !== 'accepted' && !isTold) files.push(...reportFiles(answer));
  }
  if (replies.length === 0) return files;

  let next = await numbers(series, replies.length);
  for (const grouped of [false, true]) {
    const own = replies.filter((reply) => reply.grouped === grouped);
    if (own.length > 0) files.push({ ...fileOf(own, at, next), options: { lineEnd } });
    next += own.length;
  }
  return files;
}

function fileOf(replies: readonly Reply[], at: Date, first: number): RecordFile {
  async function* records(): AsyncGenerator<Draft> {
    for (const [index, { address, separators, grouped, segments }] of replies.entries()) {
      yield* envelope(address, { at, number: first + index, separators }).slice(0, grouped ? 2 : 1);
      yield* segments();
    }
  }
  return { name: fileNameOf(replies[0]?.grouped ? '997' : 'TA1', first), codec: anySet, records: records() };
}

/** The findings on an envelope's own header and trailer. */
function findingsOn({ line, endLine }: Outlined, header: string, trailer: string, all: readonly Finding[]): Finding[] {
  return all.filter(
    (finding) =>
      finding.code !== 'missing-trailer' &&
      ((finding.recordType === header && finding.line === line) ||
        (finding.recordType === trailer && finding.line === endLine)),
  );
}

const isError = ({ severity }: Finding): boolean => severity === 'error';

function repliesTo(answer: Answer, kind: 'full' | 'compliance' | 'none'): Reply[] {
  const { findings, test = false } = answer.verdict;
  const interchanges = (answer.facts.interchanges ?? []) as readonly InterchangeOutline[];
  const acknowledge = functionalAcknowledgements(answer, kind === 'full');
  const strays = findings.filter(({ code }) => code === 'outside-envelope');
  let index = 0;

  return interchanges.flatMap((interchange) => {
    const { line, endLine, header, holdsTa1 } = interchange;
    const groups = interchange.groups.map((outline): GroupToAnswer => {
      return { outline, index: index++, errors: findingsOn(outline, 'GS', 'GE', findings).filter(isError) };
    });
    const within = strays.filter(({ line: at = 0 }) => at >= line && at <= (endLine ?? at));
    const own = [...findingsOn(interchange, 'ISA', 'IEA', findings), ...within];
    const refuses = endLine === null || own.some(isError);
    const replies: Reply[] = [];
    // Two machines that answered each other's TA1s would never stop.
    if ((refuses || header[14] === '1') && !(holdsTa1 && groups.length === 0)) {
      const cause = own.find(isError) ?? (refuses ? undefined : own[0]);
      const note = cause ? interchangeNote(cause) : refuses ? earlyEnd : noNote;
      const ta1 = segmentOf('TA1', ...namesOf(header), refuses ? 'R' : cause ? 'E' : 'A', note);
      replies.push({ ...wayBack(interchange, undefined, test), grouped: false, refuses, segments: () => [ta1] });
    }
    if (refuses || kind === 'none') return replies;

    let run: { key: string; groups: GroupToAnswer[] } | undefined;
    for (const group of groups.filter(({ outline }) => outline.header[1]?.toUpperCase() !== 'FA')) {
      const way = wayBack(interchange, group.outline, test);
      if (run?.key !== JSON.stringify(way)) {
        const members: GroupToAnswer[] = [];
        run = { key: JSON.stringify(way), groups: members };
        replies.push({ ...way, grouped: true, segments: () => acknowledge(members, way.separators) });
      }
      run.groups.push(group);
    }
    return replies;
  });
}

/** TA101 to TA103. What cannot be repeated in a valid segment is given as zeros, or as the first day of 2000. */
function namesOf({ 9: date = '', 10: time = '', 13: control = '' }: readonly string[]): string[] {
  const [, year, month, day] = (/^(\d\d)(\d\d)(\d\d)$/.exec(date) ?? []).map(Number);
  return [
    /^\d{1,9}$/.test(control) ? control.padStart(9, '0') : '000000000',
    isRealDate(2000 + (year ?? 0), month ?? 0, day ?? 0) ? date : '000101',
    /^([01]\d|2[0-3])[0-5]\d$/.test(time) ? time : '0000',
  ];
}

/** The sender's own envelope, turned around. */
function wayBack(
  { header: isa, separators }: InterchangeOutline,
  group: GroupOutline | undefined,
  test: boolean,
): Pick<Reply, 'address' | 'separators'> {
  const gs = group?.header ?? [];
  const address: Address = {
    ISA05: fitting(isa[7], 2, 2),
    ISA06: fitting(isa[8], 2, 15) ?? 'UNKNOWN',
    ISA07: fitting(isa[5], 2, 2),
    ISA08: fitting(isa[6], 2, 15) ?? 'UNKNOWN',
    ISA12: /^\d{5}$/.exec(isa[12] ?? '')?.[0],
    ISA15: test ? 'T' : 'P',
    GS01: 'FA',
    GS02: fitting(gs[3], 2, 15),
    GS03: fitting(gs[2], 2, 15),
    // What follows the release names the guide of the sets that are answered, not that of a 997.
    GS08: /^\d{6}/.exec(gs[8] ?? '')?.[0],
  };
  return { address, separators: freeSeparators(separators, new Set(Object.values(address).join('')), address.ISA12) };
}
