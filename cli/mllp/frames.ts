export interface Frame {
  /** What stood between the marks. Of a frame that is too large, only its beginning. */
  readonly content: Buffer;
  readonly tooLarge: boolean;
}

export class NotMllpError extends Error {
  override readonly name = 'NotMllpError';
}

const [start, end, cr, lf] = [0x0b, 0x1c, 0x0d, 0x0a];
const blanks = [0x00, 0x09, 0x20, cr, lf];

export function framed(content: Uint8Array): Buffer {
  return Buffer.concat([Buffer.of(start), content, Buffer.of(end, cr)]);
}

/** Finds the frames in a connection's bytes, however they are split or joined. */
export class FrameReader {
  readonly #maxBytes: number;
  /** Absent between frames. */
  #pieces: Buffer[] | undefined;
  #size = 0;
  #lastByte: number | undefined;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  get isWithinFrame(): boolean {
    return this.#pieces !== undefined;
  }

  *push(chunk: Buffer): Generator<Frame> {
    for (let at = 0; at < chunk.length; ) {
      if (!this.#pieces) {
        const byte = chunk[at++] as number;
        if (byte === start) [this.#pieces, this.#size, this.#lastByte] = [[], 0, undefined];
        else if (!blanks.includes(byte)) throw new NotMllpError('Bytes came that are in no MLLP frame.');
        continue;
      }
      const last = this.#closingIn(chunk, at);
      const piece = chunk.subarray(at, last < 0 ? undefined : last);
      if (this.#size <= this.#maxBytes) this.#pieces.push(piece);
      this.#size += piece.length;
      this.#lastByte = chunk.at(-1);
      if (last < 0) return;
      at = last + 1;
      const length = this.#size - 1;
      const content = Buffer.concat(this.#pieces, Math.min(length, this.#maxBytes));
      this.#pieces = undefined;
      yield { content, tooLarge: length > this.#maxBytes };
    }
  }

  /** Where the line end stands that follows the end mark, or -1. The mark may have ended the chunk before. */
  #closingIn(chunk: Buffer, from: number): number {
    const endsLine = (at: number): boolean => chunk[at] === cr || chunk[at] === lf;
    if (this.#lastByte === end && endsLine(from)) return from;
    for (let at = chunk.indexOf(end, from); at >= 0; at = chunk.indexOf(end, at + 1))
      if (endsLine(at + 1)) return at + 1;
    return -1;
  }
}
