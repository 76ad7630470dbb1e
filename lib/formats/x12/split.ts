import { plural, quote } from '../../records/finding.ts';
import { withoutZeros } from '../../records/x12/envelopes.ts';
import { isAcknowledgement } from '../../records/x12/guide.ts';
import type { Segment } from '../../records/x12/segment.ts';
import { hasRepetition, type Separators } from '../../records/x12/separators.ts';
import { clashIn, isBinary } from '../../records/x12/spell.ts';
import type { Recipient, Split, Splitter } from '../handling.ts';
import { answerReader, takeTa1 } from './answers.ts';
import { recipientOptions, separatorsFrom } from './options.ts';
import { copyOf, faultOf, type InterchangeOutline, outlineOf, type SetEcho } from './outline.ts';
import { type Headers, match, possibleRecipients, refuseUnknown } from './partners.ts';

/** Parts of a set may be copied to partners beside the one that it is addressed to. */
export interface Copying {
  wants(recipient: Recipient): boolean;
  /** Called for each set. The function is given its segments, from ST to SE. */
  start(split: Split): (segment: Segment) => void;
}

/** Each envelope is remembered until the file is acknowledged, and each interchange has an item in the ledger. */
const mostEnvelopes = 20_000;

interface OpenSet {
  readonly echo: SetEcho;
  readonly takers: readonly ((segment: Segment) => void)[];
  position: number;
  /** How many of the unit's findings have been placed. */
  placed: number;
}

