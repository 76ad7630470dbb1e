/** The interface's attribute mapping, in the JSON model of DICOM PS3.18. */
import { isTimestamp, precisionOf } from '../../../records/hl7/data-types.ts';
import type { Message, Repetition, Segment } from '../../../records/hl7/segment.ts';
import type { Fields } from '../../../records/record.ts';

const longest = { LO: 64, PN: 64, SH: 16, CS: 16, UI: 64, DA: 8, TM: 13, DT: 26 };

/** In DICOM a backslash would divide the value, and a control character is not allowed. */
function fitted(text: string, most: number): string {
  return [...text.replace(/[\\\p{Cc}]/gu, ' ')].slice(0, most).join('').trim();
}

export function patientIdOf(identifiers: Repetition): string {
  return fitted(identifiers.get(), longest.LO);
}

/** An empty field leaves the attribute out, so that it stays as it is. HL7's null empties it. */
function attribute(vr: keyof typeof longest, text: string, source?: string): Fields | undefined {
  const value = fitted(text, longest[vr]);
  if (value === '') return source === '""' ? { vr } : undefined;
  return { vr, Value: [vr === 'PN' ? { Alphabetic: value.replace(/\^+$/, '') } : value] };
}

function text(vr: keyof typeof longest, segment: Segment | undefined, field: number): Fields | undefined {
  return segment && attribute(vr, segment.get(field), segment.raw(field));
}

/** `family` is the component that holds the family name. HL7 has the suffix before the prefix, and DICOM after it. */
function name(segment: Segment | undefined, field: number, family: number): Fields | undefined {
  if (!segment) return undefined;
  const parts = [0, 1, 2, 4, 3].map((offset) =>
    segment
      .first(field)
      .lead(family + offset)
      .replace(/[\^=]/g, ' '),
  );
  return attribute('PN', parts.join('^').replace(/\^+$/, ''), segment.raw(field));
}

const sequence = (item: Fields): Fields => ({ vr: 'SQ', Value: [item] });

function patientOf(pid: Segment): Fields {
  const birth = isTimestamp(pid.get(7)) && precisionOf(pid.get(7)) >= 8 ? pid.get(7).replace(/[+-].*/, '') : '';
  return {
    '00100010': name(pid, 5, 1),
    '00100020': text('LO', pid, 3),
    '00100030': attribute('DA', birth, pid.raw(7)),
    '00100032': attribute('TM', birth.slice(8), pid.raw(7)),
    '00100040': ['U', 'A', 'N'].includes(pid.get(8)) ? undefined : text('CS', pid, 8),
  };
}

/** The prior ID stands where DICOM keeps the values that were replaced. */
function mergeOf(message: Message): Fields {
  const { header } = message;
  return {
    '00100020': text('LO', message.first('PID'), 3),
    '04000561': sequence({
      '04000550': sequence({ '00100020': text('LO', message.first('MRG'), 1) }),
      '04000562': isTimestamp(header.get(7)) ? text('DT', header, 7) : undefined,
      '04000563': text('LO', header, 3),
      '04000564': text('LO', header, 4) ?? { vr: 'LO' },
      '04000565': { vr: 'CS', Value: ['COERCE'] },
    }),
  };
}

export interface Order {
  readonly orc: Segment | undefined;
  readonly obr: Segment;
  readonly details: Segment[];
}

/** Each OBR, with the last ORC before it and the segments after it. */
export function ordersOf({ segments }: Message): Order[] {
  const orders: Order[] = [];
  let orc: Segment | undefined;
  for (const segment of segments) {
    if (segment.type === 'ORC') orc = segment;
    else if (segment.type === 'OBR') orders.push({ orc, obr: segment, details: [] });
    else orders.at(-1)?.details.push(segment);
  }
  return orders;
}

function procedureOf({ obr, details }: Order): Fields {
  const step = text('SH', obr, 20);
  return {
    '00080050': text('SH', obr, 18),
    '00081030': attribute('LO', obr.get(44, 2) || obr.get(44, 1)),
    '0020000D': text(
      'UI',
      details.find(({ type }) => type === 'ZDS'),
      1,
    ),
    '00400100': step && sequence({ '00400009': step }),
    '00401001': text('SH', obr, 19),
  };
}

function resultOf({ orc, obr, details }: Order): Fields {
  const lines = details
    .filter(({ type }) => type === 'OBX')
    .flatMap((obx) =>
      obx
        .raw(5)
        .split(obx.delimiters.repetition)
        .map((line) => (line === '""' ? '' : obx.delimiters.unescaped(line))),
    );
  const report = lines.join('\n').replace(/\r?\n/g, '\r\n');
  return {
    '00080050': attribute('SH', obr.get(2) || (orc?.get(2) ?? '')),
    '0040A160': report.trim() === '' ? undefined : { vr: 'UT', Value: [report] },
  };
}

/** One data set for an ADT message, and one for each order of the others. */
export function dataSetsOf(message: Message): Fields[] {
  const [pid, visit] = [message.first('PID'), message.first('PV1')];
  if (!pid) return [];
  if (message.event === 'A40') return [mergeOf(message)];
  const location = {
    '00380300':
      visit &&
      attribute(
        'LO',
        [1, 2, 3]
          .map((at) => visit.get(3, at))
          .filter(Boolean)
          .join(' '),
        visit.raw(3),
      ),
  };
  if (message.event === 'A08') return [{ ...patientOf(pid), ...location }];
  if (message.code === 'ADT') return [{ '00100020': text('LO', pid, 3), ...location }];
  const shared = { '00080090': name(visit, 8, 2), '00081050': name(visit, 7, 2), ...patientOf(pid), ...location };
  return ordersOf(message).map((order) =>
    inTagOrder({ ...shared, ...(message.code === 'ORM' ? procedureOf : resultOf)(order) }),
  );
}

/** DICOM wants attributes in the order of their tags. */
function inTagOrder(dataSet: Fields): Fields {
  return Object.fromEntries(Object.entries(dataSet).sort(([a], [b]) => (a < b ? -1 : 1)));
}
