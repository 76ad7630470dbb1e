/** The encodings have no escape of their own. `\xHH` is ours, for the few characters that would break a line. */
const sequence = /\\x([01][0-9A-F]|22|2D|3D|5C|7C|[789]F|[89][0-9A-E])/g;

const hex = (character: string): string => `\\x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

export function escapedKey(key: string): string {
  return /^\w+$/.test(key) ? key : key.replace(/[\p{Cc}|="-]|\\(?=x)/gu, hex);
}

export function escapedCell(value: string): string {
  return /^\w*$/.test(value) ? value : value.replace(/[\p{Cc}|]|^"|\\(?=x)/gu, hex);
}

/** Between fixed columns a pipe or a quote is plain text. */
export function escapedColumns(value: string): string {
  return /^\w*$/.test(value) ? value : value.replace(/\p{Cc}|\\(?=x)/gu, hex);
}

export function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(sequence, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function widthOf(text: string): number {
  return /[\ud800-\udfff]/.test(text) ? [...text].length : text.length;
}
