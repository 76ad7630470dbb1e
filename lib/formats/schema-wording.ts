import type { core } from 'zod';

/** Zod's own wording for a setting that is left out speaks of types. */
export const plainWording: core.ParseContext<core.$ZodIssue> = {
  error: ({ code, input }) => (code === 'invalid_type' && input === undefined ? 'is required' : undefined),
};
