import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import {
  BatchGetCommand,
  BatchWriteCommand,
  DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  QueryCommand,
} from '@aws-sdk/lib-dynamodb';
import { inBatches } from './batches.ts';
import { knownVersion, ledgerIndexes, storedVersion } from './resources.ts';

export interface Key {
  readonly pk: string;
  readonly sk: string;
}

/** An item that changes has a revision, and changes only from the revision that was read. */
export interface Item extends Key {
  readonly revision?: number;
}

export interface Range {
  /** Read this index, which lags, in place of the table. */
  readonly index?: keyof typeof ledgerIndexes;
  /** Bounds of the sort key, both included. */
  readonly from?: string;
  readonly to?: string;
  readonly newestFirst?: boolean;
  readonly pageSize?: number;
}

const keyOf = ({ pk, sk }: Key): Key => ({ pk, sk });

/** The table. Every read of it is consistent, and there is no way to scan it. */
export class Ledger {
  readonly #client: DynamoDBDocumentClient;
  readonly #table: string;

  constructor(client: DynamoDBClient, table: string) {
    this.#client = DynamoDBDocumentClient.from(client, { marshallOptions: { removeUndefinedValues: true } });
    this.#table = table;
  }

  async get<T extends Item>(key: Key): Promise<T | undefined> {
    const { Item } = await this.#client.send(
      new GetCommand({ TableName: this.#table, Key: keyOf(key), ConsistentRead: true }),
    );
    return Item && knownVersion(Item as T);
  }

  /** In the order of the keys. */
  async getAll<T extends Item>(keys: readonly Key[]): Promise<(T | undefined)[]> {
    const name = ({ pk, sk }: Key): string => JSON.stringify([pk, sk]);
    const found = new Map<string, T>();
    await inBatches([...new Map(keys.map((key) => [name(key), keyOf(key)])).values()], 100, async (Keys) => {
      const answer = await this.#client.send(
        new BatchGetCommand({ RequestItems: { [this.#table]: { Keys, ConsistentRead: true } } }),
      );
      for (const item of (answer.Responses?.[this.#table] ?? []) as T[]) found.set(name(item), knownVersion(item));
      return (answer.UnprocessedKeys?.[this.#table]?.Keys ?? []) as Key[];
    });
    return keys.map((key) => found.get(name(key)));
  }

  /**
   * Writes the item if the stored one is still at `item.revision`, or, with no revision, if there is none. Nothing
   * means that it was not so. The SDK may have retried a write that had taken effect, so the caller reads again and
   * assumes nothing about who wrote.
   */
  async save<T extends Item>(item: T): Promise<T | undefined> {
    const saved = { ...item, version: storedVersion, revision: (item.revision ?? 0) + 1 };
    const condition = item.revision
      ? { ConditionExpression: 'revision = :read', ExpressionAttributeValues: { ':read': item.revision } }
      : { ConditionExpression: 'attribute_not_exists(pk)' };
    try {
      await this.#client.send(new PutCommand({ TableName: this.#table, Item: saved, ...condition }));
      return saved;
    } catch (error) {
      if ((error as Error).name === 'ConditionalCheckFailedException') return undefined;
      throw error;
    }
  }

  /** With no conditions and in no order: only for items that are the same whoever writes them. */
  write(puts: readonly Item[], deletes: readonly Key[] = []): Promise<void> {
    const requests = [
      ...puts.map((item) => ({ PutRequest: { Item: { ...item, version: storedVersion } } })),
      ...deletes.map((key) => ({ DeleteRequest: { Key: keyOf(key) } })),
    ];
    return inBatches(requests, 25, async (batch) => {
      const answer = await this.#client.send(new BatchWriteCommand({ RequestItems: { [this.#table]: batch } }));
      return (answer.UnprocessedItems?.[this.#table] ?? []) as typeof requests;
    });
  }

  async *query<T extends Item>(
    partition: string,
    { index, from, to, newestFirst, pageSize }: Range = {},
  ): AsyncGenerator<T> {
    const keys = index ? ledgerIndexes[index] : { partition: 'pk', sort: 'sk' };
    const bounds =
      from && to ? ' AND #s BETWEEN :from AND :to' : from ? ' AND #s >= :from' : to ? ' AND #s <= :to' : '';
    let start: Record<string, unknown> | undefined;
    do {
      const page = await this.#client.send(
        new QueryCommand({
          TableName: this.#table,
          IndexName: index,
          ConsistentRead: !index,
          KeyConditionExpression: `#p = :partition${bounds}`,
          ExpressionAttributeNames: { '#p': keys.partition, ...(bounds && { '#s': keys.sort }) },
          ExpressionAttributeValues: {
            ':partition': partition,
            ...(from && { ':from': from }),
            ...(to && { ':to': to }),
          },
          ScanIndexForward: !newestFirst,
          Limit: pageSize,
          ExclusiveStartKey: start,
        }),
      );
      for (const item of page.Items ?? []) yield knownVersion(item as T);
      start = page.LastEvaluatedKey;
    } while (start);
  }

  async all<T extends Item>(partition: string, range?: Range): Promise<T[]> {
    const items: T[] = [];
    for await (const item of this.query<T>(partition, range)) items.push(item);
    return items;
  }
}
