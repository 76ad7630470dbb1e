import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { connect } from '../../lib/client/index.ts';

const page = readFileSync('docs/tutorial.md', 'utf8');
const blocks = (language) =>
  Array.from(page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs')), ([, block]) => block);
const folder = mkdtempSync(join(tmpdir(), 'batchyard-'));
cpSync('docs/tutorial', folder, { recursive: true });
let sandbox;

afterAll(async () => {
  if (sandbox?.kill()) await once(sandbox, 'exit');
  rmSync(folder, { recursive: true });
});

async function outputOf(command) {
  const [program, ...args] = command.split(' ');
  if (program === 'cat')
    return globSync(args[0], { cwd: folder })
      .map((path) => readFileSync(join(folder, path), 'utf8'))
      .join('');
  // A reader takes a moment between two commands, in which the sandbox finishes its work.
  if (args[0] === 'receive') await (await connect({ data: join(folder, '.batchyard') })).flush();
  const child = spawn(process.execPath, [resolve('cli/main.ts'), ...args], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (args[0] !== 'dev') return text(child.stdout);
  sandbox = child;
  let output = '';
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    if (output.includes('is ready')) break;
  }
  return output;
}

test("the tutorial's JSON is quoted from its files", () => {
  const packed = (json) => json.replace(/\s/g, '');
  const files = packed(
    globSync('docs/tutorial/*.json')
      .map((path) => readFileSync(path, 'utf8'))
      .join(''),
  );
  expect(blocks('json')).toHaveLength(3);
  for (const block of blocks('json')) expect(files).toContain(packed(block));
});

test("the tutorial's commands print what it shows", async () => {
  const steps = blocks('console').flatMap((block) => block.split(/^\$ /m).slice(1));
  expect(steps.length).toBeGreaterThan(10);
  for (const step of steps) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const pattern = shown.join('\n').split('...').map(RegExp.escape).join('.+');
    const output = (await outputOf(command)).replace(/[ \r]+$/gm, '').trimEnd();
    expect(output, command).toMatch(new RegExp(`^${pattern}$`, 's'));
  }
});
