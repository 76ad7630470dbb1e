import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { Clients, Resources } from '../lib/aws/resources.ts';
import { openStores } from '../lib/aws/stores.ts';
import type { Config } from '../lib/exchange/config.ts';
import type { Exchange, Telemetry } from '../lib/exchange/exchange.ts';
import type { Format } from '../lib/formats/format.ts';
import { keepHeapSmall } from './heap.ts';
import { powertoolsTelemetry } from './telemetry.ts';

/** All that differs between a function on AWS and the same function in the sandbox. */
export interface Wiring {
  readonly clients: Clients;
  readonly resources: Resources;
  readonly telemetry: Telemetry;
  readonly formats: readonly Format[];
}

/** Without these the SDK may wait on a dead connection until the function times out, and its message is long hidden. */
const impatient = { requestHandler: { connectionTimeout: 5000, socketTimeout: 30_000 } };

export function lambdaWiring(formats: readonly Format[]): Wiring {
  const { BATCHYARD_RESOURCES, BATCHYARD_NAME } = process.env;
  if (!BATCHYARD_RESOURCES || !BATCHYARD_NAME) throw new Error('BATCHYARD_RESOURCES and BATCHYARD_NAME must be set.');
  keepHeapSmall();
  return {
    clients: { s3: new S3Client(impatient), sqs: new SQSClient(impatient), dynamodb: new DynamoDBClient(impatient) },
    resources: JSON.parse(BATCHYARD_RESOURCES),
    telemetry: powertoolsTelemetry(BATCHYARD_NAME),
    formats,
  };
}

/** The configuration is read on the first call, and again only if that failed. */
export function exchangeOf({ clients, resources, telemetry, formats }: Wiring): () => Promise<Exchange> {
  const stores = openStores(clients, resources);
  let exchange: Exchange | undefined;
  return async () => {
    exchange ??= {
      ...stores,
      telemetry,
      config: await stores.readConfig<Config>(),
      formats: new Map(formats.map((each) => [each.id, each])),
    };
    return exchange;
  };
}
