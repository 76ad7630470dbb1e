/**
 * Whole runs, each with the ends that it must reach whatever fails on the way. A scenario is made for a tag, which
 * begins its partners' IDs, so that many runs can share a sandbox.
 *
 * A step drops a file, lets partners `receive`, or moves the clock on by `minutes`. Under `gets` stand the records
 * that each recipient must have in the end, in order; under `answers`, what the sender must have been told.
 */
import { claim, csvOf } from '../formats/missouri/records.ts';
import { insertion, tagged } from '../formats/nena/files.ts';
import { adnFile, patientRow } from '../formats/ohp-adn/rows.ts';

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).join(' '));

function partnersOf(format, sender, recipients) {
  return [
    { id: sender, name: sender, sends: [{ format, deadline: false }] },
    ...recipients.map((id) => ({ id, name: id, receives: [{ format, senders: [sender] }] })),
  ];
}

/** Claims on each record, partial verdicts, a rejected file, a duplicate, and case numbers from a shared series. */
function immediate(tag) {
  const [format, sender, office] = ['mo-workers-comp', `${tag}from`, `${tag}offi`];
  const file = (...claims) => ({ name: 'claims.csv', content: csvOf(...claims) });
  const injury = (number, changes) => claim({ ssn: `90012000${number}`, ...changes });
  const first = file(injury(1), injury(2, { status: '01' }), injury(3));
  return {
    format,
    sender,
    partners: partnersOf(format, sender, [office]),
    steps: [
      { drop: first, ends: 'partial' },
      { drop: file(injury(3), injury(4)), ends: 'partial' },
      { drop: file(injury(1)), ends: 'rejected' },
      { drop: first, ends: 'duplicate' },
      { receive: [office] },
    ],
    gets: { [office]: ['1', '3', '4'] },
    recordsIn: (text) => matches(text, /90012000(\d)/g),
    numbersIn: (text) => matches(text, /WC(\d{8})/g).map(Number),
    sharesNumbers: true,
    answers: ['1 accepted', '2 rejected', '3 accepted', '3 rejected', '4 accepted'],
    answersIn: (text) => matches(text, /\*000(\d),(\w+)/g),
  };
}

/** Two files in one window for two plans. One plan misses its receipt, and alone gets the file that is sent again. */
function windowed(tag) {
  const [format, sender, cedar, birch] = ['ohp-adn', `${tag}ho00`, `${tag}ce00`, `${tag}bi00`];
  const row = (id, ...plans) => patientRow(id, ...plans.map((plan) => [plan, 'Gold']));
  const first = adnFile(sender, [row('P1', cedar, birch)]);
  return {
    format,
    sender,
    partners: partnersOf(format, sender, [cedar, birch]),
    steps: [
      { drop: first, ends: 'accepted' },
      { drop: adnFile(sender, [row('P2', cedar)]), ends: 'accepted' },
      { drop: adnFile(sender, [row('P8', cedar), row('P9', 'nobody00')]), ends: 'rejected' },
      { minutes: 15 },
      { receive: [cedar] },
      { minutes: 65 },
      { drop: first, ends: 'duplicate' },
      { minutes: 15 },
      { receive: [birch] },
      { minutes: 15 },
    ],
    gets: { [cedar]: ['P1', 'P2'], [birch]: ['P1', 'P1'] },
    recordsIn: (text) => matches(text, /\|(P\d)\|/g),
    notices: [birch],
    answers: ['bi ACK P1', 'bi FAIL P1', 'ce ACK P1', 'ce ACK P2'],
    answersIn: (text) => matches(text, /^\w{4}(\w\w)00\|.*\|(ACK|FAIL)\|.*\|(P\d)\|/gm),
  };
}

export function cycleFile(cycle, house = cycle) {
  return { name: 'update.txt', content: tagged([`${insertion}HNO${house}|`], cycle) };
}

/** A file is held, a rejected one leaves the gap open, and the right one closes it. */
function counter(tag) {
  const [format, sender, database] = ['nena-v3', `${tag}from`, `${tag}data`];
  const cut = { name: 'update.txt', content: cycleFile(12, 99).content.replace('TLR|REC1', 'TLR|REC2') };
  return {
    format,
    sender,
    partners: partnersOf(format, sender, [database]),
    steps: [
      { drop: cycleFile(11), ends: 'accepted' },
      { drop: cycleFile(13), ends: 'accepted' },
      { drop: cut, ends: 'rejected' },
      { drop: cycleFile(12), ends: 'accepted' },
      { receive: [database] },
    ],
    gets: { [database]: ['11', '12', '13'] },
    recordsIn: (text) => matches(text, /HNO(\d+)/g),
    numbersIn: (text) => matches(text, /CYC(\d+)/g).map(Number),
    counter: 13,
    answers: ['11 ACCEPTED', '12 ACCEPTED', '12 REJECTED', '13 ACCEPTED', '13 HELD'],
    answersIn: (text) => matches(text, /^HDR.*CYC(\d+).*GEN([A-Z]+)/g),
  };
}

export const scenarios = { immediate, windowed, counter };
