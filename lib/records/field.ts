import { WriteError } from './errors.ts';
import { quote, type Severity } from './finding.ts';
import { isSolid, type Picture, type Problem, type Room } from './pictures/picture.ts';
import type { Random } from './random.ts';
import type { Value } from './record.ts';

/** A test of a value beyond its picture, such as a check digit. */
export interface Demand<V> extends Problem {
  passes(value: V): boolean;
}

interface Traits<V> {
  readonly picture: Picture<V>;
  readonly room: Room;
  /** The first column, in a fixed-width record. */
  readonly from?: number;
  /** What an absent value looks like. Without it the field is required. */
  readonly absent?: 'blank' | 'zeros';
  readonly demands: readonly Demand<V>[];
  readonly codes?: Readonly<Record<string, string>>;
  readonly severities?: Readonly<Record<string, Severity | 'allow'>>;
  readonly secret?: boolean;
  readonly about?: string;
  readonly example?: (random: Random) => V;
}

const missing: Problem = { code: 'missing-value', says: 'but is required' };

/** One row of a specification's table. Each method gives a new field. */
export class Field<V extends Value | undefined = Value | undefined> {
  readonly traits: Traits<V>;
  /** Copied from the traits, which come in too many shapes to be read quickly for every record. */
  readonly #zerosAreAbsent: boolean;
  readonly #read: (text: string) => V;

  constructor(traits: Omit<Traits<V>, 'demands'> & Partial<Traits<V>>) {
    this.traits = { demands: [], ...traits };
    this.#zerosAreAbsent = traits.absent === 'zeros';
    this.#read = traits.picture.read;
  }

  /** Blank is `null`. With `zeros`, so is a run of zeros, and `null` is written as one. */
  optional(absent: 'blank' | 'zeros' = 'blank'): Field<V | null> {
    return new Field<V | null>({ ...this.traits, absent });
  }

  /** `says` ends the sentence `quantity is "12", ...`. */
  must(code: string, says: string, test: RegExp | ((value: NonNullable<V>) => boolean), severity?: Severity): Field<V> {
    const passes = test instanceof RegExp ? (value: V) => test.test(String(value)) : (test as (value: V) => boolean);
    return new Field({ ...this.traits, demands: [...this.traits.demands, { code, says, passes, severity }] });
  }

  should(code: string, says: string, test: RegExp | ((value: NonNullable<V>) => boolean)): Field<V> {
    return this.must(code, says, test, 'warning');
  }

  /** The specification's own code for this field's errors, or one for each of the engine's codes; `*` is the rest. */
  coded(codes: string | Readonly<Record<string, string>>): Field<V> {
    return new Field({ ...this.traits, codes: typeof codes === 'string' ? { '*': codes } : codes });
  }

  /** Another severity for some of the engine's codes; `*` is the rest. */
  treat(severities: Readonly<Record<string, Severity | 'allow'>>): Field<V> {
    return new Field({ ...this.traits, severities: { ...this.traits.severities, ...severities } });
  }

  /** Findings show only the last four characters. */
  secret(): Field<V> {
    return new Field({ ...this.traits, secret: true });
  }

  about(about: string): Field<V> {
    return new Field({ ...this.traits, about });
  }

  /** What samples hold. */
  example(example: ((random: Random) => V) | readonly V[]): Field<V> {
    return new Field({
      ...this.traits,
      example: typeof example === 'function' ? example : (random) => random.pick(example),
    });
  }

  isAbsent(text: string): boolean {
    if (this.#zerosAreAbsent) return /^[0 ]*$/.test(text);
    return text.length === 0 || (!isSolid(text.charCodeAt(0)) && text.trim() === '');
  }

  valueIn(text: string): Value | undefined {
    return this.isAbsent(text) ? null : this.#read(text);
  }

  /** What is wrong with the text's spelling, by the engine's code. */
  problemIn(text: string): Problem | undefined {
    if (this.isAbsent(text)) return this.traits.absent ? undefined : missing;
    return this.traits.picture.check(text);
  }

  /** The finding for a problem, or nothing if this field allows it. */
  finding(
    name: string,
    text: string,
    problem: Problem,
  ): { severity: Severity; code: string; message: string } | undefined {
    const { severities, codes, secret, demands } = this.traits;
    const severity = severities?.[problem.code] ?? severities?.['*'] ?? problem.severity ?? 'error';
    if (severity === 'allow') return undefined;
    const general = severity === 'error' && !demands.includes(problem as Demand<V>) ? codes?.['*'] : undefined;
    const value = text.trim();
    const shown = value === '' ? 'blank' : quote(secret ? masked(value) : problem.code === 'padding' ? text : value);
    const { mended } = problem;
    const says =
      mended && severity === 'error' ? `but must be written ${quote(secret ? masked(mended) : mended)}` : problem.says;
    return {
      severity,
      code: codes?.[problem.code] ?? general ?? problem.code,
      message: `${name} is ${shown}, ${says}.`,
    };
  }

  /**
   * The field's text for a value. `tolerant` is for values that were accepted on the way in, perhaps under a
   * relaxation: they go out as they came, so long as they do not break the record.
   */
  write(name: string, value: Value | undefined, tolerant: boolean): string {
    const { picture, room, absent, secret } = this.traits;
    if (picture.kind === 'constant') return picture.write(picture.choices?.[0] ?? '');
    if (value === null || value === undefined || value === '') {
      if (!absent && !tolerant) throw new WriteError(`${name} is missing, but is required.`);
      return absent === 'zeros' ? '0'.repeat(room.width) : room.fixed ? ' '.repeat(room.width) : '';
    }
    if (typeof value === 'object' || typeof value === 'boolean')
      throw new WriteError(`${name} must be a string or a number.`);
    const given = String(value);
    try {
      if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
        throw new WriteError('which is not exact');
      const text = picture.write(given);
      const problem = tolerant ? undefined : this.problemIn(text);
      if (problem && this.finding(name, text, problem)?.severity === 'error') throw new WriteError(problem.says);
      return text;
    } catch (error) {
      if (!(error instanceof WriteError)) throw error;
      const spare = room.width - [...given].length;
      if (tolerant && !room.fixed) return given;
      if (tolerant && spare >= 0) return given + ' '.repeat(spare);
      throw new WriteError(`${name} is ${quote(secret ? masked(given) : given)}, ${error.message}.`);
    }
  }

  sample(random: Random): V {
    return this.traits.example ? this.traits.example(random) : this.traits.picture.sample(random);
  }
}

export function masked(value: string): string {
  return value.length > 6 ? `****${value.slice(-4)}` : '****';
}
