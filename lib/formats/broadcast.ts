import type { Split, Splitter } from './handling.ts';

/** Every recipient gets every record. A format's own splitter can pass its records on to this one. */
export function broadcast(split: Split): Required<Splitter> {
  let hasUnits = false;
  return {
    record(record) {
      for (const recipient of split.recipients) split.send(recipient, record);
    },
    unit() {
      hasUnits = true;
    },
    end() {
      if (!hasUnits) for (const recipient of split.recipients) split.include(recipient);
    },
  };
}
