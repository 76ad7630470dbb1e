/** The system's errors, in a user's words. */

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of that path is a file',
  EEXIST: 'a file has that name',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
};

export function causeOf({ code = '', message }: NodeJS.ErrnoException): string {
  return causes[code] ?? message;
}

/** The system's own errors name a call and a code, which mean little to a user. */
export function failureText(error: NodeJS.ErrnoException & { address?: string; port?: number }): string {
  const { code = '', syscall, path, address, port } = error;
  const cause = causes[code];
  if (cause && syscall === 'listen') return `Cannot listen on ${address}${port ? `:${port}` : ''}: ${cause}.`;
  if (cause && path) return `Cannot ${syscall === 'mkdir' ? 'make the folder' : 'use'} ${path}: ${cause}.`;
  return error.message || error.name;
}
