import type { Reader } from './codec.ts';

const headLength = 4096;

/** For a format that comes in several syntaxes: `open` sees the same first bytes however the file is cut into chunks. */
export function sniffing(open: (head: Buffer) => Reader): Reader {
  let held: Buffer = Buffer.alloc(0);
  let reader: Reader | undefined;

  function opened(): Reader {
    if (reader) return reader;
    reader = open(held.subarray(0, headLength));
    reader.push(held);
    held = Buffer.alloc(0);
    return reader;
  }

  return {
    push(chunk) {
      if (reader) return reader.push(chunk);
      held = Buffer.concat([held, chunk]);
      if (held.length >= headLength) opened();
    },
    end: () => opened().end(),
  };
}
