import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { packageFile } from '../../infra/package-files.ts';
import { defaultConfigFile } from '../../infra/plan.ts';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { sample } from '../../lib/formats/files.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { readJson } from '../input.ts';
import { print } from '../output.ts';

const installed = './node_modules/batchyard';

/** A folder in which Batchyard has only been installed still counts as empty. */
const harmless = ['.git', '.DS_Store', 'node_modules', 'package.json', 'package-lock.json'];

const app = `import { App, Stack } from 'aws-cdk-lib';
import { Batchyard } from 'batchyard/cdk';

const app = new App({ outdir: process.env.CDK_OUTDIR ?? 'cdk.out' });
const stack = new Stack(app, 'Batchyard', { terminationProtection: true });
await Batchyard.create(stack, 'Exchange', { config: '${defaultConfigFile}' });
app.synth();
`;

const hospitalAndPlan = [
  { id: 'ixvpym00', name: 'Harbor Hospital', sends: [{ format: 'ohp-adn' }] },
  { id: 'bhofg300', name: 'Cedar Health Plan', receives: [{ format: 'ohp-adn' }] },
];

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const shipped = (path: string): Promise<string> => readFile(packageFile(path), 'utf8');

interface Manifest {
  readonly scripts?: Record<string, string>;
  readonly dependencies?: Record<string, string>;
}

const manifestIn = async (folder: string): Promise<Manifest | undefined> =>
  existsSync(join(folder, 'package.json')) ? ((await readJson(join(folder, 'package.json'))) as Manifest) : undefined;

/** Where this very copy came from, which a version number alone would not say: a clone, a tarball or a URL. */
async function ownSource(): Promise<string> {
  const root = packageFile('.');
  const project = resolve(root, '../..');
  const source =
    basename(dirname(root)) === 'node_modules' ? (await manifestIn(project))?.dependencies?.batchyard : undefined;
  return source && !source.startsWith('file:') ? source : `file:${source ? resolve(project, source.slice(5)) : root}`;
}

/** What the folder's own manifest says is kept. */
async function manifest(folder: string): Promise<object> {
  const { dependencies } = JSON.parse(await shipped('package.json'));
  const own = await manifestIn(folder);
  return {
    private: true,
    ...own,
    scripts: { dev: 'batchyard dev', synth: 'node app.mjs', ...own?.scripts },
    dependencies: {
      'aws-cdk-lib': dependencies['aws-cdk-lib'],
      batchyard: await ownSource(),
      constructs: dependencies.constructs,
      ...own?.dependencies,
    },
  };
}

function steps(admissions: string): string {
  return `npm install
npx batchyard dev

# In a second terminal: a format of your own, and a built-in one.
npx batchyard send monday.txt --format milk-pickups --as ridgeway
npx batchyard receive --as clover --out received/clover
npx batchyard send ${admissions} --format ohp-adn --as ixvpym00
npx batchyard flush
npx batchyard receive --as bhofg300 --out received/bhofg300

# The template alone, and then the stack in your AWS account.
npm run synth
npx aws-cdk bootstrap
npx aws-cdk deploy
`;
}

export async function run(folder = '.'): Promise<undefined> {
  await mkdir(folder, { recursive: true });
  const present = (await readdir(folder)).filter((name) => !harmless.includes(name));
  if (present.length > 0)
    throw new UsageError(`${folder} holds ${present[0]}, but init writes only into an empty folder.`);

  const { formats, partners } = JSON.parse(await shipped(`docs/tutorial/${defaultConfigFile}`));
  const { name, bytes } = sample(await loadFormat('ohp-adn'));
  const declaration = await shipped('docs/tutorial/milk-pickups.json');
  const files: Record<string, string | Buffer> = {
    [defaultConfigFile]: json({
      $schema: `${installed}/docs/config.schema.json`,
      formats,
      partners: [...partners, ...hospitalAndPlan],
    }),
    'milk-pickups.json': declaration.replace('../format.schema.json', `${installed}/docs/format.schema.json`),
    'monday.txt': await shipped('docs/tutorial/monday.txt'),
    'tuesday.txt': await shipped('docs/tutorial/tuesday.txt'),
    [name]: await buffer(bytes),
    'app.mjs': app,
    'cdk.json': json({ app: 'node app.mjs' }),
    'package.json': json(await manifest(folder)),
    '.gitignore': 'node_modules/\ncdk.out/\n.batchyard/\nreceived/\n',
    'README.md': `# A Batchyard exchange\n\nThe partners are in \`${defaultConfigFile}\`, and the manual in \`${installed}/docs\`.\n\n\`\`\`sh\n${steps(name)}\`\`\`\n`,
  };
  for (const [path, content] of Object.entries(files))
    await writeFile(join(folder, path), content, { flag: path === 'package.json' ? 'w' : 'wx' });
  await print(
    `Wrote ${Object.keys(files).length} files in ${resolve(folder)}. There, as its README.md says:\n\n${steps(name)}`,
  );
}
