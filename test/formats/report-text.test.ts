import { expect, test } from 'vitest';
import { reportText } from '../../lib/formats/report-text.ts';

test("a report's details are shown as sentences or as a table", () => {
  const details = {
    skipped: ['W351 was skipped.'],
    completeness: [
      { field: 'PID-3', percent: 100, met: true },
      { field: 'PID-15', percent: 0, met: false },
    ],
  };
  const records = { total: 1, accepted: 1, rejected: 0 };
  expect(reportText('a.txt', { format: 'f', status: 'accepted', records, findings: [], details }).split('\n')).toEqual([
    'a.txt: accepted (f). 1 record, 0 errors, 0 warnings.',
    'skipped:',
    '  W351 was skipped.',
    'completeness:',
    '  field   percent  met',
    '  PID-3   100      true',
    '  PID-15  0        false',
    '',
  ]);
});
