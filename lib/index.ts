/** The library: check, read and write files, with no AWS. */
export { type FormatId, type FormatOf, formatIds, loadFormat } from './formats/catalogue.ts';
export { InvalidFileError, parse, type SampleOptions, sample, translate, validate, write } from './formats/files.ts';
export type { Format } from './formats/format.ts';
export { applyNenaChange } from './formats/nena/change.ts';
export type { ReadOptions, Source } from './formats/reading.ts';
export { DeclarationError, UsageError, WriteError } from './records/errors.ts';
export type { Finding, Report } from './records/finding.ts';
export type { Draft, Fields, ParsedRecord, Value } from './records/record.ts';
