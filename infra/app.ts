/** The app behind `cdk.json` and `npm run synth`. It looks nothing up, so it needs no account. */
import { existsSync } from 'node:fs';
import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks, HIPAASecurityChecks } from 'cdk-nag';
import { Batchyard } from './cdk/index.ts';
import { packageFile } from './package-files.ts';
import { defaultConfigFile } from './plan.ts';

const config =
  process.env.BATCHYARD_CONFIG ??
  (existsSync(defaultConfigFile) ? defaultConfigFile : packageFile('events/demo.config.json'));
const app = new App({
  outdir: process.env.CDK_OUTDIR ?? 'cdk.out',
  analyticsReporting: false,
});
const stack = new Stack(app, 'Batchyard', { terminationProtection: true });
await Batchyard.create(stack, 'Exchange', { config, alarmEmail: process.env.BATCHYARD_ALARM_EMAIL });
Validations.of(app).addPlugins(new AwsSolutionsChecks(app), new HIPAASecurityChecks(app));
console.error(`Synthesized ${config} into ${app.synth().directory}`);
