/** A user's program, compiled and run against the installed package. */
import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import { loadFormat, parse, sample, validate } from 'batchyard';
import { Batchyard } from 'batchyard/cdk';
import { connect } from 'batchyard/client';
import { record } from 'batchyard/declare';

const format = await loadFormat('ohp-adn');
const file = await buffer(sample(format, { records: 3 }).bytes);
assert.equal((await validate(format, file)).status, 'accepted');

const names: string[] = [];
for await (const { type, fields } of parse(format, file)) {
  if (type !== 'patient') continue;
  names.push(fields.patientName);
  // @ts-expect-error: the records' types come from the declaration, and a patient has no such field.
  assert.equal(fields.senderName, undefined);
}
assert.equal(names.length, 3);

await assert.rejects(connect({ data: 'nowhere' }), /No sandbox is running/);
assert.deepEqual([typeof Batchyard.create, typeof record], ['function', 'function']);
