import { quarterlyColumns } from './columns.ts';
import { quarterlyRules } from './rules.ts';
import { inventQuarterly } from './sample.ts';
import { paymentReadings, withholdingFormat } from './withholding.ts';

export default withholdingFormat({
  id: 'ia-withholding-quarterly',
  title: 'Iowa bulk withholding, quarterly or annual return',
  columns: quarterlyColumns,
  rules: quarterlyRules,
  sample: { periodEnd: '2025-03-31', invent: inventQuarterly },
  readings: `- \`credits\` is the sum of the six fields after it, so a layout must keep those that it claims.
${paymentReadings}`,
});
