/** The layout that a partner's entry gives, since the guide's data standards come with none. */

export const dataTypes = ['numeric', 'alphabetic', 'alphanumeric', 'alphanumeric-parens', 'date', 'reserved'] as const;

export type FieldLayout = {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly type: (typeof dataTypes)[number];
  readonly decimals?: number;
  readonly lastName?: boolean;
  readonly required?: boolean;
  readonly spaces?: boolean;
  readonly also?: string;
  readonly values?: readonly string[];
  readonly secret?: boolean;
};

export type RecordLayout = { readonly begins?: string; readonly fields: readonly FieldLayout[] };

export type FileLayout = {
  readonly header: RecordLayout;
  /** By the type that `parse` gives them. */
  readonly details: Readonly<Record<string, RecordLayout>>;
  readonly trailer: RecordLayout;
};

/** Invented, to show each data type. It is no layout of CMS's. */
export const exampleLayout: FileLayout = {
  header: {
    begins: 'EXHD',
    fields: [
      { name: 'reporterId', from: 5, to: 13, type: 'numeric' },
      { name: 'submissionDate', from: 14, to: 21, type: 'date' },
      { name: 'reserved', from: 22, to: 120, type: 'reserved' },
    ],
  },
  details: {
    claim: {
      begins: 'EXCL',
      fields: [
        { name: 'claimNumber', from: 5, to: 16, type: 'alphanumeric', required: true },
        { name: 'lastName', from: 17, to: 36, type: 'alphabetic', lastName: true },
        { name: 'firstName', from: 37, to: 51, type: 'alphabetic' },
        { name: 'department', from: 52, to: 81, type: 'alphanumeric-parens' },
        { name: 'incidentDate', from: 82, to: 89, type: 'date' },
        { name: 'closingDate', from: 90, to: 97, type: 'date' },
        { name: 'amount', from: 98, to: 108, type: 'numeric', decimals: 2 },
        { name: 'reserved', from: 109, to: 120, type: 'reserved' },
      ],
    },
  },
  trailer: {
    begins: 'EXTR',
    fields: [
      { name: 'reporterId', from: 5, to: 13, type: 'numeric' },
      { name: 'submissionDate', from: 14, to: 21, type: 'date' },
      { name: 'recordCount', from: 22, to: 28, type: 'numeric' },
      { name: 'reserved', from: 29, to: 120, type: 'reserved' },
    ],
  },
};
