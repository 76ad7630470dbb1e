#!/usr/bin/env node
// This file exists before the build does, so that npm can link it.
const [major, minor] = process.versions.node.split('.').map(Number);
const isOld = major < 22 || (major === 22 && minor < 13);

// Only commands that work on files alone run on Node 20: the sandbox and the AWS libraries want a later one.
const fileCommands = ['formats', 'validate', 'parse', 'write', 'translate', 'sample', 'help'];
const [command = 'help'] = process.argv.slice(2);

if (fileCommands.includes(command)) {
  const { runFileCommands } = await import('../dist/cli/cached-script.js');
  runFileCommands(command === 'validate' && !process.argv.includes('--format') ? 'detect' : command);
} else if (isOld && !command.startsWith('-')) {
  await (await import('../dist/cli/newer-node.js')).runOnNewerNode();
} else {
  if (process.env.BATCHYARD_CHILD && process.channel) {
    process.once('disconnect', () => process.exit(2)).channel.unref();
  }
  await import('../dist/cli/main.js');
}
