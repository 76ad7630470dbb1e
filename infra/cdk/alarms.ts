import { Aws, Duration } from 'aws-cdk-lib';
import {
  Alarm,
  type AlarmProps,
  ComparisonOperator,
  type IMetric,
  Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { metricNamespace } from '../../functions/telemetry.ts';
import { alertCodes } from '../../lib/exchange/alert-codes.ts';
import type { MetricName } from '../../lib/exchange/exchange.ts';
import type { Storage } from './storage.ts';

/** A queue that a function reads, with its dead letters. */
export interface WorkQueue {
  readonly name: string;
  readonly queue: Queue;
  readonly dead: Queue;
}

export interface Watched {
  readonly storage: Storage;
  readonly workQueues: readonly WorkQueue[];
  readonly watch: IFunction;
}

export function exchangeMetric(
  service: string,
  metricName: MetricName,
  dimensions: Record<string, string> = {},
  statistic = 'Sum',
): Metric {
  return new Metric({ namespace: metricNamespace, metricName, dimensionsMap: { service, ...dimensions }, statistic });
}

/** Each kind of incident has one alarm, and each alarm a section of the runbook. */
export function addAlarms(
  parent: Construct,
  { storage, workQueues, watch }: Watched,
  email?: string,
): { topic: Topic; alarms: Alarm[] } {
  const scope = new Construct(parent, 'Alarms');
  const topic = new Topic(scope, 'Topic', { masterKey: storage.key, enforceSSL: true });
  // A topic with a policy of its own loses the default one, which let CloudWatch in.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
    }),
  );
  if (email) topic.addSubscription(new EmailSubscription(email));

  function alarm(id: string, section: string, says: string, metric: IMetric, props: Partial<AlarmProps> = {}): Alarm {
    const made = new Alarm(scope, id, {
      alarmName: `${storage.name}-${id}`,
      alarmDescription: `${says} See docs/runbook.md#${section}`,
      metric,
      threshold: 1,
      evaluationPeriods: 1,
      comparisonOperator: ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...props,
    });
    made.addAlarmAction(new SnsAction(topic));
    return made;
  }

  const alarms = [
    ...Object.entries(alertCodes).map(([code, says]) =>
      alarm(code, code, says, exchangeMetric(storage.name, 'Alerts', { code })),
    ),
    ...workQueues.flatMap(({ name, queue, dead }) => [
      alarm(
        `${name}-dead-letters`,
        'dead-letters',
        `Messages of ${name} kept failing.`,
        dead.metricApproximateNumberOfMessagesVisible(),
        {
          // SQS stops reporting on a queue that nobody touches, which must not end the alarm.
          treatMissingData: TreatMissingData.IGNORE,
        },
      ),
      // A failing message is a dead letter well before this, so the two do not sound together.
      alarm(
        `${name}-backlog`,
        'backlog',
        `A message has waited on ${name} for half an hour.`,
        queue.metricApproximateAgeOfOldestMessage(),
        {
          threshold: 1800,
        },
      ),
    ]),
    alarm('watch-failing', 'watch', 'The watch keeps failing.', watch.metricErrors(), { threshold: 3 }),
    alarm(
      'watch-stopped',
      'watch',
      'The watch is not running.',
      watch.metricInvocations({ period: Duration.minutes(10) }),
      {
        comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
        treatMissingData: TreatMissingData.BREACHING,
      },
    ),
  ];
  return { topic, alarms };
}
