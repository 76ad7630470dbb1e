import { X12Parser } from 'node-x12';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import xml from '../../lib/formats/wisconsin/wi-fuel-xml.ts';
import x12 from '../../lib/formats/x12/x12.ts';
import x12813 from '../../lib/formats/x12/x12-813.ts';
import { read, sampled } from '../formats/harness.ts';
import {
  group,
  interchange,
  order,
  returnFile,
  returnHeading,
  scheduleOf,
  segmentsOf,
  set,
} from '../formats/x12/interchanges.ts';
import { setClock, startExchange } from './exchange.ts';

const partner = (id, sends, receives = [], more = {}) => ({ id, name: id, sends, receives, ...more });
const anySet = (options = undefined, more = {}) => [{ format: 'x12', options, ...more }];
const fuel = (options = undefined, more = {}) => [{ format: 'x12-813', options, ...more }];
const agreements = [
  { ISA05: 'ZZ', ISA06: 'EMBERCORP', ISA08: 'HUB', GS02: 'BUYING', GS08: '004010', ST01: '850', to: 'heron' },
];
const config = {
  partners: [
    partner('amber', [...anySet(), ...fuel()]),
    partner('ember', anySet({ agreements, acknowledgement: 'compliance' })),
    partner('drift', anySet({ acknowledgement: 'none' })),
    partner('heron', [], anySet()),
    partner(
      'linden',
      [],
      anySet({
        separators: { element: '|', component: 62, terminator: '0x1C' },
        lineEnd: '',
        sets: ['850'],
        envelope: { ISA03: '01', ISA04: 'OPEN' },
      }),
    ),
    partner('juniper', anySet(), anySet({ awaits997: true }, { receiptWithin: 120 })),
    partner('badger', [], fuel(undefined, { translatedFrom: ['wi-fuel-xml'] }), { identifiers: ['WITAX'] }),
    partner('gopher', [], fuel({ states: ['MN'] }, { senders: ['amber'] })),
    partner('kestrel', [{ format: 'wi-fuel-xml' }], [], { identifiers: ['KESTRELFUELS'] }),
  ],
};

let exchange;
let control = 100;
beforeAll(async () => {
  setClock(new Date('2025-03-14T10:00:00Z'));
  exchange = await startExchange(config);
});
afterAll(() => exchange.stop());

const send = (as, content, format = 'x12') => exchange.send(format, as, { name: 'sets.edi', content });
const between = (from, to, sets, options = {}) =>
  interchange([group(sets, { from, to, ...options.group })], { from, to, control: ++control, ...options });
/** All so far, but for those that the tests of unknown trading partners raise. */
const alerts = () =>
  exchange.logs
    .filter(({ message, code }) => message === 'alert' && code !== 'unknown-trading-partner')
    .map(({ code }) => code);

/** Every X12 file that the exchange makes must satisfy both its own reader and an independent one. */
async function receive(as) {
  const files = await exchange.receive(as);
  for (const { name, content, text } of files.filter(({ name }) => name.endsWith('.edi'))) {
    expect((await read(x12, content)).findings).toEqual([]);
    // node-x12 knows no TA1.
    if (!name.startsWith('TA1')) new X12Parser(true).parse(text);
  }
  return files;
}

const inner = ({ text }) => segmentsOf(text).filter((each) => !/^(ISA|GS|ST|SE|GE|IEA)\*/.test(each));
const answersTo = async (as) =>
  (await receive(as)).flatMap((file) => (file.name.endsWith('.edi') ? inner(file) : file.name.split('.').at(-1)));

