import { isDeepStrictEqual } from 'node:util';
import type { Output, Writer } from '../codec.ts';
import { WriteError } from '../errors.ts';
import { quote } from '../finding.ts';
import { limits } from '../limits.ts';
import type { Draft, Fields, Value } from '../record.ts';
import { encoded, encodingNamed, isPlainAscii } from './character-sets.ts';
import { type Delimiters, delimitersOf, standardDelimiters } from './delimiters.ts';
import { isEnvelope, Tally } from './envelope.ts';
import { Segment } from './segment.ts';
import { isHeader, segmentNameIn } from './segment-names.ts';
import { textOfField, valueOfField } from './values.ts';

/** Ends each segment with a CR, counts in BTS-1 and FTS-1, and closes any batch or file that is left open. */
export function hl7Writer(output: Output, usualEncoding = 'utf-8'): Writer {
  const tally = new Tally();
  const open: { BHS?: Delimiters; FHS?: Delimiters } = {};
  let delimiters = standardDelimiters;
  let header: Segment | undefined;

  function close(type: 'BHS' | 'FHS'): void {
    if (open[type]) write({ type: `${type[0]}TS`, fields: {} });
  }

  function textOf(type: string, fields: Fields): string {
    if (type === 'BTS' || type === 'FTS') {
      const opener = type === 'BTS' ? 'BHS' : 'FHS';
      const own = open[opener] ?? delimiters;
      const [name, count] = [`${type}-1`, tally.take(type)];
      const stated = fields[name];
      open[opener] = undefined;
      // A count that is right keeps its spelling, and one that was left blank stays so.
      const stands = typeof stated === 'string' && (stated.trim() === '' || Number(stated) === count);
      return spell(type, stands ? fields : { ...fields, [name]: count }, own);
    }
    if (isHeader(type)) {
      const spelling = `${fields[`${type}-1`] ?? '|'}${fields[`${type}-2`] ?? '^~\\&'}`;
      const own = spelling === delimiters.spelling ? delimiters : delimitersOf(spelling);
      if (!own) throw new WriteError(`The delimiters are ${quote(spelling)}, but must be four to six different marks.`);
      delimiters = own;
      tally.take(type);
      if (type !== 'MSH') open[type as 'BHS' | 'FHS'] = own;
    }
    return spell(type, fields, delimiters);
  }

  function write({ type, fields }: Draft): void {
    if (segmentNameIn(type) !== type)
      throw new WriteError(`The record type is ${quote(type)}, but must be a segment's name, such as PID.`);
    if (!header && type !== 'MSH' && !isEnvelope(type)) throw new WriteError(`${type} has no MSH before it.`);
    if (isEnvelope(type) && type !== 'BTS') close('BHS');
    if (type === 'FHS') close('FHS');
    const text = textOf(type, fields);
    if (type === 'MSH') header = new Segment(type, text, 0, delimiters);
    else if (isEnvelope(type)) header = undefined;
    output(isPlainAscii(text) ? `${text}\r` : bytesOf(type, `${text}\r`, fields.encoding));
  }

  function bytesOf(type: string, text: string, own: Value | undefined): Buffer {
    const encoding = String(own ?? encodingNamed(header?.get(18) ?? '') ?? usualEncoding);
    const bytes = encoded(text, encoding);
    if (bytes) return bytes;
    throw new WriteError(`${type} has a character that ${quote(encoding)} lacks. Name another set in MSH-18.`);
  }

  return {
    write,
    end() {
      close('BHS');
      close('FHS');
    },
  };
}

function spell(type: string, fields: Fields, delimiters: Delimiters): string {
  const first = isHeader(type) ? 3 : 1;
  const verbatim = (fields.verbatim ?? {}) as Fields;
  const texts: string[] = [first === 3 ? type + delimiters.spelling : type];
  for (const [name, value] of Object.entries(fields)) {
    if (name === 'verbatim' || name === 'encoding' || value === undefined) continue;
    const position = name.startsWith(type) && /^...-[1-9]\d*$/.test(name) ? Number(name.slice(4)) : 0;
    if (position === 0 || position > limits.fieldsPerRecord)
      throw new WriteError(`${type} has no field ${quote(name)}. Fields are named by position, as ${type}-3.`);
    if (position < first) continue;
    const spelled = verbatim[name];
    texts[position - first + 1] = stillSpells(spelled, value, delimiters)
      ? spelled
      : textOfField(name, value, delimiters);
  }
  return texts.join(delimiters.field);
}

/** A spelling is used only while nobody has changed its value. */
function stillSpells(spelled: Value | undefined, value: Value, delimiters: Delimiters): spelled is string {
  if (typeof spelled !== 'string' || spelled.includes(delimiters.field) || /[\r\n]/.test(spelled)) return false;
  return isDeepStrictEqual(valueOfField(spelled, delimiters), value);
}
