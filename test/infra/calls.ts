import { account, region } from './template.ts';

/** Calls `see` with the name and the input of each command that the clients send. */
export function watchCalls(clients, see) {
  for (const client of Object.values(clients)) {
    const spy = (next, context) => (args) => {
      see(context.commandName.replace(/Command$/, ''), args.input);
      return next(args);
    };
    client.middlewareStack.add(spy, { step: 'initialize' });
  }
}

const uploads = ['PutObject', 'CreateMultipartUpload', 'UploadPart', 'CompleteMultipartUpload'];

/**
 * The permissions that a call to the sandbox would need in the stack, after the IAM service authorization reference.
 * It throws for a call that it does not know, so that none goes unchecked.
 */
export function permissionsFor(command, input, configArn) {
  const key = (action, service) => ({
    action: `kms:${action}`,
    resource: 'key',
    context: { 'kms:ViaService': `${service}.${region}.amazonaws.com` },
  });
  if (input.Bucket === 'batchyard-config') return [{ action: `s3:${command}`, resource: configArn }];
  if (input.Bucket) {
    const bucket = `arn:aws:s3:::${input.Bucket}-${account}-${region}`;
    const object = (action) => ({ action: `s3:${action}`, resource: `${bucket}/${input.Key}` });
    if (command === 'ListObjectsV2')
      return [{ action: 's3:ListBucket', resource: bucket, context: { 's3:prefix': input.Prefix } }];
    if (uploads.includes(command)) {
      const parts = command === 'PutObject' ? [] : [key('Decrypt', 's3'), object('AbortMultipartUpload')];
      const compares = input.IfMatch ? [object('GetObject')] : [];
      return [object('PutObject'), key('GenerateDataKey', 's3'), ...parts, ...compares];
    }
    // Where the sandbox names a drop by its ETag, the stack's versioned bucket names a version; and a drop that is gone
    // can be told from a forbidden one only with ListBucket.
    const drop = input.IfMatch ? [object('GetObjectVersion'), { action: 's3:ListBucket', resource: bucket }] : [];
    if (command === 'HeadObject') return [object('GetObject')];
    if (command === 'GetObject') return [object('GetObject'), key('Decrypt', 's3'), ...drop];
  }
  if (input.QueueUrl) {
    const resource = `arn:aws:sqs:${region}:${account}:batchyard-${input.QueueUrl.split('/').at(-1)}`;
    const own = { action: `sqs:${command.replace(/Batch$/, '')}`, resource };
    if (own.action === 'sqs:SendMessage') return [own, key('GenerateDataKey', 'sqs'), key('Decrypt', 'sqs')];
    return command === 'ReceiveMessage' ? [own, key('Decrypt', 'sqs')] : [own];
  }
  if (input.TableName || input.RequestItems) {
    return [
      { action: `dynamodb:${command}`, resource: input.IndexName ? `ledger/index/${input.IndexName}` : 'ledger' },
      key('Decrypt', 'dynamodb'),
    ];
  }
  throw new Error(`The permissions that ${command} needs are not known.`);
}