describe('sets', () => {
  test('reach each recipient in a fresh envelope with its own separators and numbers, and are answered with a 997', async () => {
    const first = between('AMBER', 'HERON', [order('PO1', '0917'), order('PO2', '0918')]);
    const verdict = await send(
      'amber',
      first + between('AMBER', 'LINDEN', [order('PO3')]) + between('AMBER', 'HERON', [order('PO4')]),
    );
    expect(verdict).toMatchObject({ status: 'accepted', records: { total: 4 }, findings: [] });

    const [heron, ...others] = await receive('heron');
    expect([heron.name, others]).toEqual(['heron_000000001.edi', []]);
    expect(segmentsOf(heron.text.replace(/\*10\d\d\*/g, '*1000*'))).toEqual([
      'ISA*00*          *00*          *ZZ*AMBER          *01*HERON          *250314*1000*U*00401*000000001*0*P*:',
      'GS*PO*AMBER*HERON*20250314*1000*1*X*004010',
      ...order('PO1', '0001'),
      ...order('PO2', '0002'),
      ...order('PO4', '0003'),
      'GE*3*1',
      'IEA*1*000000001',
    ]);
    const [linden] = await receive('linden');
    expect(linden.text).toMatch(/^ISA\|00\| {10}\|01\|OPEN {6}\|.*\|000000001\|0\|P\|>.GS\|PO/);
    expect(segmentsOf(linden.text, '\x1c').slice(3, 5)).toEqual(['BEG|00|SA|PO3||20250314', 'PO1|1|12|EA|3.5||VN|A>B']);

    const [answer] = await receive('amber');
    expect(answer.name).toBe('997_000000001.edi');
    expect(segmentsOf(answer.text.replace(/\*10\d\d\*/g, '*1000*')).slice(0, 12)).toEqual([
      'ISA*00*          *00*          *01*HERON          *ZZ*AMBER          *250314*1000*U*00401*000000001*0*P*:',
      'GS*FA*HERON*AMBER*20250314*1000*1*X*004010',
      ...set('997', ['AK1*PO*71', 'AK2*850*0917', 'AK5*A', 'AK2*850*0918', 'AK5*A', 'AK9*A*2*2*2']),
      'GE*1*1',
      'IEA*1*000000001',
    ]);
    expect(answer.text.match(/^IEA.*/gm)).toEqual([1, 2, 3].map((number) => `IEA*1*00000000${number}~`));
  });

  test("stand or fall alone, and the recipient's numbers go on from the last", async () => {
    const content = between('AMBER', 'HERON', [order('BAD').with(-1, 'SE*9*0002'), order('GOOD', '0002')]);
    expect((await send('amber', content)).status).toBe('partial');
    const [file] = await receive('heron');
    expect([file.name, inner(file)]).toEqual(['heron_000000002.edi', order('GOOD').slice(1, -1)]);
    expect(await answersTo('amber')).toEqual([
      'AK1*PO*71',
      'AK2*850*0001',
      'AK5*R*4*3',
      'AK2*850*0002',
      'AK5*A',
      'AK9*P*2*2*1',
    ]);
  });

  test("are refused if they hold a recipient's separator, or are not of a kind that it takes", async () => {
    expect((await send('amber', between('AMBER', 'LINDEN', [order('A|B')]))).findings).toMatchObject([
      { code: 'separator-clash', line: 4 },
    ]);
    expect(await answersTo('amber')).toEqual([
      'AK1*PO*71',
      'AK2*850*0001',
      'AK3*BEG*2**8',
      'AK4*3**6',
      'AK5*R*5',
      'AK9*R*1*1*0',
    ]);
    await send('amber', between('AMBER', 'LINDEN', [set('860', ['BCH*1'])]));
    expect(await answersTo('amber')).toEqual(['AK1*PO*71', 'AK2*860*0001', 'AK5*R*1', 'AK9*R*1*1*0']);
    expect(await receive('linden')).toEqual([]);
  });
});

