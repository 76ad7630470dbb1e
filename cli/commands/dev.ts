import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../infra/package-files.ts';
import { defaultConfigFile, readPlan } from '../../infra/plan.ts';
import { startSandbox } from '../../infra/sandbox/sandbox.ts';
import { sandboxCredentials, sandboxRegion } from '../../lib/client/connection.ts';
import { aligned } from '../../lib/formats/aligned.ts';
import { startConsole } from '../console/server.ts';
import { print } from '../output.ts';
import { stopped } from '../target.ts';

export async function run({ config, data }: { config?: string; data: string }): Promise<undefined> {
  const path = config ?? (existsSync(defaultConfigFile) ? defaultConfigFile : packageFile('events/demo.config.json'));
  const stop = stopped();
  const plan = await readPlan(path);
  const sandbox = await startSandbox(plan, { data });
  const { ports, resources } = sandbox;
  const page = await startConsole({ target: { data }, data, formats: plan.formats });
  await print(
    aligned([
      ['configuration', path],
      ['partners', plan.config.partners.map(({ id }) => id).join(', ')],
      ['S3 and SQS', `http://127.0.0.1:${ports.s3AndSqs}`],
      ['DynamoDB', `http://127.0.0.1:${ports.dynamodb}`],
      [
        'credentials',
        `any, such as ${sandboxCredentials.accessKeyId}/${sandboxCredentials.secretAccessKey}, in ${sandboxRegion}, path-style`,
      ],
      ['inbox bucket', `${resources.inbox}  (s3://${resources.inbox}/<format>/<partner>/<file>)`],
      ['log', join(data, 'functions.log')],
      ['console', page.url],
    ]),
  );
  await print('The sandbox is ready. Stop it with Ctrl-C.\n');
  await stop;
  await page.stop();
  await sandbox.stop();
}
