/** Version 3's answer: each data record given back as an RTN record, with its status. */
import { limits } from '../../records/limits.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Acknowledgement, Answer, Answered, Split, Splitter, UnitOutcome } from '../handling.ts';
import { reportFiles } from '../report-text.ts';
import { counted } from './v3-file.ts';
import { roleOf } from './version.ts';

/** The standard lists no return codes, but reads a record without one as a success. These are Batchyard's own. */
const returnCodes: Readonly<Record<string, string>> = {
  'missing-value': '901',
  'repeated-tag': '903',
  'invalid-tag': '903',
  'unknown-record': '904',
  'record-order': '904',
  'mixed-data': '904',
  'no-recipient': '905',
  untranslatable: '906',
};
const [success, wrongValue, fileRefused] = ['000', '902', '990'];

/** Keeps each record for its answer, a line that is no record too, so that the nth RTN answers the nth data line. */
export function echoing(split: Split, splitter: Splitter): Splitter {
  let fields: Fields = {};
  let echoes = 0;
  return {
    record(record) {
      const { part } = roleOf(record);
      const { cycleCounter } = record.fields;
      if (part === 'data') fields = record.fields;
      else if (part === 'header')
        split.facts.cycle = typeof cycleCounter === 'number' && cycleCounter > 0 ? cycleCounter : null;
      splitter.record(record);
    },
    unit() {
      split.echo(fields);
      split.facts.echoes = ++echoes;
      fields = {};
    },
  };
}

function returnOf({ echo, findings }: UnitOutcome, status: Answer['verdict']['status']): Draft {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const refused = errors.length > 0;
  const statusIndicator = refused ? 'E' : status === 'held' ? 'P' : status === 'rejected' ? 'U' : 'C';
  const codes = [...new Set(errors.map(({ code }) => returnCodes[code] ?? wrongValue))];
  const [returnCode1, returnCode2, returnCode3] = refused
    ? codes
    : { C: [success], U: [fileRefused], P: [], E: [] }[statusIndicator];
  // A value that the sender's reader might choke on is not given back. Past the limit, any value may be one.
  const unreadable = errors
    .filter(({ code }) => !Object.hasOwn(returnCodes, code))
    .map(({ field }) => field ?? 'otherTags');
  const sound =
    refused && findings.length >= limits.findingsPerUnit
      ? []
      : Object.entries(echo as Fields).filter(([name]) => !unreadable.includes(name));
  const own = { statusIndicator, returnCode1, returnCode2, returnCode3 };
  // The status comes first, and is the exchange's whatever the sender put there.
  return { type: 'RTN', fields: Object.assign({ statusIndicator }, Object.fromEntries(sound), own) };
}

export function acknowledgeWithReturns({ at, answers: [answer] }: Acknowledgement): Answered {
  if (!answer || answer.facts.cycle === undefined || answer.verdict.status === 'duplicate') return undefined;
  const { coreId, fileName, facts, verdict } = answer;

  async function* records(units: AsyncIterable<UnitOutcome>): AsyncGenerator<Draft> {
    const fields = {
      extractDate: at.toISOString().slice(0, 10),
      companyName: 'BATCHYARD',
      cycleCounter: facts.cycle ?? undefined,
      recordCount: facts.echoes ?? 0,
      generalUse: `${verdict.test ? 'TEST ' : ''}${verdict.status.toUpperCase()}`,
    };
    yield { type: 'HDR', fields };
    for await (const unit of units) yield returnOf(unit, verdict.status);
  }

  const name = `${fileName.slice(0, 150)}.${coreId}.${verdict.status}.rtn`;
  return [{ name, records: records(answer.units()), options: counted }, ...reportFiles(answer)];
}
