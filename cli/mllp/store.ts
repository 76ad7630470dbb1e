import { randomBytes } from 'node:crypto';
import type { Client } from '../../lib/client/index.ts';
import type { Format } from '../../lib/formats/format.ts';
import type { Dialect } from '../../lib/formats/hl7/dialects.ts';
import type { SenderOptions } from '../../lib/formats/hl7/options.ts';
import { readFrame } from '../../lib/formats/hl7/reply.ts';
import { plural } from '../../lib/records/finding.ts';
import type { Frame } from './frames.ts';

export interface Storing {
  readonly client: Pick<Client, 'drop' | 'verdict'>;
  readonly format: Format;
  readonly dialect: Dialect;
  readonly as: string;
  readonly test?: boolean;
  readonly acknowledge?: SenderOptions['acknowledge'];
  /** How long an answer waits for the exchange's verdict. */
  readonly waitSeconds: number;
  log(line: string): void;
}

/** Puts a frame in the inbox, and only then gives its ACKs. */
export async function storeAndAnswer(storing: Storing, { content, tooLarge }: Frame): Promise<Uint8Array | undefined> {
  const { client, format, dialect, as, test, acknowledge = dialect.usual, waitSeconds, log } = storing;
  const at = new Date();
  const name = `mllp_${at.toISOString().replace(/\D/g, '')}_${randomBytes(4).toString('hex')}.hl7`;
  const frame = await readFrame(format, content, { dialect, acknowledge, id: name, at });

  function refuse(code: string, says: string): Promise<Uint8Array | undefined> {
    // A sender that expects no answers can be told only by the end of its connection.
    if (acknowledge === 'never') throw new Error(says);
    return frame.refusal(code, says);
  }

  if (tooLarge) {
    log(`A frame of more than ${plural(content.length, 'byte')} is not stored.`);
    return refuse('frame-too-large', `The frame is larger than the limit of ${plural(content.length, 'byte')}.`);
  }
  let key: string;
  try {
    key = await client.drop({ format: format.id, as, name, content, test });
  } catch (error) {
    log(`A frame could not be stored. ${(error as Error).message}`);
    return refuse('not-stored', 'The message could not be stored. Send it again.');
  }
  // The frame is safe now, and the exchange goes on with it whether or not its verdict comes in time.
  const verdict =
    acknowledge === 'never' || waitSeconds === 0
      ? undefined
      : await client.verdict(key, { timeoutSeconds: waitSeconds }).catch(() => undefined);
  log(`${name}  ${verdict ? `${verdict.status}  ${verdict.coreId}` : 'stored'}`);
  return acknowledge === 'never' ? undefined : frame.reply(verdict);
}
