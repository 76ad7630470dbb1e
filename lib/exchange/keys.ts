/** The keys of the inbox and the outbox. Partners' permissions rest on them. */
export interface DropKey {
  readonly format: string;
  /** Empty if the key names no partner. */
  readonly sender: string;
  readonly test: boolean;
  readonly fileName: string;
}

/** `<format>/<partner>/<file>`, or `<format>/<partner>/test/<file>`. Other folders may stand before the file. */
export function readDropKey(key: string): DropKey {
  const [format = '', ...rest] = key.split('/');
  const fileName = rest.pop() ?? '';
  return { format, sender: rest[0] ?? '', test: rest[1] === 'test', fileName };
}

export function dropKey({ format, sender, test, fileName }: DropKey, folder: string): string {
  return [format, sender, ...(test ? ['test'] : []), folder, fileName].join('/');
}

/** Folder markers, and the part files of an SFTP upload, are no submissions. */
export function isFile(key: string): boolean {
  return !key.endsWith('/') && !key.endsWith('.filepart');
}

/** Where the verdict on the latest drop at an inbox key lies in the outbox. */
export function reportKey(key: string): string {
  const [format, sender, ...rest] = key.split('/');
  // A key holds 1,024 bytes, and the inbox's may have used them all.
  return `${sender}/reports/${format}/${Buffer.from(rest.join('/')).toString('utf8', 0, 800)}.json`;
}

export function pickupKey(partner: string, test: boolean, id: string, name: string): string {
  return `${partner}/${test ? 'testpickup' : 'pickup'}/${id}/${name}`;
}

/** A name that is one file in any folder, whatever a sender called it. */
export function safeName(name: string): string {
  const characters = [...name.replace(/[\p{Cc}\p{Cf}\p{Cs}/\\:*?"<>|]/gu, '_')];
  while (Buffer.byteLength(characters.join('')) > 220) characters.shift();
  return characters.join('').replace(/^\.|^$/, '_');
}
