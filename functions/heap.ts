import { setFlagsFromString } from 'node:v8';

/** Over a long file V8 would grow its young generation by some 100 MB, though hardly any record outlives its chunk. */
export function keepHeapSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}
