import { anyOf, type Place, plural, quote } from '../../records/finding.ts';
import type { Layout } from '../../records/layout.ts';
import type { Fields, SourceRecord, Value } from '../../records/record.ts';
import type { Translating, Translation, Translator } from '../format.ts';
import { essential, fits, prose, renamed, trimmedToFit } from './carry.ts';
import { cycleOf, type FileLayouts, type Kind, kindByName, roleOf, type Version } from './version.ts';

/** Versions 1 and 2.1 replace a whole record, so a change that leaves one of these unsaid would erase it. */
const whole: Readonly<Record<string, readonly string[]>> = {
  ali: ['houseNumber', 'streetName', 'communityName', 'state', 'customerName'],
  msag: ['streetName', 'lowRange', 'highRange', 'communityName', 'state', 'esn'],
};

export function translationsInto(...versions: readonly Version[]): Record<string, Translation> {
  return Object.fromEntries(versions.map((to) => [to.id, { start: (translating) => translator(to, translating) }]));
}

function translator(to: Version, { scan, emit, recipient }: Translating): Translator {
  const target = recipient ? `${to.id}, which ${recipient.id} receives,` : to.id;
  /** What goes the same way in record after record is said once, with a count. */
  const recurring = new Map<string, { code: string; place: Place; records: number }>();
  let header: SourceRecord | undefined;
  let opened: { kind: Kind; layouts: FileLayouts; fields: Fields } | undefined;

  function recurs(code: string, record: SourceRecord, field: string, message: string): void {
    const known = recurring.get(message);
    if (known) known.records++;
    else recurring.set(message, { code, place: record.place(field), records: 1 });
  }

  function refuse(record: SourceRecord, field: string | undefined, reason: string): undefined {
    scan.error('untranslatable', record.place(field), `The record cannot be carried over: ${target} ${reason}.`);
  }

  function carry(record: SourceRecord, layout: Layout, given = record.fields): Fields | undefined {
    const fields: Record<string, Value> = {};
    for (const { source, name, value } of renamed(given, layout)) {
      const field = layout.fields[name];
      if (value === null && given.functionCode !== 'C') continue;
      if (!field) {
        const implied = name === 'functionCode' && value === 'I';
        if (value !== null && !implied) recurs('not-carried', record, source, `${target} has no place for ${source}`);
      } else if (value === null || fits(field, value)) fields[name] = value;
      else {
        const reason = `cannot hold ${quote(String(value))} as ${name}`;
        if (essential.has(name)) return refuse(record, source, reason);
        const part = prose.has(name) ? trimmedToFit(field, value) : '';
        if (part && fits(field, part)) fields[name] = part;
        const [code, outcome] = name in fields ? ['altered', `became ${quote(part)}`] : ['not-carried', 'was left out'];
        scan.warning(code, record.place(source), `${target} ${reason}. It ${outcome}.`);
      }
    }
    return fields;
  }

  /** Version 3's header does not say what follows, so it waits for the record that does. */
  function open(kind: Kind): typeof opened {
    const layouts = to.files[kind];
    if (opened || !header || !layouts) return opened;
    const { cycleCounter } = header.fields;
    const beyond =
      typeof cycleCounter === 'number' && (cycleCounter < (to.tagged ? 1 : 0) || cycleCounter > to.lastCycle);
    const cycle = beyond ? cycleOf(cycleCounter, to) : cycleCounter;
    // A recipient's file gets a cycle of its own.
    if (beyond && !recipient)
      scan.warning(
        'altered',
        header.place('cycleCounter'),
        `${target} has no cycle ${cycleCounter}. It became ${cycle}.`,
      );
    const fields = carry(header, layouts.header, { ...header.fields, cycleCounter: cycle }) ?? {};
    emit({ type: layouts.header.type, fields });
    opened = { kind, layouts, fields };
    return opened;
  }

  function translateData(record: SourceRecord, kind: Kind): undefined {
    const { fields: given } = record;
    const layout = to.files[kind]?.data;
    if (!layout) return refuse(record, undefined, 'has no returned records');
    const file = open(kind);
    if (!to.tagged) {
      if (file && file.kind !== kind)
        return refuse(record, undefined, 'keeps ALI and MSAG records in files of their own');
      if (kind === 'msag' && given.functionCode === 'D')
        return refuse(record, 'functionCode', 'cannot delete an MSAG range');
      const unsaid = given.functionCode === 'C' ? whole[kind]?.filter((name) => given[name] === undefined) : undefined;
      if (unsaid?.length)
        return refuse(record, 'functionCode', `needs a whole record, and this change has no ${anyOf(unsaid)}`);
    }
    // An MSAG record of version 1 or 2.1 has no function code: it states a whole range, as an insertion does.
    const fields = carry(record, layout, given.functionCode ? given : { functionCode: 'I', ...given });
    if (!fields) return;
    if (!to.tagged && given.functionCode === 'C' && record.type === 'DAT')
      recurs('whole-record', record, 'functionCode', `${target} has blanks for the labels that a change does not send`);
    emit({ type: layout.type, fields });
  }

  function close(record: SourceRecord, kind: Kind): void {
    const file = open(kind);
    if (!file) return;
    const { trailer } = file.layouts;
    // Version 3's trailer is only a count, and the others repeat their header.
    const repeats = (name: string): boolean => Object.hasOwn(trailer.index, name);
    const repeated = record.type === 'TLR' ? Object.entries(file.fields).filter(([name]) => repeats(name)) : [];
    const own = Object.entries(record.fields).filter(
      ([name, value]) => repeats(name) || value !== header?.fields[name],
    );
    emit({
      type: trailer.type,
      fields: { ...Object.fromEntries(repeated), ...carry(record, trailer, Object.fromEntries(own)) },
    });
  }

  return {
    record(record) {
      if (scan.unit?.rejected) return;
      const { part, kind = kindByName(scan.fileName) } = roleOf(record);
      if (part === 'header') header = record;
      else if (part === 'data') translateData(record, kind);
      else close(record, kind);
    },
    end() {
      for (const [message, { code, place, records }] of recurring)
        scan.warning(code, place, `${message} (${plural(records, 'record')}, from this line on).`);
    },
  };
}
