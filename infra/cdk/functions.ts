import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as Lambda, RecursiveLoop, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import type { FunctionSpec } from '../topology.ts';
import { except } from './exceptions.ts';
import { addRole } from './policies.ts';
import type { QueuesByName } from './queues.ts';
import type { Storage } from './storage.ts';

export interface Surroundings {
  readonly storage: Storage;
  readonly queues: QueuesByName;
  readonly environment: Readonly<Record<string, string>>;
  readonly configArn: string;
  /** For services that the topology's grants do not cover. */
  readonly statements?: readonly PolicyStatement[];
}

export function addFunction(
  parent: Construct,
  spec: FunctionSpec,
  code: string,
  { storage, queues, environment, configArn, statements = [] }: Surroundings,
): Lambda {
  const scope = new Construct(parent, spec.name);
  const { trigger } = spec;
  const logGroup = new LogGroup(scope, 'Logs', {
    encryptionKey: storage.key,
    retention: RetentionDays.ONE_YEAR,
    removalPolicy: RemovalPolicy.RETAIN,
  });
  const role = addRole(scope, 'Role', storage, {
    assumedBy: new ServicePrincipal('lambda.amazonaws.com'),
    grants: [...spec.grants, ...('queue' in trigger ? [{ queue: trigger.queue, can: ['consume' as const] }] : [])],
    more: [
      ...statements,
      new PolicyStatement({ actions: ['s3:GetObject'], resources: [configArn] }),
      new PolicyStatement({
        actions: ['logs:CreateLogStream', 'logs:PutLogEvents'],
        resources: [logGroup.logGroupArn],
      }),
    ],
  });
  const lambda = new Lambda(scope, 'Function', {
    description: `Batchyard ${storage.name}: ${spec.name}`,
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    handler: 'index.handler',
    code: Code.fromAsset(code),
    timeout: Duration.seconds(spec.timeoutSeconds),
    memorySize: spec.memoryMegabytes,
    recursiveLoop: spec.chainsJobs ? RecursiveLoop.ALLOW : undefined,
    role: role.withoutPolicyUpdates(),
    logGroup,
    environment,
  });
  except(lambda, 'runtime', 'noVpc', 'queueRetries', 'triggerConcurrency');

  if ('queue' in trigger) {
    lambda.addEventSourceMapping('Trigger', {
      eventSourceArn: queues.get(trigger.queue)?.queueArn,
      batchSize: trigger.batchSize,
      maxConcurrency: trigger.concurrency,
      reportBatchItemFailures: true,
    });
  } else {
    new Rule(scope, 'Schedule', {
      schedule: Schedule.rate(Duration.minutes(trigger.everyMinutes)),
      targets: [new LambdaFunction(lambda, { retryAttempts: 0 })],
    });
  }
  return lambda;
}
