import { addDays } from '../../records/calendar.ts';
import { UsageError } from '../../records/errors.ts';
import type { Draft } from '../../records/record.ts';
import { defineFormat, type Sample, type SampleRequest } from '../format.ts';
import { exchangeNotes, reportExchange } from './exchange.ts';
import { inventedReport, mostRecords } from './report.ts';
import { shipmentFile } from './shipment-file.ts';
import { shipment } from './shipment-layouts.ts';

const places = [
  ['OH00', '45208'],
  ['MA00', '02134'],
  ['MT00', '59405'],
  ['AN00', '99501'],
] as const;

function sampleFile({ random, records, sequence, sender }: SampleRequest): Sample {
  if (records > mostRecords) throw new UsageError(`A gsa-shipments file holds at most ${mostRecords} shipments.`);
  const { scac, quarter, firstDay } = inventedReport(random, sender);
  const carrier = { scac, transportationType: 'GD' } as const;
  const report = { ...carrier, yearAndQuarter: `2025${quarter}` };

  function* drafts(): Generator<Draft> {
    yield { type: 'H', fields: report };
    for (let index = 0; index < records; index++) {
      const [[origin, originZip], [destination, destinationZip]] = [random.pick(places), random.pick(places)];
      const [pickupDate, transitDays, vehicle] = [random.date(firstDay, 60), random.integer(3, 20), random.chance(15)];
      // Below $10,000 each, so that the total of a full file fits its field.
      const gross = random.integer(900, 9900);
      yield shipment.sample(random, {
        ...carrier,
        moveType: vehicle ? 'POV' : 'HHG',
        agencyCode: random.digits(9),
        referenceNumber: `R${random.digits(6)}`,
        billingDate: addDays(pickupDate, transitDays + 7),
        billOfLading: `N${random.digits(7)}`,
        pickupDate,
        deliveryDate: addDays(pickupDate, transitDays - 1),
        transitDays,
        origin,
        originZip,
        destination,
        destinationZip,
        weight: vehicle ? 0 : random.integer(1000, 18_000),
        discount: 50,
        grossCharges: `${gross}.00`,
        netCharges: `${Math.floor(gross / 2)}.${gross % 2 ? 50 : '00'}`,
        employeeLastName: random.surname().toUpperCase(),
      });
    }
    yield { type: 'T', fields: report };
  }

  const submission = String(((sequence - 1) % 99) + 1).padStart(2, '0');
  return { name: `HH${scac}GD${report.yearAndQuarter}${submission}.SHP`, records: drafts() };
}

export default defineFormat({
  id: 'gsa-shipments',
  title: 'GSA household goods shipment report',
  rejects: 'file',
  codec: shipmentFile,
  sample: sampleFile,
  exchange: reportExchange,
  notes: [
    '## For carriers',
    `- The specification has lost its section on the header. Any first line that begins with H is taken as one, and a file without draws a warning. \`H,SCAC,type,YYYYQ\` is read as fields; any other header is kept as text.
- The name may begin with H, HH or HHG, in either letter case. The submission number is not followed from file to file.
- Fields are found by their commas. Zeros and blanks that a spreadsheet has dropped from a number draw a warning. Other text must be filled with blanks, except the last name.
- The trailer counts shipments only, so a report holds at most 9,999. Money has two implied decimals.
- Net charges are not checked against the discount. The agency code may hold letters.
- Alaska has a code for each city, Hawaii is \`210H\` and Micronesia \`0630\`. GSA keeps the current list of places elsewhere, so an unlisted one is only a warning. Hawaii and the territories may have a ZIP code or none.
- A report with no shipments is accepted and delivered, with a warning.`,
    ...exchangeNotes('HHGSAAGD2010101.SHP', 'HHGSAAGD2010101E.SHP'),
  ],
});
