/** A value or record cannot be written without changing it. */
export class WriteError extends Error {
  override readonly name = 'WriteError';
}

/** A format's declaration contradicts itself. */
export class DeclarationError extends Error {
  override readonly name = 'DeclarationError';
}

/** The caller asked for something that does not exist or makes no sense. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
