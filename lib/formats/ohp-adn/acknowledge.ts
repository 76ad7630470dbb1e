import { wallClock } from '../../records/calendar.ts';
import { type Finding, printable } from '../../records/finding.ts';
import type { Draft, Fields } from '../../records/record.ts';
import type { Acknowledgement, Answer, Answered, RawFile } from '../handling.ts';
import { acknowledgementFile } from './files.ts';
import { hubFileName, hubHeader, pacific, senderFields } from './hub.ts';
import type { PatientEcho } from './route.ts';

export async function acknowledgeHospital({ at, sender, answers }: Acknowledgement): Promise<Answered> {
  const [first] = answers;
  if (first?.verdict.status === 'rejected') return [await errorResponse(first, at)];
  // ACK would claim a receipt that no plan gave, and FAIL would ask for the file once more.
  if (first && !first.receipt && (first.verdict.test || first.verdict.status === 'duplicate')) return undefined;

  const rows: Draft[] = [];
  for (const answer of answers) for await (const row of rowsOf(answer)) rows.push(row);
  const reportsNobody = answers.some(({ verdict }) => verdict.records.total === 1);
  if (rows.length === 0 && !reportsNobody) return [];
  return [
    {
      name: hubFileName('ADN_ACK', at),
      codec: acknowledgementFile,
      records: [hubHeader('ADN_ACK', at, sender), ...rows],
    },
  ];
}

/** A receipt answers for its plan's records, and the verdict for those of routing IDs that are nobody's. */
async function* rowsOf({ coreId, facts, receivedAt, receipt, units }: Answer): AsyncGenerator<Draft> {
  const shared = {
    acknowledgedAt: wallClock(receipt?.at ?? receivedAt, pacific),
    documentType: receipt?.outcome === 'received' ? 'ACK' : 'FAIL',
    ...senderFields(facts.header as Fields),
    coreId: `${coreId}@`,
  };
  for await (const { echo } of units()) {
    const { plans, ...patient } = echo as PatientEcho;
    for (const { routingId, insuranceName, recipient } of plans) {
      if (recipient !== (receipt?.recipient ?? null)) continue;
      // The hospital's name for a plan has room for 250 characters and its echo for 50.
      const name = [...(insuranceName || routingId)].slice(0, 50).join('');
      yield {
        type: 'acknowledgement',
        fields: { ...shared, ...patient, insuranceRoutingId: routingId, insuranceName: name },
      };
    }
  }
}

/** Everything beyond ASCII becomes a character reference, so the text is right under the declared ISO-8859-1. */
function escaped(text: string): string {
  const named: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return printable(text.replace(/[\ufffe\uffff]/g, '\ufffd')).replace(
    /[&<>"]|[^ -~]/gu,
    (character) => named[character] ?? `&#${character.codePointAt(0)};`,
  );
}

/** The ResMPE. `Payload[n]` is the nth patient record. */
async function errorResponse({ coreId, fileName, sender, facts, verdict, units }: Answer, at: Date): Promise<RawFile> {
  const payloads = new Map<number | undefined, number>();
  for await (const { line, index } of units()) payloads.set(line, index + 1);
  const describe = ({ code, line, field, message }: Finding): string => {
    const record = payloads.has(line) ? `Payload[${payloads.get(line)}]` : line ? 'Header' : 'File';
    return `[${code}] ${record}${field ? `\\${field.charAt(0).toUpperCase()}${field.slice(1)}[1]` : ''}${line ? `, line ${line}` : ''}: ${message}`;
  };
  const errors = verdict.findings.filter(({ severity }) => severity === 'error').map(describe);
  if (verdict.omitted?.errors) errors.push(`${verdict.omitted.errors} more errors are not listed.`);
  const elements = {
    Product: 'Batchyard',
    Date: wallClock(at, pacific).slice(0, 19).replace('T', ' '),
    SenderID: sender.id,
    CoreID: coreId,
    DocumentName: fileName,
    DocumentType: String((facts.header as Fields | undefined)?.documentType ?? 'ADN'),
  };
  const lines = [
    '<?xml version="1.0" encoding="ISO-8859-1"?>',
    '<ErrorResponse status="Failure">',
    ...Object.entries(elements).map(([name, text]) => `  <${name}>${escaped(text)}</${name}>`),
    `  <Message>${errors.map(escaped).join('\n')}</Message>`,
    '</ErrorResponse>',
  ];
  return { name: hubFileName(`ResMPE_${coreId}`, at, 'xml'), content: `${lines.join('\n')}\n` };
}
