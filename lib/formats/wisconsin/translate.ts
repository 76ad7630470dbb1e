/** A filing's records as movements. */
import type { Translating, Translator } from '../format.ts';
import { framing, gather, type Meanings } from '../fuel/gather.ts';
import { Losses } from '../fuel/losses.ts';
import { type Entry, type Filing, type FilingItem, Items, type Movement, type MovementItem } from '../fuel/movement.ts';
import { x12Target } from '../x12/movement-writer.ts';
import type { FilingRecord } from './filing.ts';
import { codes, operatorsEnd, type Schedule, schedules, taxpayerIds } from './schedules.ts';

const ofSite = {
  TerminalCode: 'terminal',
  FacilityNumber: 'facility',
  AddressLine: 'address',
  City: 'city',
  County: 'county',
  State: 'state',
  Province: 'state',
  MexicanState: 'state',
  MFOtherCountryDivision: 'state',
  Country: 'country',
};
const ofParty = { ...taxpayerIds, Name: 'name' };

/** `Origin` with `City` gives `Origin/City` the meaning `origin.city`. */
function nested<Item extends string>(
  parents: Readonly<Record<string, string>>,
  children: Readonly<Record<string, string>>,
): Meanings<Item> {
  return Object.fromEntries(
    Object.entries(parents).flatMap(([parent, owner]) =>
      Object.entries(children).map(([child, item]) => [`${parent}/${child}`, `${owner}.${item}` as Item]),
    ),
  );
}

const ofHeader = (): Meanings<FilingItem> => ({
  // They describe the XML file itself.
  ...framing('xmlns', 'stateSchemaVersion', 'SoftwareId', 'SoftwareVersion'),
  Jurisdiction: 'jurisdiction',
  Timestamp: 'timestamp',
  TaxPeriodBeginDate: 'periodStart',
  TaxPeriodEndDate: 'periodEnd',
  AmendedReturnIndicator: 'amended',
  'Filer/StateLicenseNumber': 'licence',
  ...nested<FilingItem>({ Filer: 'filer' }, ofParty),
});

const ofReport: Meanings<MovementItem> = {
  ...framing('reportCurrency', 'NoActivity', 'AmendedReason', 'TerminalCode'),
  reportUOM: (unit) => ['unit', unit.toLowerCase()],
};

const ofSchedule = ({ sites, parties, quantities, texts }: Schedule): Meanings<MovementItem> => ({
  ...{ ...codes, ...quantities, ...texts, ReceivedShippedDate: 'date' },
  ...nested<MovementItem>(sites, ofSite),
  ...nested<MovementItem>(parties, ofParty),
});

export function filingIntoX12(translating: Translating): Translator<FilingRecord> {
  const losses = new Losses(translating.scan, 'x12-813');
  const target = x12Target(translating, losses);
  const meanings = new Map(Object.values(schedules).map((schedule) => [schedule.type, ofSchedule(schedule)]));
  let filing: Filing | undefined;
  let report: Movement | undefined;
  let reason: string | undefined;
  let terminal: Entry | undefined;

  /** An 813 has no place for the operator's terminal but one end of each movement. */
  function withTerminal(movement: Movement): Movement {
    if (terminal) movement.set(`${operatorsEnd(movement.peek('schedule'))}.terminal`, terminal);
    return movement;
  }

  return {
    record(record) {
      if (translating.scan.fileRejected) return;
      const ofMovement = meanings.get(record.type);
      if (ofMovement) target.movement(withTerminal(gather(new Items(record, report), record, ofMovement, losses)));
      else if (record.type === 'MotorFuelsFiling' || record.type === 'MotorFuelsHeader')
        filing = gather(new Items<FilingItem>(record), record, ofHeader(), losses);
      else if (
        record.type === 'TerminalOperatorReport' ||
        record.type === 'SupplierReport' ||
        record.type === 'CarrierReport'
      ) {
        // An 813 has one reason for an amendment, in its heading, so that waits for the first report.
        if (!report && filing) {
          reason = record.fields.AmendedReason;
          target.filing(gather(filing, record, { AmendedReason: 'amendedReason' }));
        } else if ((record.fields.AmendedReason ?? reason) !== reason)
          losses.leftOut({ record, field: 'AmendedReason' });
        const value = record.type === 'TerminalOperatorReport' ? record.fields.TerminalCode : undefined;
        terminal = value ? { value, record, field: 'TerminalCode' } : undefined;
        report = gather(new Items<MovementItem>(record), record, ofReport, losses);
      } else
        losses.note(
          'not-carried',
          record,
          undefined,
          `A record of type ${record.type} has no counterpart in x12-813, and was left out`,
        );
    },
    end: target.end,
  };
}
