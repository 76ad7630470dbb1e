import { createSecureContext } from 'node:tls';
import { locate } from '../../lib/client/connection.ts';
import { connect } from '../../lib/client/index.ts';
import { checkPartnerId, checkSent } from '../../lib/client/send.ts';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { dialects, isHl7Format } from '../../lib/formats/hl7/dialects.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { anyOf, printable, quote } from '../../lib/records/finding.ts';
import { readWhole } from '../input.ts';
import { type ListenerOptions, listen } from '../mllp/listener.ts';
import { type Storing, storeAndAnswer } from '../mllp/store.ts';
import { stopped, type TargetFlags, targetOf } from '../target.ts';

interface Flags
  extends TargetFlags,
    Pick<Storing, 'as' | 'test' | 'acknowledge'>,
    Pick<ListenerOptions, 'host' | 'port' | 'maxBytes' | 'maxConnections'> {
  format: string;
  idle: number;
  wait: number;
  tlsCert?: string;
  tlsKey?: string;
  tlsCa?: string;
}

async function tlsOf({ tlsCert, tlsKey, tlsCa }: Flags): Promise<ListenerOptions['tls']> {
  if (!tlsCert && !tlsKey && !tlsCa) return undefined;
  if (!tlsCert || !tlsKey) throw new UsageError('TLS needs both --tls-cert and --tls-key.');
  const tls = {
    cert: await readWhole(tlsCert),
    key: await readWhole(tlsKey),
    ca: tlsCa ? await readWhole(tlsCa) : undefined,
  };
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new UsageError(
      `${tlsCert} and ${tlsKey} must be a certificate and its key, in PEM (${(error as Error).message}).`,
    );
  }
  return tls;
}

export async function run(flags: Flags): Promise<undefined> {
  const { format: id, as, test, acknowledge, host, port, maxBytes, maxConnections } = flags;
  if (!isHl7Format(id)) throw new UsageError(`MLLP carries ${anyOf(Object.keys(dialects))}, not ${quote(id)}.`);
  checkPartnerId(as);
  if (host.trim() === '') throw new UsageError('--host must be an address. For every interface, give 0.0.0.0.');
  if (maxBytes === 0 || maxConnections === 0)
    throw new UsageError('--max-bytes and --max-connections must be above 0.');
  const tls = await tlsOf(flags);
  const stop = stopped();
  const log = (line: string): void => void process.stdout.write(`${printable(line)}\n`);
  const exchange = await locate(targetOf(flags));
  checkSent(exchange.resources, id);
  const [client, format] = await Promise.all([connect(exchange), loadFormat(id)]);
  const storing: Storing = {
    client,
    format,
    dialect: dialects[id],
    as,
    test,
    acknowledge,
    waitSeconds: flags.wait,
    log,
  };
  const answer: ListenerOptions['answer'] = (frame) => storeAndAnswer(storing, frame);

  const listener = await listen({ host, port, maxBytes, maxConnections, idleSeconds: flags.idle, tls, answer, log });
  const { address, port: bound } = listener.address;
  if (!tls?.ca && !/^(127\.|::1$)/.test(address))
    log(`Whoever reaches this port can send as ${as}${tls ? '' : ', and nothing is encrypted'}. See --tls-ca.`);
  log(`The listener is ready on ${address}:${bound}${tls ? ' with TLS' : ''}, for ${id} from ${as}.`);
  await stop;
  await listener.close();
}
