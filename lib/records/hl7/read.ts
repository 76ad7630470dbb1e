import { otherCodePage } from '../code-pages.ts';
import type { Reader } from '../codec.ts';
import { Decoder } from '../decode.ts';
import { quote } from '../finding.ts';
import { formNoter } from '../forms.ts';
import { LineReader } from '../lines.ts';
import type { Scan } from '../scan.ts';
import { decoded, encoded, encodingNamed, isPlainAscii } from './character-sets.ts';
import type { Checks } from './check-message.ts';
import { Delimiters, delimitersOf, spellingIn, standardDelimiters } from './delimiters.ts';
import { fault, labelOf, raise } from './faults.ts';
import { Messages } from './messages.ts';
import type { Profile } from './profile.ts';
import { Segment } from './segment.ts';
import { isHeader, isStandardSegment, segmentNameIn } from './segment-names.ts';
import { longestSegment } from './values.ts';

/** MLLP puts a message between these, and a CR after the second. */
export const [frameStart, frameEnd] = ['\v', '\x1c'];

const header = '(?:MSH|BHS|FHS)';
/** Frame marks where they can be nothing else, and a header that follows a segment with no line end between. */
const cuts = new RegExp(`(\v(?=${header})|(?<=^|\x1c)\v$|\x1c(?=\\s*$|\v|${header}))|(?<!^)(?=${header}\\|\\^~\\\\)`);
/** Files that were joined keep their byte-order marks. */
const indent = /^(?:[ \t]|\ufeff|\xef\xbb\xbf)+/;
const byteOrderMark = /(?:\ufeff|\xef\xbb\xbf)$/;
/** What makes a line more than blank. NULs do not, nor no-break spaces, which may still be bytes of UTF-8 here. */
const ink = /[^\s\0\xc2]|\xc2(?!\xa0)/;
const control = /[^\t -~\u0080-\uffff]/;

