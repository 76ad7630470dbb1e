import { connect } from '../../lib/client/index.ts';
import { reportText } from '../../lib/formats/report-text.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { isDeclaration, namedFormat, openInput } from '../input.ts';
import { print, printJson } from '../output.ts';
import { type TargetFlags, targetOf } from '../target.ts';

export async function run(
  path: string,
  flags: TargetFlags & { format: string; as: string; test?: boolean },
): Promise<number> {
  const client = await connect(targetOf(flags));
  const { name, size, head, chunks } = await openInput(path);
  if (name === undefined) throw new UsageError('A submission needs a name, so send a file and not a pipe.');
  const { as, test } = flags;
  const format = isDeclaration(flags.format) ? (await namedFormat(flags.format)).id : flags.format;
  const verdict = await client.send({ format, as, test, name, content: size === 0 ? head : chunks });
  await (flags.json
    ? printJson(verdict)
    : print(`${reportText(path, verdict, { repeats: 3 })}CoreID ${verdict.coreId}\n`));
  return verdict.status === 'rejected' || verdict.status === 'partial' ? 1 : 0;
}
