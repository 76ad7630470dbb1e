import { decodeAll } from './decode.ts';

export type Kind = 'pdf' | 'zip' | 'gzip' | 'archive' | 'office' | 'image' | 'pgp' | 'hl7' | 'x12' | 'xml' | 'json';

const binary: readonly (readonly [Kind, string, string])[] = [
  ['pdf', '%PDF-', 'a PDF document'],
  ['zip', 'PK\x03\x04', 'a ZIP archive or an Office workbook'],
  ['gzip', '\x1f\x8b\x08', 'a gzip archive'],
  ['archive', "7z\xbc\xaf'\x1c", 'a 7-Zip archive'],
  ['archive', 'Rar!\x1a\x07', 'a RAR archive'],
  ['office', '\xd0\xcf\x11\xe0', 'an old-style Office document (.xls or .doc)'],
  ['office', '{\\rtf1', 'a rich text (RTF) document'],
  ['image', '\x89PNG', 'a PNG image'],
  ['image', '\xff\xd8\xff', 'a JPEG image'],
  ['pgp', '-----BEGIN PGP MESSAGE', 'PGP-encrypted'],
];

const textual: readonly (readonly [Kind, RegExp, string])[] = [
  ['hl7', /^\s*(MSH|FHS|BHS)[^\w\s]{5}/, 'an HL7 v2 file'],
  ['x12', /^\s*ISA([^\w ])\d\d\1/, 'an X12 interchange'],
  ['xml', /^\s*<(\?xml|!DOCTYPE|[A-Za-z_][\w:.-]*[\s>])/, 'an XML or HTML document'],
  ['json', /^\s*(\[\s*)?\{\s*"/, 'JSON'],
];

/** What a file plainly is, from its first bytes. */
export function signatureOf(head: Buffer): { kind: Kind; name: string } | undefined {
  const bytes = head.toString('latin1', 0, 32);
  const text = decodeAll(head.subarray(0, 256));
  const found = binary.find(([, magic]) => bytes.startsWith(magic)) ?? textual.find(([, shape]) => shape.test(text));
  return found && { kind: found[0], name: found[2] };
}
