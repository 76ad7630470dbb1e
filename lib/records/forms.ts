import type { Place, Severity } from './finding.ts';
import type { Scan } from './scan.ts';

/** The ways in which people's tools save a file, each with how it is met unless a format says otherwise. */
const usual = {
  'byte-order-mark': 'warning',
  'utf-16': 'warning',
  ebcdic: 'warning',
  'mixed-encodings': 'warning',
  'other-code-page': 'error',
  'non-ascii': 'allow',
  'line-end-lf': 'allow',
  'line-end-crlf': 'allow',
  'line-end-cr': 'allow',
  'no-line-ends': 'allow',
  'no-last-line-end': 'allow',
  'ctrl-z': 'allow',
  'blank-line': 'warning',
  'trimmed-line': 'warning',
  'padded-line': 'warning',
  'type-letter-case': 'warning',
  'other-separator': 'warning',
  'quoted-cells': 'warning',
  'heading-row': 'warning',
  'missing-cells': 'allow',
  'extra-cells': 'allow',
} as const satisfies Record<string, Severity | 'allow'>;

export type Form = keyof typeof usual;
export type Forms = Partial<Record<Form, Severity | 'allow'>>;
export type NoteForm = (form: Form, place: Place, message: string) => void;

/** Each form is reported once, with its name as the finding's code. */
export function formNoter(scan: Scan, forms: Forms = {}): NoteForm {
  return (form, place, message) => {
    const severity = forms[form] ?? usual[form];
    if (severity !== 'allow') scan.once(severity, form, place, message);
  };
}
