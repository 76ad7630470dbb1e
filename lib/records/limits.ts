/** What the engine refuses, so that no file can exhaust memory or time. */
export const limits = {
  fileBytes: 2 * 1024 ** 3,
  lineLength: 1024 ** 2,
  fieldsPerRecord: 2_000,
  findingsKept: 1_000,
  findingsPerUnit: 50,
  /** A file with this many errors is not the format it claims to be. */
  errors: 100_000,
} as const;
