import type { Reader } from '../codec.ts';
import { anyOf, type Place, plural, quote } from '../finding.ts';
import type { NoteForm } from '../forms.ts';
import { limits } from '../limits.ts';
import { byLines } from '../lines.ts';
import type { Scan } from '../scan.ts';
import type { Rows } from '../syntax.ts';
import { type Cuts, isTag, TaggedRow, type Tagging } from './tags.ts';

export interface TaggedReading {
  readonly taggings: readonly Tagging[];
  readonly separator: string;
  readonly tagWidth: number;
  readonly typed: boolean;
}

export function taggedReader(reading: TaggedReading, scan: Scan, rows: Rows, note: NoteForm): Reader {
  const { taggings, separator, tagWidth, typed } = reading;
  const byType = new Map(taggings.map((tagging) => [tagging.layout.type.toUpperCase(), tagging]));

  function endOf(text: string, from: number): number {
    const end = text.indexOf(separator, from);
    return end < 0 ? text.length : end;
  }

  function taggingFor(text: string, line: number): Tagging | undefined {
    if (!typed) return taggings[0];
    const type = text.slice(0, endOf(text, 0));
    const tagging = byType.get(type) ?? byType.get(type.trim().toUpperCase());
    if (!tagging) {
      const types = anyOf(taggings.map(({ layout }) => layout.type));
      const place = { line, column: 1, endColumn: Math.max(1, type.length), text };
      rows.stray('unknown-record', place, `The line begins with ${quote(type)}, and is no ${types} record.`);
    } else if (type !== tagging.layout.type) {
      note('type-letter-case', { line, column: 1, text }, `The record type should be written ${tagging.layout.type}.`);
    }
    return tagging;
  }

  const refuseRepeat = (tag: string, place: Place): void =>
    scan.error('repeated-tag', place, `The tag ${tag} comes twice in the record.`, { firm: true });

  /** A piece whose tag is no field's. Its value is kept, so that a field added by later agreement is not lost. */
  function takeOther(piece: string, cuts: Cuts, place: Place): void {
    if (piece.trim() === '') return;
    const tag = piece.slice(0, tagWidth);
    if (typed && byType.has(piece)) {
      scan.error('invalid-tag', place, `${piece} is a record type, which must begin its line.`, { firm: true });
    } else if (!isTag(tag, tagWidth, separator)) {
      const message = `${quote(piece)} does not begin with a tag. A value may hold the separator ${quote(separator)}.`;
      scan.error('invalid-tag', place, message, { firm: true });
    } else if (cuts.others?.has(tag)) refuseRepeat(tag, place);
    else {
      if (/[\p{Cc}\ufffd]/u.test(piece))
        scan.error('invalid-character', place, `The value of ${tag} holds a control character.`);
      scan.warning('unknown-tag', place, `Records of type ${place.recordType} have no tag ${tag}. Its value was kept.`);
      cuts.others = (cuts.others ?? new Map()).set(tag, piece.slice(tagWidth).trim() || null);
    }
  }

  function takeLine(text: string, line: number): void {
    const tagging = taggingFor(text, line);
    if (!tagging) return;
    const { layout, slots, tags, required, follows } = tagging;
    const cuts: Cuts = { sent: [], starts: new Array(tags.length) };
    const placeOf = (from: number, to: number): Place => ({
      line,
      column: from + 1,
      endColumn: to,
      recordType: layout.type,
      text,
    });
    rows.begin(layout, line);
    let clean = true;
    let pieces = 0;
    let previous = tags.length;
    for (let at = typed ? endOf(text, 0) + 1 : 0, end = 0; at < text.length; at = end + 1) {
      if (++pieces > limits.fieldsPerRecord) {
        const most = plural(limits.fieldsPerRecord, 'field');
        scan.stop('too-many-fields', { line }, `The line has more than the limit of ${most}.`);
        return;
      }
      end = endOf(text, at);
      const guess = follows[previous] ?? 0;
      const guessed = text.startsWith(tags[guess] ?? separator, at);
      const tag = (guessed && tags[guess]) || text.slice(at, at + tagWidth);
      const slot = tag === tags[guess] ? guess : slots.get(tag.toUpperCase());
      if (slot === undefined) takeOther(text.slice(at, end), cuts, placeOf(at, end));
      else if (cuts.starts[slot] !== undefined)
        refuseRepeat(tag, { ...placeOf(at, end), field: layout.slots[slot]?.name });
      else {
        if (tag !== tags[slot])
          scan.warning('letter-case', placeOf(at, end), `The tag ${quote(tag)} was read as ${tags[slot]}.`);
        follows[previous] = slot;
        previous = slot;
        cuts.sent.push(slot);
        cuts.starts[slot] = at + tagWidth;
        clean &&= tagging.isClean(slot, text, at + tagWidth);
      }
    }
    const row = new TaggedRow(layout, line, text, separator, cuts);
    if (!clean || required.some((slot) => cuts.starts[slot] === undefined)) row.checkPictures(scan);
    rows.take(row);
  }

  return byLines(scan, note, takeLine);
}
