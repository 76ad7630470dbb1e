import { vspColumns } from './columns.ts';
import { vspRules } from './rules.ts';
import { inventVsp } from './sample.ts';
import { withholdingFormat } from './withholding.ts';

export default withholdingFormat({
  id: 'ia-withholding-vsp',
  title: 'Iowa bulk withholding, annual verification of summary payments',
  columns: vspColumns,
  rules: vspRules,
  sample: { periodEnd: '2024-12-31', invent: inventVsp },
  readings:
    '- All eight fields are required, and the return type comes last. The due date of 28 February is not checked.',
});
