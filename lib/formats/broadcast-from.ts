import { broadcast } from './broadcast.ts';
import type { Split, Splitter } from './handling.ts';

/** Every recipient gets every record, unless this field of a record names a partner other than the sender. */
export function broadcastFrom(field: string): (split: Split) => Splitter {
  return (split) => {
    const everyone = broadcast(split);
    let last: unknown;
    return {
      ...everyone,
      record(record) {
        const named = record.fields[field];
        if (named && named !== last) {
          split.namesSender(String(named), record.place(field));
          last = named;
        }
        everyone.record(record);
      },
    };
  };
}
