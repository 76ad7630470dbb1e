import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { failureText } from '../infra/failure.ts';
import { printable } from '../lib/records/finding.ts';

/** A command's module. It gives the exit code, or nothing for 0. */
interface Runnable {
  run(...args: never[]): Promise<number | undefined>;
}

const program = new Command('batchyard')
  .description(
    'A clearinghouse for legacy batch files. Exit codes: 0 done, 1 the file has errors, 2 wrong usage or a failure.',
  )
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

/** Each command's code is loaded when it runs, so that checking a file never waits for the AWS SDK. */
function command(usage: string, description: string, load: () => Promise<Runnable>): Command {
  return program
    .command(usage)
    .description(description)
    .action(async (...args: unknown[]) => {
      process.exitCode = await (await load()).run(...(args as never[]));
    });
}

function wholeNumber(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function port(text: string): number {
  if (wholeNumber(text) > 65_535) throw new InvalidArgumentError('It must be at most 65535.');
  return Number(text);
}

const json = ['--json', 'print one JSON value and nothing else'] as const;
const format = ['--format <id>', "the file's format, or the path of your own declaration"] as const;
const options = ['--options <file>', "a JSON file with the format's options, as in a sender's entry"] as const;

command('formats [id]', "list the formats, or show one's layout", () => import('./commands/formats.ts'))
  .option(...options)
  .option(...json);

command('validate <file>', 'check a file by itself; - is standard input', () => import('./commands/validate.ts'))
  .option('--format <id>', "the file's format or the path of its declaration, if it should not be detected")
  .option('--strict', 'treat warnings as errors')
  .option(...options)
  .option(...json);

command('parse <file>', "print a file's records as JSON Lines", () => import('./commands/parse.ts'))
  .requiredOption(...format)
  .option(...options);

command('write', 'make a file from JSON Lines, standard input to standard output', () => import('./commands/write.ts'))
  .requiredOption(...format)
  .option(...options);

command(
  'translate <file>',
  'print a file in another format or encoding, and report what is not carried over',
  () => import('./commands/translate.ts'),
)
  .requiredOption('--from <id>', "the file's format, or its prodbse encoding")
  .option('--to <id>', 'a format; jsonl, csv or a prodbse encoding; or dictionary, to derive one')
  .option('--dictionary <file>', 'a JSON file with the field dictionary, for the encodings that need one')
  .option('--sizes', "print each prodbse encoding's size and overhead instead")
  .option(...options)
  .option(...json);

command('sample', 'write a valid file of invented data, and print its path', () => import('./commands/sample.ts'))
  .requiredOption(...format)
  .option('--records <n>', 'how many records', wholeNumber, 10)
  .option('--seed <s>', 'the same seed gives the same file', '1')
  .option('--sequence <n>', "the file's place in its sender's series", wholeNumber, 1)
  .option('--sender <id>', 'the ID by which the file names its sender')
  .option('--recipients <ids...>', 'the IDs by which the file names its recipients')
  .option('--out <dir>', 'the folder to write in', '.');

const data = ['--data <dir>', "the sandbox's data folder", '.batchyard'] as const;
const as = ['--as <partner>', "the partner's ID"] as const;

/** A command that works on a running sandbox, or on a deployment. */
function exchangeCommand(usage: string, description: string, load: () => Promise<Runnable>): Command {
  return command(usage, description, load)
    .option(...data)
    .addOption(new Option('--stack <name>', 'a deployed stack, reached with your AWS credentials').conflicts('data'));
}

function filtered(listing: Command): Command {
  return listing
    .option('--partner <id>', 'only those that this partner sent or gets')
    .option('--format <id>', 'only those of this format')
    .option('--state <state>', 'only accepted, partial, rejected, duplicate or held ones')
    .option('--since <date>', 'from this date or time on, in UTC')
    .option('--until <date>', 'up to and including this date or time');
}

command(
  'demo',
  'run sample files through a sandbox, and show what each partner got',
  () => import('./commands/demo.ts'),
);

command(
  'init [folder]',
  'write a configuration, samples and a CDK app into an empty folder',
  () => import('./commands/init.ts'),
);

command('dev', 'run the sandbox until it is stopped', () => import('./commands/dev.ts'))
  .option('--config <file>', "the partners; without it, batchyard.config.json or else the demo's")
  .option(...data);

exchangeCommand('send <file>', 'drop a file and wait for its verdict', () => import('./commands/send.ts'))
  .requiredOption(...format)
  .requiredOption(...as)
  .option('--test', 'check and acknowledge it, but deliver nothing')
  .option(...json);

exchangeCommand(
  'receive',
  'save all that waits for a partner, and send the receipts',
  () => import('./commands/receive.ts'),
)
  .requiredOption(...as)
  .requiredOption('--out <dir>', 'the folder to save in')
  .option(...json);

exchangeCommand('flush', 'close the open windows now', () => import('./commands/flush.ts')).option(...json);

filtered(
  exchangeCommand('status [coreId]', "list submissions, or show one's whole way", () => import('./commands/status.ts')),
)
  .option('--limit <n>', 'the most to list', wholeNumber, 50)
  .option('--after <place>', 'list the page after this place, which the page before names')
  .option('--alerts', 'list the latest alerts instead')
  .option(...json);

filtered(
  exchangeCommand(
    'replay [coreId]',
    'take stored files through the exchange again',
    () => import('./commands/replay.ts'),
  ),
)
  .option('--dry-run', 'only list what would be replayed')
  .option(...json);

exchangeCommand(
  'release <coreId>',
  'let a held file skip the gap before it',
  () => import('./commands/release.ts'),
).option(...json);

exchangeCommand('redrive', 'return dead letters to their queues', () => import('./commands/redrive.ts')).option(
  ...json,
);

exchangeCommand('console', 'serve the web console on 127.0.0.1', () => import('./commands/console.ts'))
  .option('--port <n>', 'the port to listen on, if not a free one', port)
  .option('--config <file>', 'the configuration that names your own formats; without it, batchyard.config.json');

exchangeCommand('mllp', 'take HL7 messages over TCP: store each, then answer it', () => import('./commands/mllp.ts'))
  .requiredOption(...as)
  .option('--format <id>', 'hl7v2 or one of its profiles', 'hl7v2')
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--port <n>', 'the port to listen on; 0 takes a free one', port, 2575)
  .option('--tls-cert <file>', "the listener's certificate, in PEM")
  .option('--tls-key <file>', 'its private key')
  .option('--tls-ca <file>', 'admit only clients with a certificate from this authority')
  .option('--max-bytes <n>', 'the largest frame', wholeNumber, 16 * 1024 ** 2)
  .option('--max-connections <n>', 'the most connections at once', wholeNumber, 64)
  .option('--idle <seconds>', 'close a connection that is silent for so long; 0 is never', wholeNumber, 300)
  .option('--wait <seconds>', "how long an answer waits for the exchange's verdict", wholeNumber, 10)
  .addOption(new Option('--acknowledge <when>', "if not the format's usual").choices(['always', 'errors', 'never']))
  .option('--test', 'check and acknowledge the messages, but deliver nothing');

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 2));

// With no `await` at the top, this can be bundled as a script, whose compiled code V8 can keep.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const failure = error instanceof Error ? error : new Error(String(error));
  const text = failureText(failure);
  // Commander has printed its own.
  if (!(error instanceof CommanderError)) {
    const told = process.env.BATCHYARD_DEBUG ? (failure.stack ?? '') : text;
    process.stderr.write(`batchyard: ${told.split('\n').map(printable).join('\n')}\n`);
  }
  if (process.argv.includes('--json'))
    process.stdout.write(`${JSON.stringify({ error: text.replace(/^error: /, '') }, null, 2)}\n`);
  process.exitCode = failure.name === 'WriteError' ? 1 : 2;
});
