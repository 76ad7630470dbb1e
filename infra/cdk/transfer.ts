/** SFTP and AS2, through AWS Transfer Family. */
import { Aws, RemovalPolicy } from 'aws-cdk-lib';
import { CfnRule } from 'aws-cdk-lib/aws-events';
import { PolicyDocument, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import { CfnAgreement, CfnConnector, CfnProfile, CfnServer, CfnUser } from 'aws-cdk-lib/aws-transfer';
import { Construct } from 'constructs';
import { queueNames } from '../../lib/aws/resources.ts';
import type { Config, Partner } from '../../lib/exchange/config.ts';
import { mdnReceived } from '../../lib/exchange/relay.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { as2Grants, sftpGrants } from '../topology.ts';
import { except } from './exceptions.ts';
import { addRole } from './policies.ts';
import { bucketName, type Storage } from './storage.ts';

export interface As2Props {
  /** The exchange's own AS2 ID. */
  readonly id: string;
  /** Its signing and encryption certificates, imported into Transfer Family, so that no private key is in a template. */
  readonly certificateIds: readonly string[];
  /** Where the server that takes partners' files listens, on port 5080. Without it, files only go out by AS2. */
  readonly endpoint?: {
    readonly vpcId: string;
    readonly subnetIds: readonly string[];
    readonly securityGroupIds: readonly string[];
  };
}

export interface Servers {
  readonly sftp?: CfnServer;
  readonly as2?: { readonly profile: CfnProfile; readonly server?: CfnServer; readonly loggingRole: Role };
}

/** The connectors' IDs must fit the relay function's environment. */
const mostAs2Partners = 40;

function transferService(): ServicePrincipal {
  return new ServicePrincipal('transfer.amazonaws.com', {
    conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
  });
}

export function addServers(
  parent: Construct,
  storage: Storage,
  { partners }: Config,
  relay: Queue | undefined,
  props?: As2Props,
): Servers {
  const scope = new Construct(parent, 'Transfer');
  function server(id: string, settings: ConstructorParameters<typeof CfnServer>[2]): CfnServer {
    const logs = new LogGroup(scope, `${id}Logs`, {
      encryptionKey: storage.key,
      retention: RetentionDays.ONE_YEAR,
      removalPolicy: RemovalPolicy.RETAIN,
    });
    const made = new CfnServer(scope, id, {
      domain: 'S3',
      identityProviderType: 'SERVICE_MANAGED',
      structuredLogDestinations: [logs.logGroupArn],
      ...settings,
    });
    made.applyRemovalPolicy(RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE);
    return made;
  }
  const sftp = partners.some((partner) => partner.sftp)
    ? server('Sftp', {
        protocols: ['SFTP'],
        endpointType: 'PUBLIC',
        securityPolicyName: 'TransferSecurityPolicy-2024-01',
        protocolDetails: { setStatOption: 'ENABLE_NO_OP' },
      })
    : undefined;

  const traders = partners.filter((partner) => partner.as2);
  if (traders.length === 0 || !relay) return { sftp };
  if (!props) throw new UsageError(`${traders[0]?.id} uses AS2, so the construct needs its \`as2\` property.`);
  if (traders.length > mostAs2Partners) throw new UsageError(`At most ${mostAs2Partners} partners can use AS2.`);
  const { endpoint } = props;
  if (!endpoint && traders.some(({ as2 }) => as2?.sends))
    throw new UsageError('A partner sends by AS2, so `as2` needs an `endpoint`.');

  const profile = new CfnProfile(scope, 'Profile', {
    as2Id: props.id,
    profileType: 'LOCAL',
    certificateIds: [...props.certificateIds],
  });
  const writesLogs = new PolicyStatement({
    actions: ['logs:CreateLogGroup', 'logs:CreateLogStream', 'logs:DescribeLogStreams', 'logs:PutLogEvents'],
    resources: [`arn:${Aws.PARTITION}:logs:${Aws.REGION}:${Aws.ACCOUNT_ID}:log-group:/aws/transfer/*`],
  });
  const loggingRole = new Role(scope, 'Logging', {
    assumedBy: transferService(),
    inlinePolicies: { logs: new PolicyDocument({ statements: [writesLogs] }) },
  });
  except(loggingRole, 'prefixes', 'inlinePolicy');
  relayMdns(scope, storage, relay);
  const endpointDetails = endpoint && {
    vpcId: endpoint.vpcId,
    subnetIds: [...endpoint.subnetIds],
    securityGroupIds: [...endpoint.securityGroupIds],
  };
  const as2Server =
    endpointDetails &&
    server('As2', {
      protocols: ['AS2'],
      protocolDetails: { as2Transports: ['HTTP'] },
      endpointType: 'VPC',
      endpointDetails,
    });
  return { sftp, as2: { profile, loggingRole, server: as2Server } };
}

function relayMdns(scope: Construct, storage: Storage, relay: Queue): void {
  const role = addRole(scope, 'MdnRole', storage, {
    assumedBy: new ServicePrincipal('events.amazonaws.com'),
    grants: [{ queue: queueNames.relay, can: ['send'] }],
  });
  new CfnRule(scope, 'Mdns', {
    eventPattern: {
      source: ['aws.transfer'],
      'detail-type': [mdnReceived],
      detail: { 's3-attributes': { 'file-bucket': [bucketName(storage.name, 'outbox')] } },
    },
    targets: [{ id: 'relay', arn: relay.queueArn, roleArn: role.roleArn }],
  });
}

export function addSftpUser(scope: Construct, storage: Storage, server: CfnServer, partner: Partner): void {
  const { id, sends = [], sftp } = partner;
  const [inbox, outbox] = [bucketName(storage.name, 'inbox'), bucketName(storage.name, 'outbox')];
  // A sender of several formats has a folder for each, since the key's prefix says which format a file is.
  const drops = sends.flatMap(({ format }) => {
    const folder = sends.length > 1 ? `/${format}` : '';
    return [
      { entry: `/dropoff${folder}`, target: `/${inbox}/${format}/${id}` },
      { entry: `/testdropoff${folder}`, target: `/${inbox}/${format}/${id}/test` },
    ];
  });
  new CfnUser(scope, 'SftpUser', {
    serverId: server.attrServerId,
    userName: id,
    sshPublicKeys: [...(sftp?.publicKeys ?? [])],
    role: addRole(scope, 'SftpRole', storage, { assumedBy: transferService(), grants: sftpGrants(partner) }).roleArn,
    homeDirectoryType: 'LOGICAL',
    homeDirectoryMappings: [
      ...drops,
      ...['pickup', 'testpickup'].map((folder) => ({ entry: `/${folder}`, target: `/${outbox}/${id}/${folder}` })),
    ],
  });
}

/** Gives the partner's connector. */
export function addAs2Partner(
  scope: Construct,
  storage: Storage,
  own: NonNullable<Servers['as2']>,
  partner: Partner,
): CfnConnector {
  const { id: as2Id, url, certificateIds, sends } = partner.as2 as NonNullable<Partner['as2']>;
  const profile = new CfnProfile(scope, 'As2Profile', {
    as2Id,
    profileType: 'PARTNER',
    certificateIds: [...certificateIds],
  });
  const accessRole = addRole(scope, 'As2Role', storage, {
    assumedBy: transferService(),
    grants: as2Grants(partner),
  }).roleArn;
  if (sends && own.server) {
    // Only the payload may land in the inbox, where every object is a submission.
    const aside = `/${bucketName(storage.name, 'staging')}/as2/${partner.id}`;
    new CfnAgreement(scope, 'As2Agreement', {
      serverId: own.server.attrServerId,
      localProfileId: own.profile.attrProfileId,
      partnerProfileId: profile.attrProfileId,
      accessRole,
      preserveFilename: 'ENABLED',
      enforceMessageSigning: 'ENABLED',
      customDirectories: {
        payloadFilesDirectory: `/${bucketName(storage.name, 'inbox')}/${sends}/${partner.id}`,
        failedFilesDirectory: `${aside}/failed`,
        mdnFilesDirectory: `${aside}/mdn`,
        statusFilesDirectory: `${aside}/status`,
        temporaryFilesDirectory: `${aside}/temporary`,
      },
    });
  }
  return new CfnConnector(scope, 'As2Connector', {
    url,
    accessRole,
    loggingRole: own.loggingRole.roleArn,
    as2Config: {
      LocalProfileId: own.profile.attrProfileId,
      PartnerProfileId: profile.attrProfileId,
      Compression: 'ZLIB',
      EncryptionAlgorithm: 'AES256_CBC',
      SigningAlgorithm: 'SHA256',
      MdnSigningAlgorithm: 'SHA256',
      MdnResponse: 'SYNC',
    },
  });
}
