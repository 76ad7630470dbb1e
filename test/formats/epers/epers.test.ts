import { describe, expect, test } from 'vitest';
import epers from '../../../lib/formats/epers/epers.ts';
import { latin1ToEbcdic } from '../../../lib/records/code-pages.ts';
import { overwrite, read, withCell, written } from '../harness.ts';
import { accountCells, contributor, fileOf, lines } from './records.ts';

const findings = async (text, options = undefined) => {
  const { errors, warnings } = await read(epers, text, options);
  return { errors, warnings };
};
const errors = (...found) => ({ errors: found, warnings: [] });
const warnings = (...found) => ({ errors: [], warnings: found });
const clean = errors();
const inForm = async (text, form, tolerant = false) =>
  written(epers, (await read(epers, text)).parsed, { options: { form }, tolerant });

describe('an account', () => {
  test.each([
    [{ customerReference: '' }, 'missing-value:customerReference'],
    [{ accountName: '' }, 'missing-value:accountName'],
    [{ address1: '' }, 'missing-value:address1'],
    [{ city: '' }, 'missing-value:city'],
    [{ countryCode: '' }, 'missing-value:countryCode'],
    [{ dunsNumber: '12-345-6789' }, 'invalid-digits:dunsNumber'],
    [{ zipCode: '4540A' }, 'invalid-zip:zipCode'],
    [{ stateCode: '' }, 'missing-value:stateCode'],
    [{ stateCode: '', countryCode: '022', zipCode: '' }, 'missing-value:stateCode'],
    [{ stateCode: 'ZZ' }, 'invalid-code:stateCode'],
    [{ countryCode: 'DE' }, 'needless-value:stateCode'],
    [{ countryCode: '21' }, 'invalid-code:countryCode'],
    [{ countryCode: 'ZZ' }, 'invalid-code:countryCode'],
    [{ figureMonth: '13' }, 'invalid-date:figureMonth'],
    [{ figureMonth: '2', figureDay: '29', figureYear: '2023' }, 'invalid-date:figureDay'],
    [{ figureYear: '24' }, 'invalid-date:figureYear'],
    [{ lastSaleMonth: '0' }, 'invalid-date:lastSaleMonth'],
    [{ yearOpened: '98' }, 'invalid-date:yearOpened'],
    [{ secondaryTerms: 'COD', secondaryTermsOpen: 'N' }, 'missing-value:primaryTerms'],
    [{ primaryTermsOpen: 'Y' }, 'needless-value:primaryTermsOpen'],
    [{ highCredit: '-5' }, 'invalid-sign:highCredit'],
    [{ dollarsCurrent: '12.50' }, 'decimal-point:dollarsCurrent'],
    [{ dollarsCurrent: '1234567890' }, 'too-long:dollarsCurrent'],
    [{ dollarsTotal: '1000', dollarsCurrent: '949' }, 'aging-total:dollarsTotal'],
    [{ dollarsTotal: '949', dollarsCurrent: '1000' }, 'aging-total:dollarsTotal'],
    [{ dollarsTotal: '-100', dollarsOver90: '+100' }, 'aging-total:dollarsTotal'],
    [{ dispute31To60: 'Y', dollars31To60: '0' }, 'nothing-disputed:dispute31To60'],
    [{ disputeOver90: 'Q' }, 'invalid-code:disputeOver90'],
    [{ commentCode1: 'Q' }, 'invalid-code:commentCode1'],
    [{ commentCode2: 'L', commentCode8: 'L' }, 'repeated-value:commentCode1'],
    [{ averageDaysToPay: '1.2.3' }, 'invalid-number:averageDaysToPay'],
  ])('with %j has the error %s', async (changes, error) => {
    expect(await findings(fileOf(changes))).toEqual(errors(`2:${error}`));
  });

  test.each([
    [{ customerReference: '00-12' }, 'reference-spelling:customerReference'],
    [{ accountName: 'N'.repeat(35) }, 'too-long:accountName'],
    [{ averageDaysToPay: '31.333333' }, 'too-long:averageDaysToPay'],
    [{ zipCode: '2134' }, 'dropped-zeros:zipCode'],
    [{ countryCode: 'us' }, 'letter-case:countryCode'],
    [{ stateCode: 'ON' }, 'state-country:stateCode'],
    [{ stateCode: 'ON', countryCode: 'CA', zipCode: 'K1A 0B1' }, 'invalid-zip:zipCode'],
    [{ primaryTerms: 'NET 30' }, 'missing-value:primaryTermsOpen'],
    [{ phone1: '555-0142' }, 'invalid-phone:phone1'],
    [{ phone3: '9,1-(440) 555-0142' }, 'invalid-phone:phone3'],
    [{ phone2: '4.41E+09' }, 'scientific-notation:phone2'],
  ])('with %j has only the warning %s', async (changes, warning) => {
    expect(await findings(fileOf(changes))).toEqual(warnings(`2:${warning}`));
  });

  test.each([
    { dollarsTotal: '1000', dollarsCurrent: '900', dollarsDating: '50' },
    { dollarsTotal: '-950', dollars61To90: '-1000' },
    { dollarsTotal: '500' },
    { dollarsCurrent: '500' },
    { dollarsTotal: '-0', dollarsCurrent: '+0' },
    { dispute1To30: 'Y', dollars1To30: '-4' },
    { dunsNumber: '', zipCode: '', lastSaleYear: '2023', commentCode1: 'P' },
    { countryCode: '148', stateCode: '', zipCode: '2000', phone1: '+61 2 5550 0142' },
    { countryCode: 'PR', stateCode: 'PR' },
    { phone1: '(440) 555-0142', phone2: '440.555.0142', phone3: '4405550142 x12' },
  ])('with %j is clean in every form', async (changes) => {
    const { parsed, findings: found } = await read(epers, fileOf(changes));
    expect(found).toEqual([]);
    for (const form of ['comma', 'fixed', 'ebcdic'])
      expect(await read(epers, await inForm(fileOf(changes), form))).toMatchObject({ parsed, findings: [] });
  });
});

