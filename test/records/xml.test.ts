import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validate } from '../../lib/formats/files.ts';
import { declareXml } from '../../lib/records/xml/declare.ts';
import {
  atMostOne,
  element,
  exactlyOne,
  ignored,
  inOrder,
  recordElement,
  together,
  unitElement,
} from '../../lib/records/xml/elements.ts';
import { date, decimal, digits, oneOf, text } from '../../lib/records/xml/fields.ts';
import { read, written } from '../formats/harness.ts';

const item = unitElement(
  { Name: text(20).should('shouting', 'but should have a small letter', /[a-z]/), Due: date().optional() },
  atMostOne({ Code: digits(3) }, inOrder({ City: text(9), Name2: text(9).optional() })),
  { Maker: element(exactlyOne({ Id: digits(2), Name: text(9) })).optional() },
);
const late = {
  code: 'late',
  says: 'Nothing is due after 2030.',
  start: (scan) => ({ watch: { 'Item/Due': (day, at) => day > '2031' && scan.error('late', at(), 'Late.') } }),
};
const order = recordElement(
  { '@unit': oneOf(['Kg', 'Lb']), Note: text(40).optional() },
  { Fee: element({ '@for': text(9), '#text': decimal(5, { places: 2 }) }).repeats(2) },
  { Grid: element(together({ X: digits(1), Y: digits(1) })).optional() },
  { Item: item.repeats(), Old: ignored('is obsolete'), Total: decimal(9).optional() },
);
const format = { id: 'order', rejects: 'file', codec: declareXml({ Order: order }, [late]) };
const file = (body) => `<Order unit="Kg">\n${body}\n</Order>\n`;
const plainItem = '<Item><Name>nut</Name></Item>';
const shapes = ({ parsed }) => parsed.map(({ type, fields }) => ({ type, fields }));

