import { total } from '../../records/controls.ts';
import { declare } from '../../records/declare.ts';
import { delimited } from '../../records/delimited/syntax.ts';
import { quote } from '../../records/finding.ts';
import { optional, sequence, zeroOrMore } from '../../records/grammar.ts';
import { agrees, type FileRule } from '../../records/rules.ts';
import { detail, header, invoice, leaseCredit } from './layouts.ts';
import type { SendOptions } from './settings.ts';

const registration: FileRule = {
  code: 'not-registered',
  says: "senderId and ogrid must be those of the sender's options, where it has any.",
  on: [header],
  start(scan) {
    const { senderId, ogrids } = scan.options as SendOptions;
    return {
      row(row) {
        const refuse = (field: string, says: string): void =>
          scan.error(
            'not-registered',
            row.place(field),
            `${field} is ${quote(String(row.get(field)))}, which ${says}.`,
          );
        if (senderId && String(row.get('senderId')).toUpperCase() !== senderId.toUpperCase())
          refuse('senderId', 'is not the one issued to this sender');
        if (ogrids && !ogrids.some((each) => Number(each) === Number(row.get('ogrid'))))
          refuse('ogrid', 'is not registered for this sender');
      },
    };
  },
};

/** No formula is published for the summary, so these are only what its names suggest. */
const implied = { covers: 'following', severity: 'warning', keepGiven: true } as const;

export const royaltyFile = declare({
  syntax: delimited({ separator: ',', quoting: 'never', typed: true, lineEnd: '\n' }),
  structure: sequence(header, zeroOrMore(invoice), zeroOrMore(sequence(detail, optional(leaseCredit)))),
  forms: { 'missing-cells': 'warning', 'extra-cells': 'warning' },
  rules: [
    registration,
    agrees([[invoice, detail, leaseCredit], 'ogrid'], [header, 'ogrid'], { code: 'ogrid-mismatch', as: Number }),
    agrees([leaseCredit, 'salesMonth'], [detail, 'salesMonth'], { severity: 'warning' }),
    total(header, 'totalRoyalty', { of: [[detail, 'royaltyPaid']], noun: 'royalties paid', ...implied }),
    total(header, 'totalInterest', { of: [[leaseCredit, 'interest']], noun: 'amounts of interest', ...implied }),
    total(header, 'leaseCredits', { of: [[leaseCredit, 'creditApplied']], noun: 'credits applied', ...implied }),
  ],
});
