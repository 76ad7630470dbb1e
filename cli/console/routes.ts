/** The console's API, by method and path. */
import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { redrive, release, replay } from '../../lib/client/operate.ts';
import { history, status } from '../../lib/client/status.ts';
import type { Config } from '../../lib/exchange/config.ts';
import { detect, headOf } from '../../lib/formats/detect.ts';
import type { RecordReference } from '../../lib/records/codec.ts';
import { UsageError } from '../../lib/records/errors.ts';
import { anyOf, type Finding } from '../../lib/records/finding.ts';
import type { Desk } from './desk.ts';
import { bodyOf, jsonOf } from './http.ts';
import { type HeldFile, type Inspection, inspect, largestFile } from './inspection.ts';
import {
  forgetLayout,
  type LayoutState,
  layoutState,
  optionsWith,
  savedOptions,
  saveLayout,
  sendingOf,
} from './layouts.ts';
import { linesFrom, type Summary, summaryOf } from './lines.ts';
import { overview, periods } from './overview.ts';
import { firstRows, type ResultRow, resultsAsSent, resultsCsv, selections } from './results.ts';
import { Shelf } from './shelf.ts';
import { acknowledgementFile, inspectSubmission, judgementOn } from './stored.ts';
import { formOf, typedFile, usualName } from './typed.ts';
import { type Progress, uploadFile } from './upload.ts';

type Route = (asked: { request: IncomingMessage; query: URLSearchParams }, ...parts: string[]) => unknown;

export interface About {
  readonly stack?: string;
  readonly largestFile: number;
  readonly partners: readonly { readonly id: string; readonly name: string; readonly sends: readonly string[] }[];
  readonly formats: readonly { readonly id: string; readonly title: string; readonly hasForm: boolean }[];
}

export interface Entry {
  readonly form?: RecordReference & { readonly fileName: string };
  readonly layout?: LayoutState;
}

export interface Received {
  readonly id: string;
  readonly detected?: string;
}

export interface Preview {
  readonly rows: readonly ResultRow[];
  /** Those that belong to no line. */
  readonly findings: readonly Finding[];
}

export interface Typed {
  readonly findings: readonly Finding[];
  readonly file?: string;
}

export interface UploadState extends Progress {
  result?: Summary & { readonly keptBack?: number };
  error?: string;
}

const [previewed, listed, mostLinesAtOnce] = [10, 100, 500];
/** Roughly what an inspection keeps for a line, beside its text. */
const bytesPerLine = 500;
const who = z.object({ sender: z.string(), format: z.string() });

function oneOf<T extends string>(choices: readonly T[], given: string | null): T {
  const choice = choices.find((each) => each === given);
  if (choice === undefined) throw new UsageError(`Ask for ${anyOf(choices)}.`);
  return choice;
}

function wholeNumber(query: URLSearchParams, name: string): number {
  if (!/^[1-9]\d{0,8}$/.test(query.get(name) ?? '')) throw new UsageError(`${name} must be a whole number from 1.`);
  return Number(query.get(name));
}

