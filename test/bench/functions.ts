/** The deployed bundles, each run in a process of its own, apart from the servers that they call. */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../../infra/cdk/bundle.ts';
import { planOf } from '../../infra/plan.ts';
import { provision } from '../../infra/sandbox/provision.ts';
import { startServers } from '../../infra/sandbox/servers.ts';
import { queueEvent } from '../../infra/sandbox/triggers.ts';
import { queueNames } from '../../lib/aws/resources.ts';
import { openStores } from '../../lib/aws/stores.ts';
import { sandboxClients, sandboxCredentials, sandboxRegion } from '../../lib/client/connection.ts';
import { coreIdOf } from '../../lib/exchange/ids.ts';
import { keys } from '../../lib/exchange/items.ts';
import { dropKey } from '../../lib/exchange/keys.ts';
import { startDiskS3 } from './disk-s3.ts';
import { measured, scratch } from './measure.ts';

export const sender = 'ixvpym00';

export function configOf(format, recipients) {
  const receiver = (id) => ({
    id,
    name: 'Recipient',
    identifiers: format === 'pidx-code' ? ['R1'] : undefined,
    receives: [{ format, window: 0 }],
  });
  return { partners: [{ id: sender, name: 'Sender', sends: [{ format }] }, ...recipients.map(receiver)] };
}

/** A function's whole environment: nothing of the user's AWS settings reaches it. */
export function environmentOf(resources, { s3, sqs, dynamodb }) {
  return {
    BATCHYARD_NAME: 'bench',
    BATCHYARD_RESOURCES: JSON.stringify(resources),
    AWS_REGION: sandboxRegion,
    AWS_ACCESS_KEY_ID: sandboxCredentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: sandboxCredentials.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: join(scratch, 'none'),
    AWS_SHARED_CREDENTIALS_FILE: join(scratch, 'none'),
    AWS_ENDPOINT_URL: `http://127.0.0.1:${sqs}`,
    AWS_ENDPOINT_URL_S3: `http://127.0.0.1:${s3}`,
    AWS_ENDPOINT_URL_DYNAMODB: `http://127.0.0.1:${dynamodb}`,
  };
}

/** Takes a file through intake and, if asked, through dispatch. Gives each one's time and memory. */
export async function throughFunctions(format, file, recipients, { dispatches = true } = {}) {
  const folder = mkdtempSync(join(scratch, 'functions-'));
  const plan = await planOf(configOf(format, recipients));
  const [servers, s3] = await Promise.all([startServers(folder), startDiskS3()]);
  const { s3AndSqs, dynamodb } = servers.ports;
  const clients = sandboxClients(servers.ports);
  try {
    const resources = await provision(clients, s3AndSqs, plan);
    const { ledger, queues } = openStores(clients, resources);
    const key = dropKey({ format, sender, test: false, fileName: file.name }, 'bench');
    writeFileSync(join(folder, 'config.json'), JSON.stringify(plan.config));
    s3.objects.set(`${resources.config.bucket}/${resources.config.key}`, join(folder, 'config.json'));
    s3.objects.set(`${resources.inbox}/${key}`, file.path);

    async function invoke(handler, queue) {
      const spec = plan.topology.functions.find((each) => each.handler === handler);
      await bundle(spec, join(folder, handler));
      const events = (await queues.receive(queue, { waitSeconds: 0 })).map((message) => queueEvent(queue, [message]));
      const task = JSON.stringify({ entry: join(folder, handler, 'index.mjs'), events });
      const env = environmentOf(resources, { s3: s3.port, sqs: s3AndSqs, dynamodb });
      return measured([join(import.meta.dirname, 'invoke.js'), task], env);
    }

    const drop = { coreId: coreIdOf(key), key, size: file.size, receivedAt: new Date().toISOString() };
    await queues.send(queueNames.intake(format), [{ body: { drop } }]);
    const intake = await invoke('intake', queueNames.intake(format));
    const { status, codes, recipients: reached } = await ledger.get(keys.submission(drop.coreId));
    if (status !== 'accepted' || reached.length !== recipients.length)
      throw new Error(
        `The sample of ${format} is ${status}, for ${reached.length} recipients: ${JSON.stringify(codes)}`,
      );
    const dispatch = dispatches ? await invoke('dispatch', queueNames.dispatch) : undefined;
    return { intake, dispatch, staged: s3.stored[resources.staging] };
  } finally {
    for (const client of Object.values(clients)) client.destroy();
    s3.stop();
    await servers.stop();
  }
}
