import { plural } from '../../records/finding.ts';
import type { FileRule } from '../../records/rules.ts';
import { annualReturn, takeInKind } from './gross-products-layouts.ts';

/** Records come in any order, so each group is remembered to the end. The limit keeps that within memory. */
const mostGroups = 1_000_000;

interface Group {
  /** The operator's last return for the group. */
  line?: number;
  stated: number;
  taken: number;
  unreadable: boolean;
}

const { from = 0, room } = annualReturn.fields.takenInKind.traits;
const columns = { column: from, endColumn: from + room.width - 1, recordType: annualReturn.type, field: 'takenInKind' };

export const takenInKind: FileRule = {
  code: 'taken-in-kind',
  says: "An operator's takenInKind must be above zero if C records of its product, group and period show a volume. Another sum is a warning.",
  on: [annualReturn, takeInKind],
  start(scan) {
    const groups = new Map<number, Group>();
    return {
      row(row) {
        const product = row.raw('formId').charAt(1);
        const year = String(row.get('productionPeriod')).slice(0, 4);
        const key = Number(`${product}${year}${row.get('operatorId')}${row.get('reportingGroup')}`);
        const group = groups.get(key) ?? { stated: 0, taken: 0, unreadable: false };
        groups.set(key, group);
        if (groups.size > mostGroups)
          scan.stop(
            'too-many-groups',
            row.place(),
            `The file has more than the limit of ${plural(mostGroups, 'reporting group')}.`,
          );
        const { unreadable } = group;
        group.unreadable = true;
        if (row.layout === takeInKind) group.taken += Number(row.get('volumeTaken'));
        else if (row.get('taxpayerType') === 'O')
          [group.stated, group.line] = [Number(row.get('takenInKind')), row.line];
        group.unreadable = unreadable;
      },
      end() {
        for (const { line, stated, taken, unreadable } of groups.values()) {
          if (line === undefined || unreadable || stated === taken) continue;
          const message = `takenInKind is ${stated}, but the group's take-in-kind records add up to ${taken}.`;
          scan.add(stated === 0 ? 'error' : 'warning', 'taken-in-kind', { line, ...columns }, message);
        }
      },
    };
  },
};