export function routesOf(desk: Desk): Record<string, Route> {
  const { stores } = desk;
  const weight = ({ bytes }: HeldFile): number => Math.max(bytes.length, largestFile / 32);
  const files = new Shelf<HeldFile>(largestFile, weight);
  const inspections = new Shelf<Inspection>(
    largestFile,
    ({ file, lines }) => weight(file) + lines.length * bytesPerLine,
  );
  const uploads = new Shelf<UploadState>(100, () => 1);
  const shelved = (inspection: Inspection): Summary => summaryOf(inspections.put(inspection), inspection);

  return {
    'GET /about': async (): Promise<About> => ({
      stack: desk.stack,
      largestFile,
      partners: (await stores.readConfig<Config>()).partners.map(({ id, name, sends = [] }) => ({
        id,
        name,
        sends: sends.map(({ format }) => format),
      })),
      formats: (await desk.formats()).map((each) => ({ id: each.id, title: each.title, hasForm: !!formOf(each) })),
    }),
    'GET /overview': ({ query }) =>
      overview(stores, oneOf(Object.keys(periods) as (keyof typeof periods)[], query.get('period'))),
    'POST /redrive': () => redrive(stores),

    'GET /submissions': ({ query }) => {
      const names = ['partner', 'format', 'state', 'since', 'until', 'after'];
      return history(stores, Object.fromEntries(names.map((name) => [name, query.get(name) || undefined])));
    },
    'GET /submissions/:coreId': (_, coreId) => status(stores, coreId),
    'GET /submissions/:coreId/verdict': async (_, coreId) => (await judgementOn(stores, coreId)).verdict,
    'GET /submissions/:coreId/acknowledgements/:id': ({ query }, coreId, id) =>
      acknowledgementFile(stores, coreId, id, query.get('name') ?? ''),
    'POST /submissions/:coreId/replay': (_, coreId) => replay(stores, coreId),
    'POST /submissions/:coreId/release': (_, coreId) => release(stores, coreId),
    'POST /submissions/:coreId/inspect': async (_, coreId) => shelved(await inspectSubmission(desk, coreId)),

    'GET /entries/:sender/:format': async (_, sender, format): Promise<Entry> => {
      const sending = await sendingOf(desk, sender, format);
      const form = formOf(sending.format, sending.entry.options);
      return { form: form && { ...form, fileName: usualName(sending.format) }, layout: await layoutState(sending) };
    },
    'PUT /entries/:sender/:format/layout': async ({ request }, sender, format) =>
      saveLayout(await sendingOf(desk, sender, format), await jsonOf(request, z.unknown())),
    'DELETE /entries/:sender/:format/layout': async (_, sender, format) =>
      forgetLayout(await sendingOf(desk, sender, format)),
    'POST /entries/:sender/:format/record': async ({ request, query }, sender, format): Promise<Typed> => {
      const typed = new Map(await jsonOf(request, z.array(z.tuple([z.string(), z.string()]))));
      const { findings, file } = await typedFile(await sendingOf(desk, sender, format), query.get('name') ?? '', typed);
      return { findings, file: file && files.put(file) };
    },

    'POST /files': async ({ request, query }): Promise<Received> => {
      const file = { name: query.get('name') ?? '', bytes: await bodyOf(request, largestFile) };
      return { id: files.put(file), detected: detect(await desk.formats(), headOf(file.bytes, file.name))?.id };
    },
    'POST /files/:id/inspect': async ({ request }, id) => {
      const { format } = await jsonOf(request, who.pick({ format: true }));
      return shelved(await inspect(files.get(id), await desk.format(format)));
    },
    'POST /files/:id/preview': async ({ request }, id): Promise<Preview> => {
      const { sender, format, layout } = await jsonOf(request, who.extend({ layout: z.unknown().optional() }));
      const sending = await sendingOf(desk, sender, format);
      const options = await (layout === undefined ? savedOptions(sending) : optionsWith(sending, layout));
      const { entry } = sending;
      const read = await inspect(files.get(id), sending.format, {
        ...entry,
        options: options ?? entry.options,
        first: previewed,
      });
      const rows = firstRows(read, 'all', previewed);
      const last = rows.length < previewed ? Number.POSITIVE_INFINITY : (rows.at(-1)?.line ?? 0);
      const isApart = ({ line = 0 }: Finding): boolean => line <= last && !rows.some((row) => row.line === line);
      return { rows, findings: read.outcome.findings.filter(isApart) };
    },
    'POST /files/:id/send': async ({ request }, id) => {
      const flag = z.boolean().default(false);
      const { sender, format, ...flags } = await jsonOf(request, who.extend({ test: flag, asConfigured: flag }));
      const progress: UploadState = { stage: 'reading', share: 0, records: 0 };
      uploadFile(stores, { file: files.get(id), sending: await sendingOf(desk, sender, format), progress, ...flags })
        .then(({ inspection, keptBack }) => Object.assign(progress, { result: { ...shelved(inspection), keptBack } }))
        .catch((error: Error) => Object.assign(progress, { error: error.message || error.name }));
      return { id: uploads.put(progress) };
    },
    'GET /uploads/:id': (_, id) => uploads.get(id),

    'GET /inspections/:id': (_, id) => summaryOf(id, inspections.get(id)),
    'GET /inspections/:id/lines': ({ query }, id) =>
      linesFrom(
        inspections.get(id),
        wholeNumber(query, 'from'),
        Math.min(wholeNumber(query, 'count'), mostLinesAtOnce),
      ),
    'GET /inspections/:id/records/:selection': (_, id, selection) =>
      firstRows(inspections.get(id), oneOf(selections, selection), listed),
    'GET /inspections/:id/records/:selection/csv': (_, id, selection) =>
      resultsCsv(inspections.get(id), oneOf(selections, selection)),
    'GET /inspections/:id/records/:selection/as-sent': (_, id, selection) =>
      resultsAsSent(inspections.get(id), oneOf(selections, selection)),
  };
}
