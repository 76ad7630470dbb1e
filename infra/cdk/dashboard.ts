import { Aws, Duration } from 'aws-cdk-lib';
import {
  type Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  GraphWidgetView,
  type IMetric,
  MathExpression,
} from 'aws-cdk-lib/aws-cloudwatch';
import type { Construct } from 'constructs';
import { metricNamespace } from '../../functions/telemetry.ts';
import type { MetricName } from '../../lib/exchange/exchange.ts';
import { exchangeMetric, type Watched, type WorkQueue } from './alarms.ts';

/** CloudWatch allows no more. */
const alarmsInWidget = 100;

export function addDashboard(
  scope: Construct,
  { storage: { name }, workQueues }: Watched,
  alarms: readonly Alarm[],
): Dashboard {
  /** Every series of a metric, whatever the values of its dimensions. */
  const search = (metric: MetricName, ...dimensions: string[]): string =>
    `SEARCH('{${[metricNamespace, 'service', ...dimensions].join(',')}} service="${name}" MetricName="${metric}"', 'Sum')`;
  const expression = (text: string): IMetric[] => [new MathExpression({ expression: text, label: '' })];
  const percentiles = (metric: MetricName): IMetric[] =>
    ['p50', 'p99'].map((label) => exchangeMetric(name, metric, {}, label).with({ label }));
  const alerts = (code: string): IMetric[] => [exchangeMetric(name, 'Alerts', { code })];
  const perQueue = (metric: (each: WorkQueue) => IMetric): IMetric[] => workQueues.map(metric);
  const graph = (title: string, left: IMetric[], view?: GraphWidgetView): GraphWidget =>
    new GraphWidget({ title, left, view, width: 8, setPeriodToTimeRange: view === GraphWidgetView.BAR });

  return new Dashboard(scope, 'Dashboard', {
    dashboardName: `${name}-${Aws.REGION}`,
    defaultInterval: Duration.days(1),
    widgets: [
      ...Array.from({ length: Math.ceil(alarms.length / alarmsInWidget) }, (_, index) => {
        const some = alarms.slice(index * alarmsInWidget, (index + 1) * alarmsInWidget);
        return [new AlarmStatusWidget({ title: 'Alarms', alarms: some, width: 24, height: 4 })];
      }),
      [
        graph('Files by format and verdict', expression(search('Files', 'format', 'verdict'))),
        graph('Records by format and verdict', expression(search('Records', 'format', 'verdict'))),
        graph(
          'Top finding codes',
          expression(`SORT(${search('Findings', 'code')}, SUM, DESC, 10)`),
          GraphWidgetView.BAR,
        ),
      ],
      [
        graph('Seconds from drop to delivery', percentiles('DeliverySeconds')),
        graph('Seconds from delivery to receipt', percentiles('ReceiptSeconds')),
        graph('Deliveries by outcome', expression(search('Deliveries', 'outcome'))),
      ],
      [
        graph(
          'Backlog',
          perQueue(({ name: label, queue }) => queue.metricApproximateNumberOfMessagesVisible({ label })),
        ),
        graph(
          'Oldest message',
          perQueue(({ name: label, queue }) => queue.metricApproximateAgeOfOldestMessage({ label })),
        ),
        graph(
          'Dead letters',
          perQueue(({ name: label, dead }) => dead.metricApproximateNumberOfMessagesVisible({ label })),
        ),
      ],
      [
        graph('Files held', alerts('held')),
        graph('Silent senders', alerts('silent-sender')),
        graph('Alerts', expression(search('Alerts', 'code'))),
      ],
    ],
  });
}
