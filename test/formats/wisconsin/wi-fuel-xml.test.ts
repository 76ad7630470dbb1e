import { expect, test } from 'vitest';
import format from '../../../lib/formats/wisconsin/wi-fuel-xml.ts';
import { read, written } from '../harness.ts';
import { fileName, fullReturn } from './full-return.ts';

function changed(from, to) {
  const text = fullReturn.replace(from, to);
  expect(text).not.toBe(fullReturn);
  return read(format, text, { fileName });
}
const codes = (findings) => findings.map((finding) => finding.replace(/^\d*:/, ''));
const amendment = '<AmendedReturnIndicator>X</AmendedReturnIndicator>';
const original = '<OriginalSubmissionId>12345678902025036a01</OriginalSubmissionId>';

test('a return with all six tables is read as records and written back', async () => {
  const { findings, parsed } = await read(format, fullReturn, { fileName });
  expect(findings).toEqual([]);
  expect(parsed.map(({ type }) => type).join(' ')).toBe(
    'MotorFuelsFiling MotorFuelsHeader TerminalOperatorReport TerminalReportDetails TerminalReportDetails TerminalPositionHolderReport TerminalOperatorSchedule TerminalOperatorReportEnd SupplierReport SupplierReportDetails SupplierSchedule SupplierReportEnd CarrierReport CarrierSchedule FinancialTransaction',
  );
  expect(parsed[5].fields.ProductCode).toEqual(['065', '160']);
  const compact = (text) => text.toString().replace(/>\s+/g, '>');
  expect(compact(await written(format, parsed))).toBe(compact(fullReturn));
});

test.each([
  ['WIMFETV4.0', 'WIMFETV1.1', 'invalid-code:@stateSchemaVersion'],
  ['041a01<', '041A01<', 'invalid-form:SubmissionId'],
  ['041a01<', '366a01<', 'invalid-date:SubmissionId'],
  ['041a01<', '041a02<', 'file-name:SubmissionId'],
  ['540123456789001', '540123456788001', 'other-account:SubmissionId'],
  ['540123456789001', '540-1234567890-01', 'invalid-digits:Filer/StateLicenseNumber'],
  ['<Jurisdiction>WI', '<Jurisdiction>MN', 'invalid-code:Jurisdiction'],
  ['10T08:15:00Z', '10 08:15:00', 'invalid-form:Timestamp'],
  ['02-10T08', '02-30T08', 'invalid-date:Timestamp'],
  ['BeginDate>2025-01-01', 'BeginDate>2025-02-01', 'outside-period:TaxPeriodEndDate'],
  ['ShippedDate>2025-01-01', 'ShippedDate>2024-12-31', 'outside-period:ReceivedShippedDate'],
  ['ShippedDate>2025-01-31', 'ShippedDate>2025-02-01', 'outside-period:ReceivedShippedDate'],
  ['ShippedDate>2025-01-31', 'ShippedDate>20250131', 'date-spelling:ReceivedShippedDate'],
  ['<PTIN>', '<SSN>900112222</SSN><PTIN>', 'conflicting-elements:PaidPreparerInformation/PTIN'],
  ['<PIN>55512</PIN>', '', 'missing-element:Originator/PractitionerPIN/PIN'],
  ['192.0.2.7', '192.0.2', 'invalid-form:InternetProtocol/IPAddress/IPv4AddressTxt'],
  ['<SoftwareId>LINDENSOFT</SoftwareId>', '', 'missing-element:SoftwareId'],
  ['LINDENSOFT', 'LINDENSOFT1', 'too-long:SoftwareId'],
  ['</AuthorCode>', '</AuthorCode><SecurityCode>s</SecurityCode>', 'conflicting-elements:Filer/Signature/SecurityCode'],
  ['<FEIN>390000001</FEIN>', '', 'missing-element:Filer/FEIN'],
  ['<FEIN>390000001', '<FEIN>39000001', 'invalid-digits:Filer/FEIN'],
  ['<Filer>', `${original}<Filer>`, 'unmarked-amendment:OriginalSubmissionId'],
  ['S1</ReportID>', 'S1</ReportID><AmendedReason>Replace</AmendedReason>', 'unmarked-amendment:AmendedReason'],
  [/<TerminalOperatorReport[\s\S]*<\/CarrierReport>/, '', 'missing-report'],
  [/<CarrierReport[\s\S]*<\/CarrierReport>/, '$&$&', 'repeated-element'],
  [' reportCurrency="CAD"', '', 'missing-attribute:@reportCurrency'],
  ['Liters', 'Barrels', 'invalid-code:@reportUOM'],
  ['T39WI9901', 'T39WI990', 'invalid-form:TerminalCode'],
  [/PHBeginningInentory/g, 'PHBeginningInventory', 'unknown-element:PositionHolderInventory'],
  ['<PHEndingInventory>8</PHEndingInventory>', '', 'missing-element:PositionHolderInventory/PHEndingInventory'],
  ['<County>', '<City>Ember</City><County>', 'conflicting-elements:Destination/County'],
  ['<State>IL</State>', '', 'missing-element:Destination/State'],
  ['</TerminalCode></Origin>', '</TerminalCode><State>MN</State></Origin>', 'conflicting-elements:Origin/State'],
  [
    '2.00</CreditAmount>',
    '$&<CreditQuantity creditQuantityItem="c">1</CreditQuantity>',
    'conflicting-elements:CreditQuantity',
  ],
  ['<Net>100', '<Net>100.5', 'decimal-point:Net'],
  ['<Net>100', `<Net>${'1'.repeat(19)}`, 'too-long:Net'],
  ['12.34', '12.345', 'too-precise:Value'],
  ['S-1', 'S'.repeat(21), 'too-long:DocumentNumber'],
  ['Hollis Galloglass', 'H'.repeat(51), 'too-long:Purchaser/Name'],
  ['530011234', '53001-1234', 'invalid-form:DeliveredTo/Address/USAddress/ZIPCode'],
  ['</Checking>', '</Checking><Savings>X</Savings>', 'conflicting-elements:StatePayment/Savings'],
  ['<NotIATTransaction>X</NotIATTransaction>', '', 'missing-element:StatePayment/NotIATTransaction'],
  [/<TXPAmount>.*<\/TXPAmount>/, '$&$&$&$&', 'repeated-element:StatePayment/AddendaRecord/TXPAmount'],
  [/<EstimatedPayments>[\s\S]*<\/EstimatedPayments>/, '$&'.repeat(5), 'repeated-element:EstimatedPayments'],
  [
    '</StatePayment>',
    '$&<ACHCreditInfo><PaymentAmount>1</PaymentAmount><NotIATTransaction>X</NotIATTransaction></ACHCreditInfo>',
    'conflicting-elements:ACHCreditInfo',
  ],
])('%s changed to %s is the error %s', async (from, to, error) => {
  expect(codes((await changed(from, to)).errors)).toEqual([error]);
});

