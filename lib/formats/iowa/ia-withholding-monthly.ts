import { monthlyColumns } from './columns.ts';
import { monthlyRules } from './rules.ts';
import { inventMonthly } from './sample.ts';
import { paymentReadings, withholdingFormat } from './withholding.ts';

export default withholdingFormat({
  id: 'ia-withholding-monthly',
  title: 'Iowa bulk withholding, monthly or semi-monthly deposit',
  columns: monthlyColumns,
  rules: monthlyRules,
  sample: { periodEnd: '2025-01-31', invent: inventMonthly },
  readings: `- There is no return type: every deposit is an original.
${paymentReadings}`,
});