export function splitSets(split: Split, copying?: Copying): Splitter {
  const { scan } = split;
  const interchanges: InterchangeOutline[] = [];
  const copiers = split.recipients.filter((recipient) => copying?.wants(recipient));
  const refused = new Set<string>();
  let ISA: Segment | undefined;
  let GS: Segment | undefined;
  let set: OpenSet | undefined;
  let [groups, isTest] = [0, false];
  split.facts.interchanges = interchanges;

  function openInterchange(header: Segment): void {
    [ISA, GS] = [header, undefined];
    const usage = header.element(15).toUpperCase();
    if (interchanges.length === 0) isTest = usage === 'T';
    if (isTest) split.markTest();
    if (!/^[PTI]$/.test(usage) || isTest !== (usage === 'T')) {
      const message = `ISA15 is ${quote(usage)}, but must be T in every interchange of a test file, and P in every one of any other.`;
      scan.error('usage-in-doubt', header.place('ISA15'), message, { firm: true });
    }
    interchanges.push({ ...outlineOf(header), separators: header.separators, groups: [], holdsTa1: false });
    split.namesSender(header.element(6), header.place('ISA06'));
    const [from, to, control] = [header.element(6), header.element(8), header.element(13)];
    const message = `ISA13 is ${quote(control)}, which ${quote(from)} has used towards ${quote(to)} before, in {earlier}. Each interchange needs a new number.`;
    split.claim({
      key: JSON.stringify(['ISA13', from.toLowerCase(), to.toLowerCase(), withoutZeros(control)]),
      expect: 'new',
      otherwise: { code: 'reused-control-number', place: header.place('ISA13'), message },
    });
  }

  function openGroup(header: Segment): void {
    if (!ISA) return;
    GS = header;
    groups++;
    interchanges.at(-1)?.groups.push({ ...outlineOf(header), stated: '' });
    split.namesSender(header.element(2), header.place('GS02'));
    // The sender's passwords are for the exchange alone.
    const interchange = { type: 'ISA', line: ISA.line, fields: { ...ISA.fields, ISA02: null, ISA04: null } };
    for (const recipient of new Set([...possibleRecipients(split, { ISA, GS }), ...copiers])) {
      split.send(recipient, interchange);
      split.send(recipient, header);
    }
  }

  function openSet(ST: Segment): OpenSet {
    const echo: SetEcho = {
      group: GS ? groups - 1 : -1,
      set: copyOf(ST, 1),
      control: copyOf(ST, 2),
      faults: [],
      unsupported: false,
    };
    split.echo(echo);
    return { echo, takers: ISA && GS ? takersOf({ ISA, GS, ST }, echo) : [], position: 0, placed: 0 };
  }

  function takersOf(headers: Headers, echo: SetEcho): OpenSet['takers'] {
    if (isAcknowledgement(headers.GS.element(1).toUpperCase(), echo.set)) return [answerReader(split)];
    const found = match(split, headers);
    if ('says' in found) {
      echo.unsupported = found.element === 'ST01';
      const header = found.element.startsWith('ISA') ? `I${interchanges.length}` : `G${groups}`;
      const key = `${header} ${found.element} ${echo.unsupported ? echo.set : ''}`;
      if (!refused.has(key)) refuseUnknown(split, headers, found);
      refused.add(key);
      return [];
    }
    const send = checkedSend(split, headers.ISA);
    const others = copiers.filter((recipient) => recipient !== found);
    const copy = others.length > 0 ? copying?.start({ ...split, recipients: others, send }) : undefined;
    return [(segment) => send(found, segment), ...(copy ? [copy] : [])];
  }

  function takeInSet(open: OpenSet, segment: Segment): void {
    open.position++;
    for (const take of open.takers) take(segment);
    const findings = scan.unit?.findings ?? [];
    for (; open.placed < findings.length; open.placed++) {
      const finding = findings[open.placed];
      if (finding?.severity === 'error' && finding.recordType === segment.type && finding.line === segment.line) {
        open.echo.faults.push(faultOf(finding, segment, open.position));
      }
    }
  }

  function takeEnvelope(segment: Segment): void {
    const interchange = ISA && interchanges.at(-1);
    const group = GS && interchange?.groups.at(-1);
    if (segment.type === 'ISA') openInterchange(segment);
    else if (segment.type === 'GS') openGroup(segment);
    else if (segment.type === 'GE' && group) {
      [group.endLine, group.stated, GS] = [segment.line, copyOf(segment, 1), undefined];
    } else if (segment.type === 'IEA' && interchange)
      [interchange.endLine, ISA, GS] = [segment.line, undefined, undefined];
    else if (segment.type === 'TA1' && interchange) {
      interchange.holdsTa1 = true;
      takeTa1(split, segment);
    }
    if (interchanges.length + groups > mostEnvelopes) {
      const message = `The file has more than ${plural(mostEnvelopes, 'interchange')} and groups. Send it in parts.`;
      scan.stop('too-many-envelopes', { line: segment.line }, message);
    }
  }

  return {
    record(record) {
      const segment = record as Segment;
      if (segment.type === 'ST') set = openSet(segment);
      if (set) takeInSet(set, segment);
      else takeEnvelope(segment);
    },
    unit() {
      set = undefined;
    },
  };
}

/** X12 cannot escape a separator, so data that holds one of the recipient's is refused while the sender can mend it. */
function checkedSend(split: Split, ISA: Segment): Split['send'] {
  const known = new Map<Recipient, Separators | undefined>();
  function separatorsOf(recipient: Recipient): Separators | undefined {
    const given = recipientOptions(recipient).separators;
    const own = given && separatorsFrom(given);
    return own && (hasRepetition(ISA.element(12)) ? own : { ...own, repetition: '' });
  }
  return (recipient, record) => {
    if (!known.has(recipient)) known.set(recipient, separatorsOf(recipient));
    const separators = known.get(recipient);
    for (const name in separators && record.fields) {
      const clash = clashIn(record.fields[name], separators as Separators);
      if (!clash || isBinary(record, name)) continue;
      const message = `${name} ${clash} of ${recipient.id}, so it cannot be delivered.`;
      split.scan.error('separator-clash', (record as Segment).place(name), message, { firm: true });
    }
    split.send(recipient, record);
  };
}
