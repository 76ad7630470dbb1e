/** The segments of a motor fuel schedule. */
import { code, moment, notUsed, real, string } from '../../records/x12/elements.ts';
import { oneRequired, paired, type SegmentTable, segment } from '../../records/x12/table.ts';

export const schedule = segment(
  'TFS',
  'Schedule',
  {
    TFS01: code('T3').about('A schedule code follows'),
    TFS02: string(1, 6).about('Schedule code'),
    TFS03: code('PG').optional().about('A product code follows'),
    TFS04: string(3, 3).optional().about('Product code'),
    TFS05: code('94').optional().about('A mode follows'),
    TFS06: string(2, 2, { padded: true }).optional().about('Mode of transport; a single letter may have its blank'),
  },
  { notes: [...paired('TFS03', 'TFS04'), ...paired('TFS05', 'TFS06')], standardElements: 8 },
);

const anyParty = { standardElements: 6 };

const origin = segment(
  'N1',
  'Origin terminal',
  { N101: code('OT'), N102: notUsed(), N103: code('TC'), N104: string(9, 9).about('IRS terminal code') },
  anyParty,
);

function business(role: string, title: string): SegmentTable {
  const elements = {
    N101: code(role),
    N102: string(1, 35).about('Name or name control'),
    N103: code('24', '34', '50').about('FEIN, SSN or Canadian business number'),
    N104: string(9, 18).secret().about('That number'),
  };
  return segment('N1', title, elements, anyParty);
}

const destination = segment(
  'N1',
  'Destination facility',
  { N101: code('WD'), N102: notUsed(), N103: code('FA'), N104: string(2, 20).about('Facility or licence number') },
  anyParty,
);

export const parties: ReadonlyMap<string, SegmentTable> = new Map([
  ['OT', origin],
  ['SE', business('SE', 'Seller')],
  ['CA', business('CA', 'Carrier')],
  ['WD', destination],
]);

export const otherParty = segment(
  'N1',
  'Any other party',
  {
    N101: string(2, 3).about('Role'),
    N102: string(1, 60).optional().about('Name'),
    N103: string(1, 2).optional().about('Kind of ID'),
    N104: string(2, 80).optional().secret().about('ID'),
  },
  { ...anyParty, notes: [oneRequired('N102', 'N103'), ...paired('N103', 'N104')] },
);

export const shipment = segment(
  'FGS',
  'Shipment',
  {
    FGS01: code('D').about('Schedule detail'),
    FGS02: code('BM').optional().about('A bill of lading follows'),
    FGS03: string(1, 15).optional().about('Bill of lading number'),
  },
  { notes: paired('FGS02', 'FGS03') },
);

export const shippedOn = segment(
  'DTM',
  'Bill of lading date',
  { DTM01: code('095'), DTM02: moment('CCYYMMDD') },
  { standardElements: 6 },
);

const anyAmount = { standardElements: 7, composites: ['TIA01', 'TIA05'] };

export const netQuantity = segment(
  'TIA',
  'Net quantity',
  {
    TIA01: code('5005'),
    TIA02: notUsed(),
    TIA03: notUsed(),
    TIA04: real(15).about('Quantity'),
    TIA05: code('GA', 'LT').about('Gallons or litres'),
  },
  anyAmount,
);

export const otherAmount = segment(
  'TIA',
  'Any other amount',
  {
    TIA01: string(4, 4).about('What it measures'),
    TIA02: real(18).optional().about('Money'),
    TIA03: string(1, 80).optional().about('Text'),
    TIA04: real(15).optional().about('Quantity'),
    TIA05: string(2, 2).optional().about('Unit'),
    TIA06: real(10).optional().about('Percentage'),
    TIA07: real(18).optional().about('Money'),
  },
  { ...anyAmount, notes: [oneRequired('TIA04', 'TIA02', 'TIA03', 'TIA06', 'TIA07'), ...paired('TIA04', 'TIA05')] },
);

/** The return's own dates are not checked, but those that are dates are given in ISO like any other. */
export const headingDate = segment(
  'DTM',
  'Date of the return',
  {
    DTM01: string(1, 3).optional().treat({ '*': 'allow' }),
    DTM02: moment('CCYYMMDD').optional().treat({ '*': 'allow' }),
  },
  { unchecked: true },
);