describe('reading XML', () => {
  test('gives what stands before, among and after the records of an element as records', async () => {
    const { parsed, findings, records } = await read(
      format,
      file(
        `<Note> a &amp; <![CDATA[<b>]]><!-- c -->&#233; </Note><Fee for="x">01.50</Fee>\n${plainItem}\n<Total>2</Total>`,
      ),
    );
    expect(findings).toEqual([]);
    expect(records.total).toBe(3);
    expect(parsed).toEqual([
      { type: 'Order', line: 1, fields: { unit: 'Kg', Note: 'a & <b>é', Fee: [{ for: 'x', value: '1.50' }] } },
      { type: 'Item', line: 3, fields: { Name: 'nut' } },
      { type: 'OrderEnd', line: 4, fields: { Total: '2' } },
    ]);
  });

  test('matches local names, and keeps the namespace of the root', async () => {
    const source =
      '<o:Order xmlns:o="urn:o" xmlns:i="urn:i" i:schemaLocation="a b" unit="Kg"><o:Note>n</o:Note></o:Order>';
    expect(shapes(await read(format, source))).toEqual([
      { type: 'Order', fields: { xmlns: 'urn:o', unit: 'Kg', Note: 'n' } },
    ]);
  });

  test.each([
    ['<Item><Due>2025-01-01</Due></Item>', '2:missing-element:Name'],
    ['<Item><Name/></Item>', '2:missing-value:Name'],
    ['<Item><Due>2025-01-01</Due>\n<Name>a</Name></Item>', '3:element-order:Name'],
    ['<Item><Name>a</Name>\n<Name>b</Name></Item>', '3:repeated-element:Name'],
    ['<Item><Name>a</Name><Code>123</Code><City>b</City></Item>', '2:conflicting-elements:City'],
    ['<Item><Name>a</Name><City>b</City><Code>123</Code></Item>', '2:conflicting-elements:City'],
    ['<Item><Name>a</Name><Name2>b</Name2></Item>', '2:missing-element:City'],
    ['<Item><Name>a</Name><Maker/></Item>', '2:missing-element:Maker/Id'],
    ['<Item><Name>a</Name><Code>12</Code></Item>', '2:invalid-digits:Code'],
    ['<Item><Name>a</Name><Due>2025-1-5</Due></Item>', '2:date-spelling:Due'],
    ['<Item><Name>a</Name><Due>2032-01-05</Due></Item>', '2:late:Due'],
    ['<Item><Name>a<b/></Name></Item>', '2:unknown-element:Name'],
    ['<__proto__><a>1</a></__proto__>', '2:unknown-element'],
    ['<Note lang="en">a</Note>', '2:unknown-attribute:Note'],
    ['<Fee>1</Fee>', '2:missing-attribute:Fee/@for'],
    ['<Fee for="a">1</Fee>'.repeat(3), '2:repeated-element:Fee'],
    ['loose words', '1:stray-text'],
    ['<Grid><X>1</X><X>2</X><Y>1</Y></Grid>', '2:element-order:Grid/X'],
    ['<Grid><X>1</X><Y>1</Y><Y>2</Y></Grid>', '2:element-order:Grid/Y'],
    ['<Grid><X>1</X><Y>1</Y><X>2</X></Grid>', '2:missing-element:Grid/Y'],
    [`<Total>1</Total>\n${plainItem}`, '3:element-order'],
  ])('finds one error in %s', async (body, error) => {
    expect((await read(format, file(body))).errors).toEqual([error]);
  });

  test('warns of an empty optional element and of one that is passed over', async () => {
    const result = await read(format, file('<Old><Any>1</Any></Old>\n<Note/>'));
    expect(result.warnings).toEqual(['2:unused-element:Old', '3:empty-element:Note']);
    expect(shapes(result)).toEqual([{ type: 'Order', fields: { unit: 'Kg' } }]);
  });

  test.each([
    [file('<Note>a & b</Note>\n<Note>c;</Note>'), '2:malformed-xml', '"&amp;"'],
    [file('<!-- & -->\n<Note>a & b</Note>'), '3:malformed-xml', '"&amp;"'],
    [file('<Note>&nbsp;</Note>'), '2:malformed-xml', 'named entities'],
    [file('<Note>a</Total>'), '2:malformed-xml', 'that of "Note"'],
    ['<Order unit="Kg">\n<Note>a', '2:malformed-xml', 'ends before the element "Note"'],
    [`<!DOCTYPE Order [\n<!ENTITY a "b">]>\n${file('<Note>&a;</Note>')}`, '1:doctype', 'DOCTYPE'],
    [file(`<Old>${'<a>'.repeat(99)}`), '2:too-deep', '64'],
    [file(`<Note>${'a'.repeat(2 ** 21)}</Note>`), '2:text-too-long', '1,048,576'],
    [file(`<Grid>${'<X>1</X><Y>1</Y>'.repeat(50_001)}</Grid>`), '2:record-too-long:Grid/X', '100,000'],
    ['<html><p>Sign in</p></html>', '1:wrong-root', 'must be Order'],
    [' \n\n', '1:empty-file', 'blank'],
  ])('stops at a break of the syntax or of a limit, and names it (%#)', async (source, error, words) => {
    const { errors, findings } = await read(format, source);
    expect(errors).toEqual([error]);
    expect(findings[0].message).toContain(words);
  });

  test('reads a file alike however it is saved', async () => {
    const body = file('<Note>café</Note>');
    const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${body}`;
    for (const [source, warnings] of [
      [`\ufeff${body.replaceAll('\n', '\r\n')}\x1a`, []],
      [Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'), []],
      [Buffer.from(declared('ISO-8859-1'), 'latin1'), []],
      [Buffer.from(declared('UTF-8'), 'latin1'), ['1:wrong-encoding']],
      [`\r\n\n${declared('UTF-8')}`, ['1:blank-line']],
    ]) {
      const result = await read(format, source);
      expect([result.errors, result.warnings, result.parsed[0].fields.Note]).toEqual([[], warnings, 'café']);
    }
    expect((await read(format, Buffer.from(declared('X-OWN'), 'latin1'))).errors).toEqual(['1:unknown-encoding']);
    expect((await read(format, Buffer.from(declared('windows-1251'), 'latin1'))).parsed[0].fields.Note).toBe('cafй');
    expect((await read(format, `\n\n${file('<Total>x</Total>')}`)).errors).toEqual(['4:invalid-number:Total']);
  });

  test('finds the same whether it skims units or parses them', async () => {
    const items = fc.constantFrom(
      plainItem,
      plainItem,
      '<Item>\n <Name>NUT</Name>\r\n <Due>2032-01-05</Due><Maker>\n<Name>AB</Name></Maker></Item>',
      '<Item><Name>a</Name><City>b</City><Maker><Id>12</Id></Maker></Item>',
      '<Item><Name>a</Name><Code>123</Code><City>b</City></Item>',
      '<Item><Name>A&amp;B</Name><Due>2025-02-30</Due></Item>',
      `<!-- ${plainItem}${plainItem} -->`,
      `<Old>${plainItem}${plainItem}</Old>`,
      `<![CDATA[${plainItem}${plainItem}]]>`,
      '<Total>1</Total>',
      '\n',
      '\r',
      '\n  ',
    );
    const property = fc.asyncProperty(
      fc.array(items, { minLength: 20, maxLength: 40 }),
      fc.constantFrom('', 'o:'),
      async (parts, prefix) => {
        const chunks = [`<Order unit="Kg">${' '.repeat(5000)}${plainItem}`, `${parts.join('')}</Order>`].map((part) =>
          Buffer.from(part.replace(/<\/?(?=[A-Z])/g, `$&${prefix}`)),
        );
        expect(await read(format, chunks)).toMatchObject(await validate(format, chunks));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('writing XML', () => {
  const head = { type: 'Order', fields: { unit: 'Kg' } };

  test('puts elements in order, and keeps text as text', async () => {
    const fields = {
      Grid: { Y: ['2', '4'], X: ['1', '3'] },
      Fee: [{ value: '1.50', for: '"a"' }],
      Note: '<é> & ]]>',
      unit: 'Lb',
    };
    const records = [
      { type: 'Order', fields },
      { type: 'Item', fields: { Name: 'a' } },
      { type: 'OrderEnd', fields: { Total: '1' } },
    ];
    const result = await read(format, await written(format, records));
    expect([result.findings, shapes(result)]).toEqual([[], records]);
  });

  test.each([
    [[{ type: 'Item', fields: { Name: 'a' } }], 'must come after its Order'],
    [[head, head], 'holds one Order'],
    [[head, { type: 'Item', fields: {} }], 'Item lacks Name'],
    [[head, { type: 'Item', fields: { Name: 'a', Size: 1 } }], 'no field "Size"'],
    [[head, { type: 'Item', fields: { Name: 'a', Maker: 'b' } }], 'Maker must be an object'],
    [[head, { type: 'Item', fields: { Name: 'a', Code: '123', City: 'b' } }], 'both Code and City'],
    [[head, { type: 'Item', fields: { Name: 'a\uffff' } }], 'cannot carry'],
    [[{ type: 'Order', fields: { unit: 'Kg', Grid: { X: ['1'], Y: [] } } }], 'lists of one length'],
    [[{ type: 'Order', fields: {} }], '@unit is missing'],
  ])('refuses records that it could not write as they are (%#)', async (records, words) => {
    await expect(written(format, records)).rejects.toThrow(words);
  });
});
