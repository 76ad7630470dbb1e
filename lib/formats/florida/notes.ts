/** What the two reference pages share. */
import { anyOf } from '../../records/finding.ts';
import { modesOf } from './codes.ts';
import { counties } from './locations.ts';

const modeLists = Object.entries(modesOf).map(([taxReturn, modes]) => `${taxReturn} ${anyOf(modes)}`);

export const movementNotes = `- The last digit of gallons is tenths: \`12345\` is 1,234.5 gallons, and \`parse\` gives \`"1234.5"\`.
- A document number has room for twelve characters, but may hold only ten.
- No field may hold any of \`\` ~ ! @ # $ % ^ & * ( ) _ = \` { } [ ] \\ , . ; ' : " < > ? \`\`. Hyphens, slashes and plus signs may stand in names.
- A location is a state, \`ZZ\` for abroad, an IRS terminal code, or a DEP facility: a county code and seven digits. A facility with no number is its county code and seven ones.
- Where a movement has no FEIN, location or document number, write \`999999999\`. A blank draws a warning.
- The modes are J (truck), R (rail), B (barge), PL (pipeline), S (ship), ST (stock transfer) and BA (book adjustment). By return: ${modeLists.join('; ')}.`;

export const messageNotes: readonly string[] = [
  '## Messages',
  `A fault that the department numbers has that number as its code: 3xx for a wholesaler, 5xx for a blender, 7xx for a carrier and 8xx for an exporter. An E code rejects the file, and a W code does not. The message opens in the department's form, and then gives the cause:`,
  `\`\`\`text
E708  Schedule – 14B, Product – 167, Doc – RC10240, Error: Date Delivered – "20240411". The date lies outside the collection period, 2024-03.
\`\`\``,
  '## Lists',
  `The department publishes no licence list, terminal list or table of products and modes with its layouts. They come from \`options\` in the sender's entry, or from \`--options FILE\`. A check that applies to the file but has no list is skipped, and the report names it under \`details.skipped\`.`,
  `\`\`\`json
{
  "terminals": ["T59FL2112", "T65FL2156"],
  "licences": { "carriers": ["592837461"], "exporters": ["591827364"], "suppliers": ["651928374"] },
  "schedules": { "5LO": { "065": ["J"], "124": ["J", "R"] } }
}
\`\`\``,
  '`suppliers` are terminal suppliers and wholesalers. `schedules` gives a schedule its products, and each product its modes; a schedule that it leaves out takes them all.',
  '## County codes',
  `${counties.map((name, index) => `${String(index + 1).padStart(2, '0')} ${name}`).join(', ')}.`,
];
