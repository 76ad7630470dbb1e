import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { Clients, Resources } from '../aws/resources.ts';
import { UsageError } from '../records/errors.ts';

/** A running sandbox's data folder, a deployed stack's name, or an exchange's resources with clients of your own. */
export type Target =
  | { readonly data?: string }
  | { readonly stack: string }
  | { readonly resources: Resources; readonly clients: Clients };

/** What a running sandbox leaves in its data folder. */
export interface SandboxAddress {
  readonly pid: number;
  /** Ports on 127.0.0.1. */
  readonly ports: { readonly s3AndSqs: number; readonly dynamodb: number };
  readonly resources: Resources;
}

export const defaultData = '.batchyard';
export const sandboxRegion = 'us-east-1';
export const sandboxCredentials = { accessKeyId: 'sandbox', secretAccessKey: 'sandbox' };
/** The description of the stack output that holds the resources. */
export const resourcesOutput = 'Batchyard resources';

export function addressFile(data: string): string {
  return join(data, 'sandbox.json');
}

export function sandboxClients({ s3AndSqs, dynamodb }: SandboxAddress['ports']): Clients {
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  // Nothing in the user's AWS profile may steer these clients.
  const local = (port: number) =>
    ({
      endpoint: `http://127.0.0.1:${port}`,
      region: sandboxRegion,
      credentials: { ...sandboxCredentials },
      defaultsMode: 'standard',
      useFipsEndpoint: false,
      useDualstackEndpoint: false,
    }) as const;
  return {
    s3: new S3Client({ ...local(s3AndSqs), forcePathStyle: true }),
    sqs: new SQSClient({ ...local(s3AndSqs), useQueueUrlAsEndpoint: false }),
    dynamodb: new DynamoDBClient(local(dynamodb)),
  };
}

/** The address of the sandbox that last ran on a data folder, and whether its process still lives. */
export async function lastSandbox(data: string): Promise<(SandboxAddress & { readonly running: boolean }) | undefined> {
  const text = await readFile(addressFile(data), 'utf8').catch(() => undefined);
  if (!text) return undefined;
  const address: SandboxAddress = JSON.parse(text);
  try {
    return { ...address, running: address.pid > 0 && process.kill(address.pid, 0) };
  } catch {
    return { ...address, running: false };
  }
}

export async function locate(target: Target): Promise<{ resources: Resources; clients: Clients }> {
  if ('resources' in target) return target;
  if ('stack' in target) {
    const resources = await stackResources(target.stack);
    return { resources, clients: { s3: new S3Client(), sqs: new SQSClient(), dynamodb: new DynamoDBClient() } };
  }
  const { data = defaultData } = target;
  const sandbox = await lastSandbox(data);
  if (!sandbox?.running)
    throw new UsageError(`No sandbox is running on ${data}. Start one with: batchyard dev --data ${data}`);
  return { resources: sandbox.resources, clients: sandboxClients(sandbox.ports) };
}

async function stackResources(StackName: string): Promise<Resources> {
  const { CloudFormationClient, DescribeStacksCommand } = await import('@aws-sdk/client-cloudformation');
  const { Stacks } = await new CloudFormationClient().send(new DescribeStacksCommand({ StackName }));
  const output = Stacks?.[0]?.Outputs?.find(({ Description }) => Description === resourcesOutput)?.OutputValue;
  if (!output) throw new UsageError(`The stack ${StackName} holds no Batchyard exchange.`);
  return JSON.parse(output);
}
