import { type Finding, printable } from '../../records/finding.ts';
import type { Fields } from '../../records/record.ts';
import { declareXml } from '../../records/xml/declare.ts';
import { element, recordElement } from '../../records/xml/elements.ts';
import { decimal, oneOf, text, timestamp } from '../../records/xml/fields.ts';
import type { Acknowledgement, RecordFile } from '../handling.ts';

const words = text(4000);
const finding = element({
  Code: words,
  Line: decimal(12).optional(),
  XPath: words.optional(),
  Message: words,
}).repeats();

export const acknowledgementFile = declareXml({
  Acknowledgement: recordElement({
    SubmissionId: words.optional(),
    FileName: words,
    CoreID: words,
    FilingStatus: oneOf(['Accepted', 'Rejected']),
    StatusTimestamp: timestamp(),
    TestIndicator: oneOf(['X']).optional(),
    DuplicateOf: words.optional(),
    ErrorList: element({ '@errorCount': decimal(12), Error: finding }).optional(),
    WarningList: element({ '@warningCount': decimal(12), Warning: finding }).optional(),
  }),
});

/** A filer's own text may hold what XML cannot. */
const shown = (given: string): string => printable(given).replace(/[\ufffd-\uffff]/g, '?');

function findingFields({ code, line, recordType, field, message }: Finding): Fields {
  const XPath = recordType && `//${recordType}${field ? `/${field}` : ''}`;
  return { Code: code, Line: line, XPath, Message: shown(message) };
}

/** The return's own name, with R for received or E for errors before the extension. */
export function acknowledgeFiler({ at, answers }: Acknowledgement): RecordFile[] {
  return answers.map(({ coreId, fileName, facts, verdict }) => {
    const isRejected = verdict.status === 'rejected';
    const errors = verdict.findings.filter(({ severity }) => severity === 'error').map(findingFields);
    const warnings = verdict.findings.filter(({ severity }) => severity === 'warning').map(findingFields);
    const errorCount = errors.length + (verdict.omitted?.errors ?? 0);
    const warningCount = warnings.length + (verdict.omitted?.warnings ?? 0);
    const fields = {
      SubmissionId: shown(String(facts.submissionId ?? '')).slice(0, 100),
      FileName: shown(fileName),
      CoreID: coreId,
      FilingStatus: isRejected ? 'Rejected' : 'Accepted',
      StatusTimestamp: `${at.toISOString().slice(0, 19)}Z`,
      TestIndicator: verdict.test ? 'X' : null,
      DuplicateOf: verdict.duplicateOf,
      ErrorList: errorCount > 0 ? { errorCount, Error: errors } : null,
      WarningList: warningCount > 0 ? { warningCount, Warning: warnings } : null,
    };
    return {
      name: `${fileName.replace(/\.xml$/i, '').slice(0, 200)}${isRejected ? 'E' : 'R'}.xml`,
      codec: acknowledgementFile,
      records: [{ type: 'Acknowledgement', fields }],
    };
  });
}