describe('an envelope', () => {
  const ta1 = (ending) => `TA1*000000${control}*250314*0915*${ending}`;

  test.each([
    ['a wrong IEA02', (text) => text.replace(/IEA.*/, 'IEA*1*000000009~'), () => [ta1('R*001')]],
    ['a wrong IEA01', (text) => text.replace('IEA*1', 'IEA*2'), () => [ta1('R*021')]],
    ['no IEA', (text) => text.replace(/IEA.*/, ''), () => [ta1('R*023')]],
    ['an unknown usage', (text) => text.replace('*P*', '*X*'), () => [ta1('R*020')]],
    ["another partner's ID", (text) => text.replace('AMBER ', 'DRIFT '), () => [ta1('R*006')]],
    ['a wrong GE01', (text) => text.replace('GE*1', 'GE*3'), () => ['AK1*PO*71', 'AK9*R*3*1*0*5']],
    ['no GE', (text) => text.replace(/GE\*.*\n/, ''), () => ['AK1*PO*71', 'AK9*R*1*1*0*3']],
    ['no ISA', (text) => text.slice(107), () => ['json', 'txt']],
  ])('with %s is refused by name, and nothing is delivered', async (_, damage, answers) => {
    expect((await send('amber', damage(between('AMBER', 'HERON', [order()])))).status).toBe('rejected');
    expect(await answersTo('amber')).toEqual(answers());
    expect(await receive('heron')).toEqual([]);
  });

  test('with an unpadded ISA is named in the TA1, and its sets are delivered under a padded one', async () => {
    const content = between('AMBER', 'HERON', [order()], { asks: 1 }).replace(/AMBER +/, 'AMBER');
    expect((await send('amber', content)).status).toBe('accepted');
    expect(await answersTo('amber')).toContain(ta1('E*022'));
    expect((await receive('heron')).map(({ text }) => text.slice(35, 51))).toEqual(['AMBER          *']);
  });

  test('that says it is a test is answered, reaches nobody and uses up no number; a reused number is refused', async () => {
    const content = between('AMBER', 'HERON', [order()], { usage: 'T', asks: 1 });
    expect(await send('amber', content)).toMatchObject({ status: 'accepted', test: true });
    const answers = await receive('amber');
    expect(answers.map(({ text }) => text.slice(102, 103))).toEqual(['T', 'T']);
    expect(inner(answers[0])).toEqual([ta1('A*000')]);
    expect(await receive('heron')).toEqual([]);

    const real = content.replace('*1*T*', '*0*P*');
    const { coreId, status } = await send('amber', real);
    expect([status, (await receive('heron')).length, (await receive('amber')).length]).toEqual(['accepted', 1, 1]);
    expect((await send('amber', real)).status).toBe('duplicate');
    expect(await answersTo('amber')).toEqual(['json', 'txt']);

    const { findings } = await send('amber', real.replace('SA*PO1', 'SA*PO9'));
    expect(findings).toMatchObject([
      { code: 'reused-control-number', field: 'ISA13', message: expect.stringContaining(coreId) },
    ]);
    expect([await answersTo('amber'), await receive('heron')]).toEqual([[ta1('R*025')], []]);
  });

  test('for production cannot share a file with one for a test', async () => {
    const content = between('AMBER', 'HERON', [order()]) + between('AMBER', 'HERON', [order()], { usage: 'T' });
    expect((await send('amber', content)).findings).toMatchObject([{ code: 'usage-in-doubt', line: 9 }]);
    expect(await answersTo('amber')).toEqual([ta1('R*020'), 'AK1*PO*71', 'AK9*R*1*1*0']);
  });
});

describe('a trading partner', () => {
  const agreed = (changes = {}, sets = [order()]) =>
    between('EMBERCORP', 'HUB', sets, { group: { from: 'BUYING', ...changes } });

  test('is matched by its agreement, which may name the recipient and ask for the shortest 997', async () => {
    expect((await send('ember', agreed())).status).toBe('accepted');
    expect((await receive('heron'))[0].text).toMatch(/\*ZZ\*EMBERCORP +\*ZZ\*heron +\*.*\nGS\*PO\*BUYING\*heron\*/);
    expect(await answersTo('ember')).toEqual(['AK1*PO*71', 'AK9*A*1*1*1']);
  });

  test.each([
    ['ISA05', () => agreed().replace('*ZZ*', '*14*'), /^TA1.*R\*005$/],
    ['GS02', () => agreed({ from: 'SELLING' }), /^AK9\*R\*1\*1\*0\*1$/],
    ['GS08', () => agreed({ version: '005010' }), /^AK9\*R\*1\*1\*0\*2$/],
    ['ST01', () => agreed({}, [set('810', ['BIG*1'])]), /^AK9\*R\*1\*1\*0$/],
  ])('is unknown with another %s', async (field, content, answer) => {
    expect((await send('ember', content())).findings).toMatchObject([{ code: 'unknown-trading-partner', field }]);
    expect((await answersTo('ember')).at(-1)).toMatch(answer);
  });

  test('that wants no 997 still hears of a rejection', async () => {
    await send('drift', between('DRIFT', 'HERON', [order()]));
    expect([await answersTo('drift'), (await receive('heron')).length]).toEqual([[], 1]);
    await send('drift', between('DRIFT', 'HERON', [order().with(-1, 'SE*9*0001')]));
    expect(await answersTo('drift')).toEqual(['json', 'txt']);
  });

  test('that is unknown has its file kept, to be replayed once it exists', async () => {
    const verdict = await send('amber', between('AMBER', 'INDIGO', [order('WAITING')]));
    expect(verdict.findings).toMatchObject([{ code: 'unknown-trading-partner', field: 'ISA08' }]);
    expect((await answersTo('amber'))[0]).toMatch(/^TA1.*R\*009$/);
    expect(await exchange.alerts()).toContainEqual(
      expect.objectContaining({ code: 'unknown-trading-partner', coreId: verdict.coreId, partner: 'amber' }),
    );

    await exchange.restart({ partners: [...config.partners, partner('indigo', [], anySet())] });
    expect((await exchange.replay(verdict.coreId)).status).toBe('accepted');
    expect(inner((await receive('indigo'))[0])).toEqual(order('WAITING').slice(1, -1));
    expect((await answersTo('amber')).at(-1)).toBe('AK9*A*1*1*1');
  });
});

