/** X12 as text, built apart from the writer, with "*" and "~" and a line for each segment. */

export function set(id, body, control = '0001') {
  return [`ST*${id}*${control}`, ...body, `SE*${body.length + 2}*${control}`];
}

export function group(sets, { id = 'PO', from = 'AMBER', to = 'HERON', control = '71', version = '004010' } = {}) {
  const date = version < '004' ? '250314' : '20250314';
  return [
    `GS*${id}*${from}*${to}*${date}*0915*${control}*X*${version}`,
    ...sets.flat(),
    `GE*${sets.length}*${control}`,
  ];
}

export function interchange(groups, options = {}) {
  const {
    from = 'AMBER',
    to = 'HERON',
    control = 501,
    version = 'U*00401',
    asks = 0,
    usage = 'P',
    loose = [],
  } = options;
  const number = String(control).padStart(9, '0');
  const ids = `ZZ*${from.padEnd(15)}*01*${to.padEnd(15)}`;
  const isa = `ISA*00*          *01*SWORDFISH *${ids}*250314*0915*${version}*${number}*${asks}*${usage}*:`;
  return [isa, ...loose, ...groups.flat(), `IEA*${groups.length}*${number}`].map((each) => `${each}~\n`).join('');
}

export const order = (number = 'PO1', control = undefined) =>
  set('850', [`BEG*00*SA*${number}**20250314`, 'PO1*1*12*EA*3.5**VN*A:B'], control);

/** Lines: 1 ISA, 2 GS, 3 ST, 4 BEG, 5 PO1, 6 SE, 7 GE, 8 IEA. */
export const orderFile = (options = {}) => interchange([group([order()], options.group)], options);

export const returnHeading = [
  'BTI*T6*050*47*WI*20250314*KEST*24*391234501*****00',
  'DTM*194*20250228',
  'N1*TP*KESTREL FUELS',
];

export const scheduleOf = (terminal = 'T39WI3001', bill = 'BL1001') => [
  'TFS*T3*3A*PG*065*94*J ',
  `N1*OT**TC*${terminal}`,
  'N1*SE*BASALT ENERGY*24*391234502',
  'N1*CA*DRIFT HAULAGE*24*391234503',
  'N1*WD**FA*018500002',
  `FGS*D*BM*${bill}`,
  'DTM*095*20250205',
  'TIA*5005***8150*GA',
];

/** With the usual body, lines: 4 BTI, 5 DTM, 7 TFS, 8 to 11 N1, 12 FGS, 13 DTM, 14 TIA, 15 SE. */
export const returnFile = (body = [...returnHeading, ...scheduleOf()], options = {}) =>
  interchange([group([set('813', body)], { id: 'TF', ...options.group })], options);

export const segmentsOf = (text, terminator = '~') =>
  text
    .split(terminator)
    .map((each) => each.replace(/^[\r\n]+/, ''))
    .filter(Boolean);
