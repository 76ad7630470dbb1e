/** Table 1. */
import { declareXml } from '../../records/xml/declare.ts';
import { recordElement } from '../../records/xml/elements.ts';
import { oneOf } from '../../records/xml/fields.ts';
import { header } from './header.ts';
import { financialTransaction, notUsed } from './payments.ts';
import { carrierReport, supplierReport, terminalOperatorReport } from './reports.ts';
import { rules } from './rules.ts';
import { submissionId } from './types.ts';

export const filingFile = declareXml(
  {
    MotorFuelsFiling: recordElement({
      '@stateSchemaVersion': oneOf(['WIMFETV4.0']).optional(),
      SubmissionId: submissionId,
      MotorFuelsHeader: header,
      TerminalOperatorReport: terminalOperatorReport.repeats(),
      SupplierReport: supplierReport.repeats(),
      CarrierReport: carrierReport.optional(),
      DistributorReport: notUsed,
      RetailerReport: notUsed,
      FinancialTransaction: financialTransaction.optional(),
    }),
  },
  rules,
);

export type FilingRecord = NonNullable<(typeof filingFile)['records']>;
