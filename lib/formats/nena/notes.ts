export const fixedNotes = (ali: number, msag: number, misprint: number): string[] => [
  '## For senders',
  `- A file holds ALI records of ${ali} characters or MSAG records of ${msag}, never both. Its first data record tells which; in a file with none, its header does.
- The header and trailer are as long as the data records. In an ALI file, the lengths ${misprint} and ${msag}, which the standard also gives, draw the warning \`frame-length\`.
- They begin with \`UHL\` and \`UTL\` and two blanks. Quotes around the letters draw the warning \`quoted-indicator\`.
- The trailer counts the data records only. The count and the cycle are right-justified, with blanks or zeros; all else is left-justified.
- Records may end in LF, in CRLF or in nothing.
- Only an ALI record's function code and telephone number are required. Alphabetic fields may hold the punctuation of place names, but no digits.
- Two-digit years from 69 up are read as 19xx.
- County IDs, street suffixes and company IDs are not looked up.`,
];

export const exchangeNotes = [
  '## Cycles',
  `The ledger follows each sender's cycle counter, apart for ALI and MSAG data and across the three versions. The first file sets it, and after the highest number that the field holds comes 1 (in versions 1 and 2.1, a 0 may come between).`,
  `| The file's cycle | Verdict |
| --- | --- |
| The next | \`accepted\`. Of two different files with that number, one is. |
| An earlier one | \`rejected\` with \`cycle-counter\`, or \`duplicate\` if the bytes are those accepted before. |
| A later one | \`held\`, with an alert that names the missing cycles. It goes on when they arrive, or at \`batchyard release COREID\`. |
| None | \`rejected\` with \`missing-cycle\`. |`,
  'A rejected file uses up no number: correct it and send it with the same one.',
  '## For recipients',
  `A recipient names the version it wants, and gets the files of senders of any version in it. Its files are named \`ali-000000001.txt\` or \`msag-000000001.txt\`, and have its own counts and its own cycles, from 1 with no gap, across all senders. A cycle with nothing for it gives it no file; a file with no records at all goes to everyone.`,
  `\`\`\`json
{ "format": "nena-v2.1", "options": { "states": ["OR"], "counties": ["047", "053"] } }
\`\`\``,
  `| Option | The recipient gets |
| --- | --- |
| \`counties\`, \`states\`, \`esns\` | The records that match every list that is given. Letter case and leading zeros do not count. A record with no county or state has its header's. |
| \`data\` | Only these of \`ali\`, \`msag\` and \`returns\`. |
| \`unplaced\` | With \`false\`, no record that lacks a value that the lists ask about. Otherwise it gets those, since a deletion need not say where its number is, and the sender is warned with \`unplaced-record\`. |`,
  `A record that no recipient takes rejects the file with \`no-recipient\`. Routing remembers no earlier record, so a number that moves to another recipient's area needs a deletion and an insertion.`,
  '## Between versions',
  `\`batchyard translate FILE --from ID --to ID\` and the exchange translate alike. Version 3's completion date stands for the others' extract date, and its first company ID and first general-use field for their only ones. A blank in a change becomes an empty label. Their MSAG records have no function code, and become insertions.`,
  `| Finding | When |
| --- | --- |
| \`not-carried\`, a warning | The other version has no such field, or no such code, or too little room. The value is left out. |
| \`altered\`, a warning | A name, location, comment or general-use text is cut to fit, or has \`/\` for a pipe; a cycle is wrapped. |
| \`whole-record\`, a warning | A version 3 change has the name and address but not every label. The others are written blank, which clears them. |
| \`untranslatable\`, an error | The record would mean something else: an address that does not fit, function U or M in version 1, a change without the name and address, an MSAG deletion, an RTN record. |`,
  `With \`"relax": ["untranslatable"]\` in the sender's entry, such a record is left out of the files that cannot hold it and reaches the other recipients.`,
];

export const taggedNotes = [
  '## For senders',
  `- The record type comes first, and labels follow in any order, each at most once. A pipe before the line end is optional. A value cannot hold a pipe.
- A DAT record needs FOC and CTN, an MSG record FOC, and the trailer REC. Any other label may be left out.
- An unknown label draws the warning \`unknown-tag\`, and is kept under \`otherTags\`. The wireless labels may stand in a DAT record.
- REC counts all data records, in the header as in the trailer. COI may have five characters. Coordinates are kept as they are written.
- In the exchange a file holds one kind of data record. A file with none counts as MSAG if its name contains \`msag\`, and otherwise as ALI.`,
  '## Changes',
  `| In the file | In \`fields\` | In a change |
| --- | --- | --- |
| No label | No key | The field stays as it is. |
| A label alone | \`null\` | The field is cleared. |
| A label with data | The value | The field is replaced. |`,
  `The library's \`applyNenaChange(stored, record.fields)\` gives the record to store, or \`undefined\` after a deletion. An insertion or migration replaces the record, and an unlock leaves it alone.`,
  '## The answer',
  `Beside the JSON and text reports, the sender gets \`<file>.<CoreID>.<status>.rtn\`: a version 3 file with the sender's cycle, in which the nth RTN record gives back the nth data line, less any value that has an error. A duplicate, or a file with no header, gets the reports alone. The standard lists no return codes, so those from 901 up are Batchyard's own.`,
  `| STI | RC1 to RC3 | Meaning |
| --- | --- | --- |
| \`C\` | 000 | Accepted. |
| \`P\` | None | The file is held. A second answer follows when it goes on. |
| \`U\` | 990 | The record is sound, but the file was rejected. |
| \`E\` | 901 | A required label is missing. |
| \`E\` | 902 | A value is wrong. |
| \`E\` | 903 | A label is repeated or malformed. |
| \`E\` | 904 | The line is no record, or is out of place. |
| \`E\` | 905 | No recipient takes the record. |
| \`E\` | 906 | A recipient's version cannot hold the record. |`,
];
