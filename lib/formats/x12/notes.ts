/** For the reference pages. */

export const anySetNotes = [
  '## Reading',
  `- Each ISA declares its own separators, so one file may hold interchanges of several styles. The terminator may be a line end or a control character. ISA11 is the repetition separator from version 00402 on.
- Line ends and blanks between segments are passed over. So are line ends within a segment, as when a file is wrapped at 80 columns.
- \`line\` is the line on which a segment begins, or the segment's number in a file with no line ends. Columns count from the segment's beginning.
- The file is held to its structure, not to any guide: sets are never refused for their ID or their contents. A misspelled element of an envelope is a warning, and so is an ISA that is not padded to 106 characters: it is read by its separators.
- An error within a set rejects that set. An error in a group's or an interchange's envelope rejects the file.`,
  '## Segments as records',
  `There is a record for each segment, with its elements by name: \`{"type": "N1", "fields": {"N101": "ST", "N102": "ACME"}}\`. Empty elements are left out. A composite is an array, and a repeated element is \`{"repeats": [...]}\`. The ISA record also has \`elementSeparator\` and \`terminator\`, which are \`*\` and \`~\` unless given. \`write\` makes all trailers, numbers a set that has no ST02, and refuses a value that holds a separator.`,
  '## Trading partners',
  `With no options, ISA06 must be the sender's \`id\` or one of its \`identifiers\`, and ISA08, or failing that GS03, must name a recipient in the same way. Neither ISA06 nor GS02 may name another partner. A sender with \`agreements\` may send only sets that fit one of them:`,
  `\`\`\`json
{ "format": "x12", "options": { "acknowledgement": "compliance", "agreements": [
  { "ISA05": "01", "ISA06": "004417820", "ISA08": "OURHUB", "GS08": "004010", "ST01": "850", "to": "heron" } ] } }
\`\`\``,
  `| Sender's option | Meaning |
| --- | --- |
| \`agreements\` | Each may give \`ISA05\` to \`ISA08\`, \`GS02\`, \`GS03\`, \`GS08\` and \`ST01\`. What it leaves out may be anything, except that ISA06 must then name the sender. Padding and letter case do not count. \`to\` names the recipient where the envelope does not. The first that fits is used. |
| \`acknowledgement\` | \`full\` (the usual), \`compliance\` or \`none\`. |
| \`lineEnd\` | What follows each terminator in acknowledgements and in \`write\`: \`"\\n"\` (the usual), \`"\\r\\n"\`, \`"\\r"\` or \`""\`. |`,
  `| Code | In the exchange, the file is rejected when |
| --- | --- |
| \`unknown-trading-partner\` | A set fits no agreement or no recipient. The file stays in the inbox: set the partner up, then run \`batchyard replay COREID\`. |
| \`reused-control-number\` | An accepted interchange between the same ISA06 and ISA08 had this ISA13. A rejected file or a test uses up no number. Sets that are sent again after a partial rejection need a new one. |
| \`usage-in-doubt\` | ISA15 is not P, T or I, or test and production interchanges share a file. A file whose ISA15 is T is a test drop. |
| \`too-many-envelopes\` | It has more than 20,000 interchanges and groups. |`,
  '## Deliveries',
  `A recipient gets its accepted sets as \`<recipient>_<ISA13>.edi\`, in a new interchange for each run of sets with the same IDs, version and functional ID. An interchange has one group, and ISA13 and GS06 have the same number. It comes from a series of the recipient's own, which its acknowledgements share, and a retry gets the same one. Sets are numbered from 0001, and times are UTC. The sender's IDs are kept and its passwords are not.`,
  `\`\`\`json
{ "format": "x12", "receiptWithin": 1440, "options": { "awaits997": true,
  "separators": { "element": "|", "component": ">", "terminator": "0x1C" }, "lineEnd": "" } }
\`\`\``,
  `| Recipient's option | Meaning |
| --- | --- |
| \`sets\`, \`versions\` | The only ST01 and GS08 values that it takes. |
| \`separators\` | \`element\`, \`component\`, \`repetition\` and \`terminator\`: each a character, its decimal code, or its hexadecimal code after \`0x\`. Those left out are \`* : ^ ~\`. Without the option, the sender's are kept. With one above 127, the file is in Windows-1252. |
| \`lineEnd\` | As for a sender. |
| \`envelope\` | Its own values for \`ISA01\` to \`ISA08\`, \`GS02\` and \`GS03\`. |
| \`awaits997\` | Only a 997 for each group counts as the receipt. |`,
  `X12 cannot escape a separator. A set whose data holds one of its recipient's \`separators\` is rejected with \`separator-clash\`. Where that data comes from a translation or an ID, the delivery's ISA declares another mark instead. A sender's component or repetition separator is one wherever it stands, even in free text, and becomes the recipient's.`,
  '## Acknowledgements',
  `| File | When | Holds |
| --- | --- | --- |
| \`997_<ISA13>.edi\` | For each group, unless its interchange is refused | AK1 and AK9. If \`full\`, also AK2 and AK5 for each set, with AK3 and AK4 for its errors. A sound set in a rejected file is only counted in AK9. Warnings are not listed. |
| \`TA1_<ISA13>.edi\` | For an interchange with an error in ISA or IEA, or with ISA14 set to 1 | \`A\`, \`E\` for warnings or \`R\`, with the note code: 025 for a reused ISA13, 006 and 009 for an unknown sender and receiver. |
| The JSON and text reports | For a duplicate, or a rejection that neither of those tells | The verdict. |`,
  `They use the sender's separators and version. A 997 or 999 is never answered with a 997, nor a TA1 with a TA1.`,
  `A recipient that answers with 997s needs a \`sends\` entry to drop them. Such a file goes to nobody. AK102 names the delivery: AK901 \`A\` or \`E\` is its receipt, and any other verdict, or a TA1 with \`R\`, fails it and raises an alert. So does having no answer within \`receiptWithin\`. A 999 counts as a 997.`,
];

export const fuelReturnNotes = [
  '## For filers',
  `- The syntax, the records and the envelope rules are those of [\`x12\`](x12.md), but here an unpadded ISA or a misspelled element of an envelope is an error.
- BTI and all else before the first TFS is passed unchecked. A return with no schedules is valid.
- No party is required. A seller or a carrier needs its name, the kind of its ID and the ID.
- Other parties, amounts and segments are kept, and each kind draws one warning. Such an N1 or TIA is still held to the lengths and syntax notes of X12 itself.
- Schedule, product, mode and terminal codes are checked for length only. A mode of one letter may have a blank after it, and is written with one. Other blanks around a value are trimmed.
- Empty elements keep their places: the quantity is TIA04, as in \`TIA~5005~~~8000~GA\`. It may have a minus and a decimal point.`,
  '## In the exchange',
  `Trading partners, options, deliveries and acknowledgements are those of [\`x12\`](x12.md), and the two formats share each partner's control numbers. A 997 for a delivery may be dropped under either. Sets that are translated from another format are enveloped with each partner's first \`identifiers\` entry of 2 to 15 characters, or else its \`id\`.`,
  `A return goes to the recipient that its envelope names. Any other recipient with \`"options": { "states": ["MN"] }\` gets a copy of the schedules that begin or end in those states, under the return's BTI, DTM and N1 segments. The state is read from the terminal code of an origin or destination, from its N4, or from the N102 of a ship-from or ship-to party.`,
];