describe('a file', () => {
  test.each([
    [2, '', 'missing-value:contributorNumber'],
    [5, '7', 'invalid-code:memberSubscript'],
    [7, '31', 'invalid-date:extractDay'],
    [9, 'Credit Reference', 'letter-case:submissionType'],
    [10, '2', 'invalid-version:versionNumber'],
    [10, '3.4', 'decimal-point:versionNumber'],
  ])('whose cell %i is "%s" has the error %s', async (cell, value, error) => {
    expect(await findings(withCell(fileOf({}), 1, cell, value, '\t'))).toEqual(errors(`1:${error}`));
  });

  test('begins with a contributor and has one end', async () => {
    expect(await findings(lines([accountCells(), ['E']]))).toEqual(errors('1:record-order'));
    expect(await findings(lines([contributor, accountCells()]))).toEqual(errors('2:missing-record'));
    expect(await findings(lines([contributor, ['E'], ['E']]))).toEqual(errors('3:record-order'));
    expect(await findings(lines([contributor, contributor, ['E']]))).toEqual(clean);
  });

  test('has each reference once for each contributor, unless it was deleted', async () => {
    const [kept, deleted] = [accountCells(), accountCells({}, 'X')];
    const file = (...rows) => findings(lines([contributor, ...rows, ['E']]));
    expect(await file(kept, kept)).toEqual(errors('3:repeated-value:customerReference'));
    expect(await file(kept, deleted)).toEqual(errors('3:repeated-value:customerReference'));
    expect(await file(deleted, kept)).toEqual(warnings('3:reused-reference:customerReference'));
    expect(await file(kept, contributor, kept)).toEqual(clean);
  });

  test('has no two references that the database would cut to the same', async () => {
    const file = fileOf(...['1', '2'].map((end) => ({ customerReference: 'R'.repeat(20) + end })));
    expect((await findings(file)).errors).toEqual(['3:repeated-value:customerReference']);
  });

  test('should be named for its contributor, and hold only ASCII', async () => {
    expect(await findings(fileOf({}), { fileName: '31415926.DAT' })).toEqual(clean);
    expect(await findings(fileOf({}), { fileName: 'march.txt' })).toEqual(warnings(':file-name'));
    expect(await findings(fileOf({ city: 'Gaspé' }))).toEqual(warnings(':non-ascii'));
  });
});

