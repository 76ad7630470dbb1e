import { count, total } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import type { Arrangement } from '../../records/delimited/arrangement.ts';
import type { ChooseArrangement } from '../../records/delimited/read.ts';
import { optional, sequence, zeroOrMore } from '../../records/grammar.ts';
import { type FileRule, fileName } from '../../records/rules.ts';
import { agreesWithName, type Named, sameThroughout } from './report.ts';
import { header, otherHeader, shipment, trailer } from './shipment-layouts.ts';
import { fullWidths, plainLines, positioned } from './syntax.ts';

const namePattern = /^H(?:HG?)?([A-Z]{4})(GD|GI|DM|IM)(\d{4}[1-4])(?!00)\d\d\.SHP$/i;

function readName(name: string): Named | undefined {
  const [, scac, transportationType = '', yearAndQuarter = ''] = namePattern.exec(name.toUpperCase()) ?? [];
  return scac ? { scac, transportationType, yearAndQuarter } : undefined;
}

const usualHeader: Arrangement = { layout: header, skip: 1 };
const anyHeader: Arrangement = { layout: otherHeader, order: [0] };
const byType = new Map<string, Arrangement>([shipment, trailer].map((layout) => [layout.type, { layout, skip: 1 }]));

const choose: ChooseArrangement = (cells) => {
  const type = (cells[0] ?? '').trim().toUpperCase();
  if (!type.startsWith('H')) return byType.get(type);
  return /^H,[A-Z]{4},(GD|GI|DM|IM),[1-9]\d{3}[1-4],*$/i.test(cells.map((cell) => cell.trim()).join())
    ? usualHeader
    : anyHeader;
};

const headerRule: FileRule = {
  code: 'header',
  severity: 'warning',
  says: 'The first line should be a header. One in the usual layout should agree with the trailer.',
  start(scan) {
    let first = true;
    let stated: string | undefined;
    return {
      row(row) {
        if (first && (row.layout === shipment || row.layout === trailer))
          scan.once('warning', 'missing-header', row.place(), 'The first line should be a header that begins with H.');
        first = false;
        if (row.layout === otherHeader) row.mend('text', row.text);
        if (row.layout !== header && row.layout !== trailer) return;
        const report = header.slots.map(({ name }) => row.get(name)).join();
        if (row.layout === header) stated = report;
        else if (stated !== undefined && stated !== report)
          scan.warning('header', row.place(), `The trailer is for ${report}, but the header for ${stated}.`);
      },
    };
  },
};

const throughout = { on: [shipment, trailer], hint: header, readName };

export const shipmentFile = declare({
  syntax: positioned({ typed: true, choose: () => choose, padding: ' ', freeText: otherHeader }),
  structure: sequence(optional(header, otherHeader), zeroOrMore(shipment), trailer),
  units: { opens: [shipment] },
  rules: [
    count(trailer, 'recordCount', { of: [shipment], noun: 'shipments' }),
    total(trailer, 'grossTotal', { of: [[shipment, 'grossCharges']], noun: 'gross charges' }),
    total(trailer, 'netTotal', { of: [[shipment, 'netCharges']], noun: 'net charges' }),
    sameThroughout('transportationType', 'consolidated-report', throughout),
    sameThroughout('scac', 'other-carrier', throughout),
    headerRule,
    plainLines,
    fullWidths([shipment, trailer]),
    fileName(namePattern, 'HH, the SCAC, the type, YYYYQ and a submission number from 01, as in HHGSAAGD2010101.SHP'),
    agreesWithName(trailer, readName),
  ],
});