test.each([
  ['<Filer>', `${amendment}<Filer>`, 'missing-original:AmendedReturnIndicator'],
  ['</TaxYear>', '</TaxYear><Quarter>1</Quarter>', 'unused-element:Quarter'],
  ['<MotorFuelsHeader>', '<MotorFuelsHeader binaryAttachmentCount="0">', 'unused-element:@binaryAttachmentCount'],
  [
    '<TerminalCode>T41MN9902</TerminalCode>',
    '<FacilityNumber>018</FacilityNumber>',
    'unused-element:Origin/FacilityNumber',
  ],
  ['<CarrierReport', '<DistributorReport><A/></DistributorReport>$&', 'unused-element:DistributorReport'],
  ['S1</ReportID>', '$&<NoActivity>X</NoActivity>', 'activity-reported:NoActivity'],
  ['<ReportID>S1', '<ReportID>T1', 'repeated-value:ReportID'],
  ['LINDENSOFT', 'LINDEN', 'too-short:SoftwareId'],
  ['<ProductCode>065', '<ProductCode>65', 'unusual-code:ProductCode'],
  ['123456780', '123456781', 'check-digit:StatePayment/RoutingTransitNumber'],
  ['Liters', 'LITERS', 'letter-case:@reportUOM'],
])('%s changed to %s is the warning %s', async (from, to, warning) => {
  const { errors, warnings } = await changed(from, to);
  expect([errors, codes(warnings)]).toEqual([[], [warning]]);
});

test('an amendment that names its original has no finding', async () => {
  expect((await changed('<Filer>', `${amendment}${original}<Filer>`)).findings).toEqual([]);
});

test('a name in capitals passes, and one that holds no ID draws a warning', async () => {
  expect((await read(format, fullReturn, { fileName: fileName.toUpperCase() })).findings).toEqual([]);
  expect((await read(format, fullReturn, { fileName: 'draft.xml' })).warnings).toEqual(['3:file-name:SubmissionId']);
});

test('a finding hides a bank account number', async () => {
  const [{ message }] = (await changed('99887766554', '99887 766554')).findings;
  expect(message).toContain('"****6554"');
});
