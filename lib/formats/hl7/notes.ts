export const sharedNote =
  'The page of [`hl7v2`](hl7v2.md) has what all HL7 formats share: the syntax, the records of `parse` and `write`, routing, acknowledgements and the options of an entry.';

export const hl7v2Notes = [
  '## Reading',
  `- Each message stands or falls alone, and the report's \`records\` counts messages. Lines that lack their MSH count as one rejected message. A wrong count rejects the file.
- A BHS or FHS with no trailer gives a warning. The exchange is stricter where no trailer at all follows the last header: the upload may be unfinished, so it rejects the file as \`cut-short\`. Relax that code for a sender that writes no trailers.
- A message needs MSH-9, MSH-10 and MSH-12. Its other fields and the order of its segments are a profile's business.
- Segments end in CR, LF or CRLF, so a raw line break in text rejects its message. Blank lines are passed over.
- Each header declares its own delimiters. A mark beyond ASCII or a doubled backslash among them gives a warning, as do unusable ones in an FHS or BHS.
- MSH-18 may name UTF-8, a part of ISO 8859, GB 18030, Big5, KS X 1001 or JIS X 0201. Without it, a segment is UTF-8 if it can be, and otherwise Windows-1252. Bytes that plainly belie MSH-18 are read for what they are, with a warning, and written in the set that it names. Sets that switch by ISO 2022 escapes pass through undecoded.
- A finding's \`field\` is a path: \`PID-3.5\`, or \`PID-3[2].5\` in a second repetition. Its sentence begins with the message's number and control ID.
- A segment holds at most 2,000 fields and 16 Mi characters, and a message 50,000 segments and 64 Mi characters.`,
  '## As JSON',
  '`parse` gives a record for each segment, with decoded values by position. `PID|1||77^^^A&B~88||O\\T\\Neil|""` is:',
  `\`\`\`json
{ "type": "PID", "line": 3, "fields": { "PID-1": "1",
  "PID-3": [{ "1": "77", "4": { "1": "A", "2": "B" } }, "88"], "PID-5": "O&Neil", "PID-6": null } }
\`\`\``,
  `Repetitions are an array, components and subcomponents an object, and \`""\` is null. Empty parts are left out, but for a last one. \`\\.br\\\` is a line feed, and other formatting is dropped. Times keep HL7's spelling.`,
  `\`write\` gives each segment back unchanged, ended by CR and without MLLP frames, and computes BTS-1 and FTS-1. Two more keys serve that: \`verbatim\` has the spelling of a field whose escapes have another, and is ignored once the value is edited; \`encoding\` names a segment's encoding where MSH-18 does not.`,
  '## Routing',
  `Each recipient gets its messages unchanged and in the file's order, in the envelopes that they came in, with new counts. A message goes by the first of these that applies:`,
  `1. To the recipients whose \`id\` or \`identifiers\` have MSH-5 or MSH-6, by name or universal ID. An identifier such as \`LAB^NORTH\` names both at once, and outranks the others.
2. To each recipient that an IN1-3 names.
3. To all, if MSH-5 and MSH-6 are empty or fixed by the profile. Otherwise to those that list no \`identifiers\`.`,
  'A message with no recipient is rejected as `no-recipient`. One of a type that its recipients do not take is accepted with the warning `not-delivered`. An MSH-4 that names another partner rejects the file. MSH-11 does not make a file a test: drop it as one.',
  `| Option | In | Does |
| --- | --- | --- |
| \`routeBy\` | \`sends\` | Routes by one thing alone: \`receiver\` (MSH-5 and MSH-6), \`insurer\` (IN1) or \`type\` (to all that take it). |
| \`insurers\` | \`sends\` | Maps the sender's own IDs or names, in IN1-3 or IN1-4, to partners' IDs. |
| \`acknowledge\` | \`sends\` | \`always\`; \`errors\`, for rejected messages alone; or \`never\`, for the reports instead. |
| \`facility\` | \`sends\` | The hospital's fields for ADN. |
| \`messageTypes\` | \`receives\` | The only types that it takes, such as \`ORU\` or \`ADT^A01\`. |
| \`copies\` | \`receives\` | With true it gets every message, whoever is named. |
| \`deduplicate\` | Either | With true, a message that the sender has sent before, the same in all but MSH-7, is accepted with a warning and not delivered again. |`,
  `\`\`\`json
{ "partners": [
    { "id": "harbor", "name": "Harbor Hospital",
      "sends": [{ "format": "hl7v2", "options": { "routeBy": "receiver", "deduplicate": true } }] },
    { "id": "northlab", "name": "North Laboratory", "identifiers": ["LAB^NORTH"],
      "receives": [{ "format": "hl7v2", "options": { "messageTypes": ["ORM", "ADT^A08"] } }] } ] }
\`\`\``,
  '## Acknowledgements',
  `The sender gets \`<file>.<CoreID>.ack.hl7\`: an ACK for each message, in a batch if it came in one, whatever MSH-15 and MSH-16 say. The code is \`AA\`; \`AE\` for an error in the message; or \`AR\` if its type, version, processing ID or delimiters are refused, or the whole file is. Each error has an ERR with its place and its code from table 0357. From version 2.5 the finding's code is in ERR-5 and its sentence in ERR-8; before that, the first sentence is in MSA-3. Warnings are in the report alone. A file with no message is answered with the reports. To take messages over TCP, see [MLLP](../mllp.md).`,
  '## Into ADN',
  `A plan that reads \`ohp-adn\` takes the admissions (A01, A06) and discharges (A03) whose first three IN1s name it, if its entry has \`"translatedFrom": ["hl7v2"]\` or \`hl7-uhc-adt\`. \`batchyard translate FILE --from hl7v2 --to ohp-adn --options FILE\` writes a hospital's file of up to 1,000 records. Nothing is invented: a required field that is empty or does not fit rejects the message, for all its recipients, and an optional one that does not fit is left out with a warning.`,
  `\`\`\`json
{ "insurers": { "Cedar Health Plan": "bhofg300" },
  "facility": { "routingId": "ixvpym00", "name": "Harbor Hospital", "taxId": "910000001", "npi": "1990001012",
    "address": "12 Wharf Road", "city": "Port Heron", "state": "WA", "zip": "98101",
    "contactPerson": "Admitting desk", "contactPhone": "2065550100", "contactFax": "2065550101" } }
\`\`\``,
  `| ADN field | From |
| --- | --- |
| Sender's routing ID | \`facility.routingId\`, or else the sender's ID or MSH-4, if of that shape |
| Facility and contact | \`facility\`, or else PRD-10, PRD-11, CTD-2, CTD-5, PV1-3.4, and PV1-39 where it begins with an NPI |
| Patient's name, birth date, phone | PID-5, PID-7, PID-13 |
| Facility's patient ID | PID-2, or else the medical record number in PID-3 or PID-4 |
| Insurance name, routing ID, member | IN1-4; IN1-3, or \`insurers\`; IN2-61, or else IN1-49 or IN1-36 |
| Encounter, type, service, source | PV1-19, PV1-2, PV1-10, PV1-14 |
| Attending and admitting doctor | PV1-7, PV1-17 |
| Admission, discharge, disposition | PV1-44, PV1-45, PV1-36. Times with an offset, their own or MSH-7's, become Pacific. |
| Diagnosis, procedures, length of stay | PV2-3, or else a DG1 of type A; each PR1-3; PV2-10 |`,
];