describe('a delivery that awaits a 997', () => {
  async function delivered() {
    const { coreId } = await send('amber', between('AMBER', 'JUNIPER', [order()]));
    await receive('amber');
    const [{ text }] = await receive('juniper');
    const state = async () => (await exchange.status(coreId)).deliveries[0].state;
    return { number: text.match(/^GE\*1\*(\d+)/m)[1], state };
  }
  const answer = (number, verdict) =>
    between('JUNIPER', 'AMBER', [set('997', [`AK1*PO*${number}`, `AK9*${verdict}`])], { group: { id: 'FA' } });

  test('is settled by the one that names it, which is neither answered nor passed on', async () => {
    const { number, state } = await delivered();
    expect(await state()).toBe('sent');
    expect((await send('juniper', answer(number, 'A*1*1*1'))).status).toBe('accepted');
    expect(await state()).toBe('received');
    expect([await receive('juniper'), await receive('amber'), alerts()]).toEqual([[], [], []]);
  });

  test('fails with an alert when a 997 or a TA1 refuses it, or none comes in time', async () => {
    await send('juniper', answer((await delivered()).number, 'R*1*1*0'));
    const loose = [`TA1*${(await delivered()).number.padStart(9, '0')}*250314*1000*R*006`];
    await send('juniper', interchange([], { from: 'JUNIPER', to: 'AMBER', control: ++control, asks: 1, loose }));
    expect(await receive('juniper')).toEqual([]);
    await delivered();
    await exchange.advance(125);
    expect(alerts()).toEqual(['refused-delivery', 'refused-delivery', 'missed-delivery']);
  });
});

describe('a fuel return', () => {
  const filed = (body) => returnFile(body, { to: 'WITAX', control: ++control, group: { to: 'WITAX' } });

  test('goes whole to its state, and its schedules to the states that they touch', async () => {
    const [home, away] = [scheduleOf(), scheduleOf('T41MN3402', 'BL2002')];
    const body = [...returnHeading, 'TIA*5000***16300*GA', ...home, ...away];
    expect((await send('amber', filed(body), 'x12-813')).status).toBe('accepted');
    expect((await receive('badger')).map(inner)).toEqual([body]);
    expect((await receive('gopher')).map(inner)).toEqual([[...returnHeading, ...away]]);
    expect((await answersTo('amber')).at(-1)).toBe('AK9*A*1*1*1');

    await send('amber', filed([...returnHeading, ...home]), 'x12-813');
    expect([(await receive('badger')).length, await receive('gopher'), (await receive('amber')).length]).toEqual([
      1,
      [],
      1,
    ]);
  });

  test('has its errors named in AK3 and AK4, by position in the set', async () => {
    const schedule = scheduleOf().with(0, 'TFS*T4*3A*PG').with(6, 'DTM*095*20250230');
    await send('amber', filed([...returnHeading, ...schedule, 'N1*WD**FA*22']).replaceAll('\n', ''), 'x12-813');
    expect(await answersTo('amber')).toEqual([
      'AK1*TF*71',
      'AK2*813*0001',
      ...['AK3*TFS*5**8', 'AK4*1**7*T4', 'AK4*4**2'],
      ...['AK3*DTM*11**8', 'AK4*2**8*20250230'],
      'AK3*N1*13**7',
      'AK5*R*5',
      'AK9*R*1*1*0',
    ]);
  });

  test("that comes from a translation is enveloped with the partners' IDs", async () => {
    const { name, text } = await sampled(xml, { records: 3 });
    const content = text.replace(/(<Seller>[\s\S]*?<Name>)[^<]*/, '$1AMBER');
    expect((await exchange.send('wi-fuel-xml', 'kestrel', { name, content })).status).toBe('accepted');
    const [file] = await receive('badger');
    expect(file.text).toMatch(/^ISA.*ZZ.KESTRELFUELS +.ZZ.WITAX +.*000000003.*\nGS.TF.KESTRELFUELS.WITAX/);
    const { errors, parsed } = await read(x12813, file.content);
    expect([errors, parsed.filter(({ type }) => type === 'FGS').length]).toEqual([[], 3]);
  });
});
