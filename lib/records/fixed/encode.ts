import { toWindows1252 } from '../code-pages.ts';
import type { Output } from '../codec.ts';
import { WriteError } from '../errors.ts';
import type { Encoder } from '../syntax.ts';

const mostHeld = 16 * 1024 ** 2;

/**
 * In Windows-1252 a character is a byte, so the columns hold however a recipient counts them. A file that needs other
 * characters is UTF-8 throughout, so text is held back from the first accent until that is known.
 */
export function oneEncoding(output: Output): Encoder {
  let encoding: 'ascii' | 'undecided' | 'windows-1252' | 'utf-8' = 'ascii';
  let held = '';

  function settle(chosen: 'windows-1252' | 'utf-8'): void {
    encoding = chosen;
    output(chosen === 'utf-8' ? held : (toWindows1252(held) as Buffer));
    held = '';
  }

  return {
    output(piece) {
      const text = String(piece);
      const isAscii = !/[\u0080-\uffff]/.test(text);
      if (encoding === 'utf-8' || (isAscii && encoding !== 'undecided')) return output(text);
      const bytes = isAscii ? text : toWindows1252(text);
      if (encoding === 'windows-1252') {
        if (!bytes)
          throw new WriteError('A value has a character that Windows-1252 lacks, and the file is begun in it.');
        return output(bytes);
      }
      encoding = 'undecided';
      held += text;
      if (!bytes) settle('utf-8');
      else if (held.length > mostHeld) settle('windows-1252');
    },
    end() {
      if (encoding === 'undecided') settle('windows-1252');
    },
  };
}
