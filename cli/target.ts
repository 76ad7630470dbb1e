import type { Target } from '../lib/client/connection.ts';

/** The flags of every command that works on an exchange. */
export interface TargetFlags {
  data: string;
  stack?: string;
  json?: boolean;
}

export function targetOf({ data, stack }: TargetFlags): Target {
  return stack === undefined ? { data } : { stack };
}

/** Resolves when the user stops a command that runs until then. */
export function stopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