export function hl7Reader(profile: Profile, checks: Checks, scan: Scan): Reader {
  const note = formNoter(scan, profile.forms);
  const messages = new Messages(profile, checks, scan);
  const lines = new LineReader(scan, note, takeLine, longestSegment);
  const decoder = new Decoder((text) => lines.push(text), note, 'latin1');
  let delimiters = standardDelimiters;
  let frameLine = 0;
  let isFrameEmpty = false;
  let lastLine = 0;
  // To `trim`, a frame's start is a blank.
  lines.keepBlank = true;

  /** The delimiters for a line, if it is a segment. A header that declares unusable ones has none. */
  function delimitersFor(type: string, text: string): Delimiters | undefined {
    if (isHeader(type)) {
      const spelling = spellingIn(text);
      if (spelling === delimiters.spelling) return delimiters;
      if (isPlainAscii(spelling) || decoder.encoding !== 'latin1') return delimitersOf(spelling);
      // These serve only to find MSH-18 among the bytes. The header gets its own once it is decoded.
      return delimitersOf(decoded(Buffer.from(spelling, 'latin1'), undefined).text) && new Delimiters(spelling);
    }
    const opener = type === 'BTS' ? messages.envelope.batch : type === 'FTS' ? messages.envelope.file : undefined;
    const own = opener?.delimiters ?? delimiters;
    if (text.charCodeAt(3) === own.fieldCode) return own;
    return text.length === 3 && (type[0] === 'Z' || isStandardSegment(type)) ? own : undefined;
  }

  function segmentOf(text: string, line: number): Segment | undefined {
    const type = segmentNameIn(text);
    const own = type && delimitersFor(type, text);
    return own ? new Segment(type, text, line, own) : undefined;
  }

  function take(segment: Segment): void {
    if (isHeader(segment.type)) delimiters = segment.delimiters;
    messages.take(segment);
    lastLine = segment.line;
    isFrameEmpty = false;
  }

  function takeLine(text: string, line: number): void {
    const segment = segmentOf(text, line);
    if (segment?.plain) take(segment);
    else if (segment && !/[^ -~]|\|\^~\\/.test(text)) {
      take(segment);
      checkCharacters(segment);
    } else if (!ink.test(text) && text !== frameStart)
      note('blank-line', { line }, 'The file has blank lines, which were passed over.');
    else takePieces(text.split(cuts).filter(Boolean), line);
  }

  function takePieces(pieces: readonly string[], line: number): void {
    let followsText = false;
    for (const [index, piece] of pieces.entries()) {
      const isMark = piece === frameStart || piece === frameEnd;
      if (isMark) takeMark(piece, line);
      const text = isMark ? '' : index < pieces.length - 1 ? piece.replace(byteOrderMark, '') : piece;
      const bare = text.replace(indent, '');
      if (bare !== '') takeUnusual(bare, line);
      if (bare !== '' && /^[ \t]/.test(text))
        note('padded-line', { line }, 'Blanks before a segment were passed over.');
      if (bare !== '' && followsText)
        scan.warning('joined-segments', { line }, `${labelOf(messages.current)}No line end comes before the header.`);
      followsText = bare !== '';
    }
  }

  function takeMark(mark: string, line: number): void {
    if (mark === frameStart) refuseOpenFrame();
    else if (frameLine === 0) scan.warning('unopened-frame', { line }, 'An MLLP frame ends here, but none has begun.');
    frameLine = mark === frameStart ? line : 0;
    isFrameEmpty = true;
    messages.close();
  }

  function refuseOpenFrame(): void {
    if (frameLine === 0) return;
    const says = `The MLLP frame that opens on line ${frameLine} never closes, so it may be cut short.`;
    if (isFrameEmpty)
      scan.warning('unclosed-frame', { line: frameLine }, 'An MLLP frame opens here, but holds nothing.');
    else scan.error('unclosed-frame', { line: Math.max(lastLine, frameLine) }, labelOf(messages.current) + says);
  }

  /** A line with escapes, control characters or more than ASCII, or one that is no sound segment. */
  function takeUnusual(text: string, line: number): void {
    const found = segmentOf(text, line);
    // Encoding characters after any other name are a header with a slip in it.
    if (found && (isHeader(found.type) || !text.startsWith('|^~\\&|', 3))) {
      if (isPlainAscii(text)) take(found);
      const segment = isPlainAscii(text) ? found : takeDecoded(found);
      checkCharacters(segment);
    } else if (/^(MSH|BHS|FHS)([^\w\s]|$)/.test(text)) {
      // Its fields are read as well as they can be, so that the sender can be told which message it is.
      const [type, spelling] = [segmentNameIn(text) as string, spellingIn(text)];
      const rest = text.slice(3 + spelling.length);
      const segment = new Segment(type, type + standardDelimiters.spelling + rest, line, standardDelimiters);
      take(segment);
      const says = `The delimiters are ${quote(spelling)}, but must be four to six different marks, such as "|^~\\&".`;
      // No message depends on the delimiters of its envelope.
      if (type === 'MSH' || profile.standardDelimiters) messages.refuse(segment, 'delimiters', says, `${type}-2`);
      else raise(scan, 'warning', 'delimiters', fault(segment, `${type}-2`, says));
    } else messages.stray(text, line);
  }

  function takeDecoded(found: Segment): Segment {
    const { type, line } = found;
    const named = (type === 'MSH' ? found : messages.current?.header)?.get(18) ?? '';
    const declared = encodingNamed(named) ?? profile.encoding;
    // Only a file with no byte-order mark of its own comes through the decoder as bytes.
    const { text, encoding } =
      decoder.encoding === 'latin1'
        ? decoded(Buffer.from(found.text, 'latin1'), declared)
        : { text: found.text, encoding: declared ?? 'utf-8' };
    const own = (isHeader(type) && delimitersOf(spellingIn(text))) || found.delimiters;
    const segment = new Segment(type, text, line, own);
    const fits = encoded(text, declared ?? 'utf-8') !== undefined;
    if (!fits) segment.encoding = encoding === declared ? 'utf-8' : encoding;
    else if (!declared && encoding !== 'utf-8') segment.encoding = encoding;
    take(segment);

    const isWestern = decoder.encoding === 'latin1' && encoding === 'windows-1252';
    const doubt = isWestern && otherCodePage(Buffer.from(found.text, 'latin1'));
    // With no profile nothing rests on the text, and the message is delivered as the bytes that it came in.
    if (doubt) raise(scan, profile.messages ? 'error' : 'warning', 'other-code-page', fault(segment, undefined, doubt));
    if (declared ? encoding !== declared || !fits : named !== '') {
      const expected = named ? `MSH-18 names ${quote(named)}` : `the format calls for ${declared}`;
      const says = `${type} was read as ${segment.encoding ?? encoding}, though ${expected}.`;
      raise(scan, 'warning', 'character-set', fault(segment, undefined, says));
    }
    return segment;
  }

  function checkCharacters(segment: Segment): void {
    const { type, text } = segment;
    const pathAt = (offset: number): string => `${type}-${segment.fieldAt(offset)}`;
    const from = segment.start(isHeader(type) ? 3 : 1);
    const loose = segment.delimiters.looseEscapeIn(text.slice(from));
    if (loose >= 0) {
      const says = `${pathAt(from + loose)} has an escape character that opens no known sequence. It was read as text.`;
      raise(scan, 'warning', 'loose-escape', fault(segment, pathAt(from + loose), says));
    }
    const mark = Math.max(text.indexOf(frameStart), text.indexOf(frameEnd));
    const at = mark >= 0 ? mark : text.search(control);
    if (at < 0) return;
    const says = `${pathAt(at)} holds the control character ${quote(text.charAt(at))}, which must be escaped.`;
    raise(scan, mark >= 0 ? 'error' : 'warning', 'control-character', fault(segment, pathAt(at), says));
  }

  return {
    push: (chunk) => decoder.push(chunk),
    end() {
      decoder.end();
      lines.end();
      refuseOpenFrame();
      messages.end();
    },
  };
}
