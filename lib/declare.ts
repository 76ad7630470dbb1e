/** `batchyard/declare`: the engine, for a format of your own. Every name here is kept from release to release. */
export { declareFormat, type FormatDeclaration } from './formats/declared/declare-format.ts';
export { formatFromJson } from './formats/declared/from-json.ts';
export type { Routing } from './formats/declared/route.ts';
export type { Format, Sample, SampleRequest } from './formats/format.ts';
export { count, numbering, total } from './records/controls.ts';
export * as cells from './records/delimited/fields.ts';
export { delimited } from './records/delimited/syntax.ts';
export { DeclarationError } from './records/errors.ts';
export * as columns from './records/fixed/fields.ts';
export { fixedWidth } from './records/fixed/syntax.ts';
export { choice, oneOrMore, optional, sequence, zeroOrMore } from './records/grammar.ts';
export { type Layout, type RecordRule, record } from './records/layout.ts';
export { agrees, atLeastOne, type FileRule, fileName, requiredWhen, unique } from './records/rules.ts';
export { tagged } from './records/tagged/syntax.ts';
