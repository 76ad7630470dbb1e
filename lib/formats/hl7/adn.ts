/** Admissions and discharges as a hospital's ADN records. */
import { WriteError } from '../../records/errors.ts';
import { quote, type Severity } from '../../records/finding.ts';
import { fault, raise } from '../../records/hl7/faults.ts';
import type { Message, Segment } from '../../records/hl7/segment.ts';
import type { AnyField, Layout } from '../../records/layout.ts';
import type { Fields, Value } from '../../records/record.ts';
import type { Translating, Translator } from '../format.ts';
import { header, mostRecords, patient } from '../ohp-adn/layouts.ts';
import {
  coverageSources,
  facilitySources,
  headerSources,
  isRoutingId,
  patientSources,
  type Source,
  type Sources,
} from './adn-fields.ts';
import { type Coverage, coverageReader } from './insurers.ts';
import type { SenderOptions } from './options.ts';

const ranks = ['primary', 'secondary', 'tertiary'];

/** An A06 admits someone who was an outpatient. */
export function isNotice({ type }: Message): boolean {
  return type === 'ADT^A01' || type === 'ADT^A03' || type === 'ADT^A06';
}

/** Why the value cannot stand in the field, if it cannot. */
function objection(name: string, field: AnyField, value: string): string | undefined {
  if (/[|\p{Cc}]/u.test(value)) return `${name} would hold a pipe or a control character, for which ADN has no escape.`;
  try {
    field.write(name, value, false);
  } catch (error) {
    if (error instanceof WriteError) return error.message;
    throw error;
  }
  const broken = field.traits.demands.find(({ severity, passes }) => severity !== 'warning' && !passes(value));
  return broken && `${name} is ${quote(value)}, ${broken.says}.`;
}

export function startAdn({ scan, emit, sender, recipient }: Translating): Translator {
  const options: SenderOptions = scan.options;
  const { facility = {} } = options;
  const coveragesOf = coverageReader(options);
  let [first, current]: (Message | undefined)[] = [];
  let written = 0;

  function report(severity: Severity, code: string, message: Message, source: Partial<Source>, says: string): void {
    const found = fault(source.segment ?? message.header, source.field, says);
    // Each plan's translation meets the same gaps.
    if (!scan.unit?.findings.some((earlier) => earlier.message.endsWith(says)))
      raise(scan, severity, code, found, { firm: true });
  }

  function fill(layout: Layout, sources: Sources, message: Message): Fields {
    const fields: Record<string, Value> = {};
    for (const { name, field } of layout.slots) {
      const source = sources[name];
      if (!source) continue;
      const required = !field.traits.absent || (name === 'dischargedAt' && message.type === 'ADT^A03');
      const problem = source.value ? objection(name, field, source.value) : undefined;
      fields[name] = problem ? null : source.value || null;
      if (problem && required)
        report('error', 'unfit-value', message, source, `${source.from} does not fit ADN: ${problem}`);
      else if (problem)
        report('warning', 'not-carried', message, source, `${source.from} is left out of ADN: ${problem}`);
      else if (required && !source.value)
        report('error', 'missing-source', message, source, `ADN requires ${name}, and nothing is in ${source.from}.`);
    }
    return fields;
  }

  function routingIdOf({ identifiers }: Coverage): string | undefined {
    const ids = identifiers.map((id) => id.toLowerCase());
    const own = recipient?.identifiers.map((id) => id.toLowerCase()) ?? [];
    const naming = ids.filter((id) => own.includes(id));
    return (naming.length > 0 ? [...naming, ...own] : ids).find(isRoutingId);
  }

  function insuranceOf(message: Message): Sources {
    const coverages = coveragesOf(message);
    const ids = coverages.slice(0, ranks.length).map(routingIdOf);
    const isOwn = (id: string | undefined): boolean =>
      id !== undefined && (recipient?.identifiers.some((own) => own.toLowerCase() === id) ?? true);
    if (!ids.some(isOwn)) {
      const says = `ADN requires ${recipient ? `${recipient.id}'s` : 'a'} routing ID for one of the first three insurers, from IN1-3 or the option insurers.`;
      report('error', 'missing-source', message, { segment: coverages[0]?.in1, field: coverages[0] && 'IN1-3' }, says);
    }
    const fourth = coverages[ranks.length];
    if (fourth) report('warning', 'not-carried', message, { segment: fourth.in1 }, 'ADN has room for three insurers.');
    return Object.assign({}, ...ranks.map((rank, index) => coverageSources(rank, coverages[index], ids[index])));
  }

  function headerOf(message: Message): Fields {
    const sources = headerSources(message, facility, sender?.identifiers ?? []);
    return { documentType: 'ADN', ...fill(header, sources, message) };
  }

  function translate(message: Message): void {
    if (!isNotice(message)) {
      const says = `${quote(message.type)} is neither an admission nor a discharge, and is left out.`;
      report('warning', 'not-carried', message, { field: 'MSH-9' }, says);
      return;
    }
    // A plan's file gathers many hospitals' files, so only a file of `batchyard translate` has the limit.
    if (!recipient && written === mostRecords) {
      report('error', 'too-many-records', message, {}, `An ADN file holds at most ${mostRecords} records.`);
      return;
    }
    // In the exchange any message may yet be withheld, and its header with it, so each has its own.
    const opening = recipient || written === 0 ? headerOf(message) : undefined;
    const sources = { ...facilitySources(message, facility), ...insuranceOf(message), ...patientSources(message) };
    const fields = fill(patient, sources, message);
    if (scan.unit?.rejected) return;
    if (opening) emit({ type: 'header', fields: opening });
    emit({ type: 'patient', fields });
    written++;
  }

  return {
    record(record) {
      current = (record as Segment).message ?? current;
    },
    unit() {
      if (current && !scan.unit?.rejected) translate(current);
      if (!scan.unit?.rejected) first ??= current;
      current = undefined;
    },
    end() {
      if (!recipient && written === 0 && first) emit({ type: 'header', fields: headerOf(first) });
    },
  };
}