describe('a delimited file', () => {
  test.each([
    [`'Quill, Brook'`, 'Quill, Brook'],
    [`'O''Quillan "Jr"'`, `O'Quillan "Jr"`],
    [` \t"The ""Depot"""  `, 'The "Depot"'],
    ['\tField "Four"', 'Field "Four"'],
  ])('reads the cell %s', async (accountName, value) => {
    const text = lines([contributor, accountCells({ accountName }), ['E']], ',').replaceAll('\n', '');
    const { parsed, findings: found } = await read(epers, text);
    expect([found, parsed[1].fields.accountName]).toEqual([[], value]);
    expect((await read(epers, await written(epers, parsed))).parsed).toEqual(parsed);
  });

  test("passes over a spreadsheet's headings, and puts back its dropped zeros", async () => {
    const rows = [
      ['Record Type', 'Duns No'],
      contributor,
      accountCells({ dunsNumber: '1234567', zipCode: '2134' }),
      ['E'],
    ];
    const { errors: found, parsed } = await read(epers, lines(rows, ','));
    expect(found).toEqual([]);
    expect(parsed[1].fields).toMatchObject({ dunsNumber: '001234567', zipCode: '02134' });
  });
});

describe('a fixed-length file', async () => {
  const changes = { dollarsTotal: '-986', dollarsCurrent: '-986', averageDaysToPay: '.96345' };
  const fixed = (await inForm(fileOf(changes), 'fixed')).toString();
  /** Writes over the account from a zero-based offset. */
  const withAccount = (offset, text) => overwrite(fixed, 1, 483 + offset, text);

  test('has its fields at the offsets of the specification', () => {
    expect(fixed).toHaveLength(3 * 482);
    expect(fixed.slice(0, 52)).toBe('I31415926  12 345  41524CREDIT REFERENCE           3');
    expect(fixed.slice(482 + 186, 482 + 208)).toBe('45402    OHUS  3312024');
    expect(fixed.slice(482 + 262, 482 + 272)).toBe('-      986');
    expect(fixed.slice(482 + 476, 482 + 483)).toBe('.96345E');
  });

  test.each([
    [262, '       986', 'invalid-sign:dollarsTotal'],
    [262, '      -986', 'invalid-sign:dollarsTotal'],
    [262, '-986      ', 'justification:dollarsTotal'],
    [262, '-     9 86', 'invalid-number:dollarsTotal'],
    [200, '3 ', 'justification:figureMonth'],
    [476, '12.8  ', 'justification:averageDaysToPay'],
    [186, '2134 ', 'invalid-zip:zipCode'],
  ])('with %i holding "%s" has the error %s', async (offset, text, error) => {
    expect(await findings(withAccount(offset, text))).toEqual(errors(`2:${error}`));
  });

  test.each([
    [262, '-000000986', { dollarsTotal: '-986' }],
    [282, '-000000000', { dollarsDating: '0' }],
    [476, '0012.8', { averageDaysToPay: '12.8' }],
    [476, '   45.', { averageDaysToPay: '45' }],
    [197, ' 20', { countryCode: '20' }],
  ])('with %i holding "%s" gives %j', async (offset, text, fields) => {
    expect(await read(epers, withAccount(offset, text))).toMatchObject({ findings: [], parsed: [{}, { fields }, {}] });
  });

  test('may be EBCDIC, and should have no line ends', async () => {
    expect(await inForm(fixed, 'ebcdic')).toEqual(latin1ToEbcdic(Buffer.from(fixed)));
    expect(await findings(fixed.replace(/.{482}/g, '$&\r\n'))).toEqual(warnings('1:line-end-crlf'));
  });

  test('is written with text cut to fit only for a delivery', async () => {
    const text = fileOf({ city: 'Łódź on the River Ner, East', averageDaysToPay: '31.333333' });
    await expect(inForm(text, 'fixed')).rejects.toThrow('27 characters where 20 fit');
    await expect(inForm(fileOf({ city: 'Łódź' }), 'ebcdic')).rejects.toThrow('EBCDIC lacks');
    const { parsed } = await read(epers, await inForm(text, 'ebcdic', true));
    expect(parsed[1].fields).toMatchObject({ city: '?ód? on the River Ne', averageDaysToPay: '31.333' });
  });
});

test.each([
  ['"Linden Stores', errors('2:unclosed-quote')],
  [`'Linden Stores"`, errors('2:unclosed-quote')],
  ["'Tis Linden", warnings('2:unclosed-quote')],
  ['"Big" Linden', clean],
])('the cell %s is judged by whether its quote closes', async (accountName, expected) => {
  expect(await findings(lines([contributor, accountCells({ accountName }), ['E']]))).toEqual(expected);
});

test('reserved room must be blank', async () => {
  const fixed = String(await inForm(lines([contributor, ['E']]), 'fixed'));
  expect(await findings(overwrite(fixed, 1, 100, 'X'))).toEqual(errors('1:not-blank:reserved'));
});
