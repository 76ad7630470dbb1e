import { globSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks, HIPAASecurityChecks } from 'cdk-nag';
import { Batchyard } from '../../infra/cdk/index.ts';

export const [account, region] = ['111122223333', 'eu-west-1'];
const pseudo = {
  'AWS::AccountId': account,
  'AWS::Region': region,
  'AWS::Partition': 'aws',
  'AWS::URLSuffix': 'amazonaws.com',
};

/** A template's value as it would be once deployed. The key and the ledger are `key` and `ledger`. */
function resolved(value) {
  if (Array.isArray(value)) return value.map(resolved);
  if (value === null || typeof value !== 'object') return value;
  if (value['Fn::Join']) return resolved(value['Fn::Join'][1]).join(value['Fn::Join'][0]);
  if (value['Fn::Sub']) return value['Fn::Sub'].replace(/\$\{(.*?)\}/g, (_, name) => pseudo[name]);
  const name = value.Ref ?? value['Fn::GetAtt']?.[0];
  if (name) return pseudo[name] ?? (/ExchangeKey/.test(name) ? 'key' : /ExchangeLedger/.test(name) ? 'ledger' : name);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, resolved(each)]));
}

/** Synthesizes a stack by calling the app. With `nag`, any finding of the two packs throws. */
export async function synthesize(config, { nag = false, ...props } = {}) {
  const outdir = mkdtempSync(join(tmpdir(), 'batchyard-cdk-'));
  const app = new App({ outdir, analyticsReporting: false });
  await Batchyard.create(new Stack(app, 'Test'), 'Exchange', { config, ...props });
  if (nag) Validations.of(app).addPlugins(new AwsSolutionsChecks(app), new HIPAASecurityChecks(app));
  app.synth();
  const templates = globSync(join(outdir, '*.template.json')).map((path) => readFileSync(path, 'utf8'));
  const resources = templates.flatMap((text) =>
    Object.entries(JSON.parse(text).Resources).map(([id, each]) => ({ id, ...resolved(each) })),
  );
  const all = (type) => resources.filter(({ Type }) => Type === `AWS::${type}`);
  const lambda = (name) =>
    all('Lambda::Function').find(({ Properties }) => Properties.Description?.endsWith(`: ${name}`));
  return {
    outdir,
    templates,
    all,
    lambda,
    functionRole: (name) => all('IAM::Role').find(({ id }) => id === lambda(name).Properties.Role),
    partnerRole: (id) => all('IAM::Role').find(({ Properties }) => Properties.RoleName === `batchyard-${id}`),
  };
}

const matches = (patterns, text) =>
  [patterns]
    .flat()
    .some((pattern) => new RegExp(`^${RegExp.escape(pattern).replaceAll('\\*', '.*')}$`, 's').test(text));

export function statementsOf(role) {
  return role.Properties.Policies.flatMap(({ PolicyDocument }) => PolicyDocument.Statement);
}

/** IAM's evaluation, for policies that only allow. A condition on a key that the request lacks fails. */
export function allows(role, { action, resource, context = {} }) {
  return statementsOf(role).some(
    ({ Effect, Action, Resource, Condition = {} }) =>
      Effect === 'Allow' &&
      matches(Action, action) &&
      matches(Resource, resource) &&
      Object.values(Condition).every((tests) =>
        Object.entries(tests).every(([key, wanted]) => key in context && matches(wanted, context[key])),
      ),
  );
}
