import type { About, Received } from '../routes.ts';
import { bytes } from './words.ts';

const unreachable = 'The console does not answer. If it was restarted, open the new address that it printed.';

/** A path of the API, with each value escaped. */
export function path(texts: TemplateStringsArray, ...values: (string | number)[]): string {
  return `api/${String.raw(texts, ...values.map(encodeURIComponent))}`;
}

export async function request(address: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(address, init).catch(() => Promise.reject(new Error(unreachable)));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function call<T>(method: string, address: string, body?: unknown): Promise<T> {
  return (await request(address, { method, body: JSON.stringify(body) })).json();
}

export const get = <T>(address: string): Promise<T> => call('GET', address);

/** Hands a file to the console, which keeps it in memory. Nothing is sent to the exchange yet. */
export function handOver(about: About, file: File, onProgress: (share: number) => void): Promise<Received> {
  return new Promise((resolve, reject) => {
    if (file.size > about.largestFile)
      throw new Error(
        `The console takes at most ${bytes(about.largestFile)}. Use batchyard validate or batchyard send.`,
      );
    const sending = new XMLHttpRequest();
    sending.open('POST', path`files?name=${file.name}`);
    sending.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    sending.onerror = () => reject(new Error(`The file could not be read. ${unreachable}`));
    sending.onload = () =>
      sending.status === 200 ? resolve(JSON.parse(sending.responseText)) : reject(new Error(sending.responseText));
    sending.send(file);
  });
}
