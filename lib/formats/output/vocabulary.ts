import type { FieldReference } from '../../records/codec.ts';
import type { Fields } from '../../records/record.ts';
import type { Format } from '../format.ts';

/** The fields that a format's records can have, under the options of those who send it. */
export interface Vocabulary {
  /** In the layouts' order. A name comes once for each record type that has it. */
  readonly fields: readonly (FieldReference & { readonly type: string })[];
  /** What the names of fields beyond those look like, if there can be any. */
  readonly others: RegExp | undefined;
  /** The listed fields are only some of a kind, as HL7's are, so no list of them all can be made. */
  readonly isOpen: boolean;
  readonly listsHoldParts: boolean;
  readonly copies: readonly string[];
  readonly severalTypes: boolean;
}

export function vocabularyOf({ codec }: Format, senders: readonly (Fields | undefined)[] = []): Vocabulary {
  const references = [...new Set(senders.length > 0 ? senders : [undefined])].map((options) =>
    codec.reference(options),
  );
  const records = references.flatMap(({ records }) => records);
  const patterns = references.flatMap(({ otherFields }) => otherFields ?? []);
  const others = patterns.length > 0 ? new RegExp(`^(?:${patterns.join('|')})$`) : undefined;
  const fields = records.flatMap(({ type, fields }) =>
    fields.filter(({ kind }) => kind !== 'constant').map((field) => ({ ...field, type })),
  );
  return {
    fields,
    others,
    isOpen: others !== undefined && (fields.length === 0 || fields.some(({ name }) => others.test(name))),
    listsHoldParts: references.some(({ listsHoldParts }) => listsHoldParts),
    copies: references.flatMap(({ copies = [] }) => copies),
    severalTypes: new Set(records.map(({ type }) => type)).size !== 1,
  };
}
