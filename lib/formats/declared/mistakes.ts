import { DeclarationError, WriteError } from '../../records/errors.ts';

/** A mistake in the setting at this path, from the part of the declaration that is being built. */
export class Mistake extends DeclarationError {
  readonly path: string;

  constructor(path: string, message: string) {
    super(message);
    this.path = path;
  }
}

/** Gathers a declaration's mistakes by their paths, so that one run reports many. */
export class Mistakes {
  readonly #source: string;
  readonly #found: string[] = [];

  constructor(source: string) {
    this.#source = source;
  }

  add(path: string, message: string): void {
    this.#found.push(`${path || '(top)'}: ${message}`);
  }

  /** Builds one part. A part with a mistake is left out. */
  at<T>(path: string, build: () => T): T[] {
    try {
      return [build()];
    } catch (error) {
      if (!(error instanceof DeclarationError || error instanceof WriteError)) throw error;
      this.add([path, error instanceof Mistake && error.path].filter(Boolean).join('.'), error.message);
      return [];
    }
  }

  /** Ends the work here if there are mistakes, since what is built next would only repeat them. */
  refuse(): void {
    if (this.#found.length > 0)
      throw new DeclarationError([`${this.#source} is not valid:`, ...this.#found].join('\n  '));
  }

  /** Builds a part that nothing further can do without. */
  need<T>(path: string, build: () => T): T {
    const [part] = this.at(path, build);
    this.refuse();
    return part as T;
  }
}
