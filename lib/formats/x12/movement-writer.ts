/** Movements as one 813. */
import type { Draft, Fields } from '../../records/record.ts';
import type { Separators } from '../../records/x12/separators.ts';
import type { Translating } from '../format.ts';
import type { Losses } from '../fuel/losses.ts';
import type { Entry, Filing, Movement, MovementItem, Party, PartyItem, Target } from '../fuel/movement.ts';
import type { IntoX12 } from '../fuel/settings.ts';
import { envelope, segmentOf } from './enveloping.ts';
import { amendments, codeFor, idKinds, partyRoles, quantities, siteRoles, units } from './movement-codes.ts';
import { recipientOptions, separatorsFrom } from './options.ts';

/** As in the FTA's examples. */
const separators: Separators = { element: '~', component: '^', repetition: '', terminator: '\\' };

export function x12Target({ scan, emit, recipient }: Translating, losses: Losses): Target {
  const options = (scan.options.translation ?? {}) as IntoX12;
  // A delivery takes separators that its data lacks, unless the recipient has chosen its own.
  const chosen = recipient && recipientOptions(recipient).separators;
  const marks = new Set(Object.values(recipient ? (chosen ? separatorsFrom(chosen) : {}) : separators));
  let schedule = '';

  /** X12 cannot escape a separator. An identifier with one is left out; in a name it becomes a blank. */
  function identifier(entry: Entry | undefined, least: number, most: number): string | undefined {
    return losses.fitting(
      entry,
      (value) => value.length >= least && value.length <= most && ![...value].some((each) => marks.has(each)),
    );
  }

  function wording(entry: Entry | undefined, width: number): string | undefined {
    if (!entry) return undefined;
    const value = [...entry.value]
      .map((each) => (marks.has(each) ? ' ' : each))
      .join('')
      .trim();
    if (value !== entry.value)
      losses.note('changed', entry.record, entry.field, `${entry.field} holds an X12 separator, which became a blank`);
    return losses.shortened({ ...entry, value }, width);
  }

  function taxpayerId(take: (item: PartyItem) => Entry | undefined): [kind: string, id: string] | undefined {
    for (const [kind, item] of idKinds) {
      const id = identifier(take(item), 9, 18);
      if (id) return [kind, id];
    }
    return undefined;
  }

  function partySegments(movement: Movement, role: string, party: Party): Draft[] {
    // A seller and a carrier must have a name.
    if ((role === 'SE' || role === 'CA') && !/[\p{L}\p{N}]/u.test(movement.peek(`${party}.name`) ?? '')) return [];
    const id = taxpayerId((item) => movement.take(`${party}.${item}`));
    return id ? [segmentOf('N1', role, wording(movement.take(`${party}.name`), 35), ...id)] : [];
  }

  function siteSegments(movement: Movement, wanted: 'origin' | 'destination'): Draft[] {
    const take = (item: string): Entry | undefined => movement.take(`${wanted}.${item}` as MovementItem);
    for (const [role, [site, item]] of siteRoles) {
      if (site !== wanted) continue;
      const id = identifier(take(item), item === 'terminal' ? 9 : 2, { terminal: 9, facility: 20, state: 2 }[item]);
      if (!id) continue;
      if (item !== 'state') return [segmentOf('N1', role, '', item === 'terminal' ? 'TC' : 'FA', id)];
      const [address, city, country] = [
        wording(take('address'), 55),
        wording(take('city'), 30),
        identifier(take('country'), 2, 3),
      ];
      return [
        segmentOf('N1', role, id),
        ...(address ? [segmentOf('N3', address)] : []),
        ...(city || country ? [segmentOf('N4', city, id, '', country)] : []),
      ];
    }
    return [];
  }

  function scheduleSegments(movement: Movement): Draft[] {
    const code = identifier(movement.take('schedule'), 1, 6);
    const [product, mode] = [identifier(movement.take('product'), 3, 3), identifier(movement.take('mode'), 1, 2)];
    if (!code) losses.notFilled(movement.record, 'a schedule code of at most 6 characters');
    return [
      segmentOf('TFS', 'T3', code, product && 'PG', product, mode && '94', mode),
      ...siteSegments(movement, 'origin'),
      ...[...partyRoles].flatMap(([role, party]) => partySegments(movement, role, party)),
      ...siteSegments(movement, 'destination'),
    ];
  }

  function beginning(filing: Filing, at: Date, name: string | undefined, licence: string | undefined): Fields {
    const [BTI07, BTI08] = taxpayerId((item) => filing.take(`filer.${item}`)) ?? [];
    const BTI14 = codeFor(amendments, filing.take('amendedReason')?.value);
    const amended = filing.take('amended') ?? BTI14;
    if (amended && !BTI14) losses.notFilled(filing.record, 'the reason of an amendment, for BTI14');
    return {
      ...{ BTI01: 'T6', BTI02: '050', BTI03: '47', BTI04: filing.take('jurisdiction')?.value },
      ...{
        BTI05: at.toISOString().slice(0, 10).replaceAll('-', ''),
        BTI06: name && [...name].slice(0, 4).join('').trimEnd(),
      },
      ...{ BTI07, BTI08, BTI09: licence && '49', BTI10: licence, BTI13: amended ? undefined : '00', BTI14 },
    };
  }

  return {
    filing(filing) {
      const stated = new Date(filing.take('timestamp')?.value ?? '');
      const at = Number.isNaN(stated.getTime()) ? new Date() : stated;
      const [name, licence] = [wording(filing.take('filer.name'), 60), identifier(filing.take('licence'), 2, 15)];
      const fields = beginning(filing, at, name, licence);
      const sender = options.senderId ?? (fields.BTI07 === '24' ? String(fields.BTI08) : (licence ?? ''));
      const address = { ISA06: sender, ISA08: options.receiverId ?? String(fields.BTI04), GS01: 'TF' };
      const number = options.controlNumber ?? Math.max(1, Math.floor(at.getTime() / 1000));
      for (const header of envelope(address, { at, number, separators })) emit(header);
      emit(segmentOf('ST', '813'));
      emit({ type: 'BTI', fields });
      for (const [qualifier, item] of [
        ['193', 'periodStart'],
        ['194', 'periodEnd'],
      ] as const) {
        const date = filing.take(item)?.value;
        if (date) emit(segmentOf('DTM', qualifier, date));
      }
      if (name) emit(segmentOf('N1', 'TP', name));
      for (const entry of filing.leftOver()) losses.leftOut(entry);
    },
    movement(movement) {
      const segments = scheduleSegments(movement);
      const spelled = JSON.stringify(segments);
      if (spelled !== schedule) for (const segment of segments) emit(segment);
      schedule = spelled;
      const [number, date] = [identifier(movement.take('documentNumber'), 1, 15), movement.take('date')?.value];
      emit(segmentOf('FGS', 'D', number && 'BM', number));
      if (date) emit(segmentOf('DTM', '095', date));
      const unit = codeFor(units, movement.take('unit')?.value ?? 'gallons');
      for (const [code, item] of quantities) {
        const quantity = losses.fitting(movement.take(item), (value) => /^-?\d{1,15}$/.test(value));
        if (quantity) emit(segmentOf('TIA', code, '', '', quantity, unit));
      }
      for (const entry of movement.leftOver()) losses.leftOut(entry);
    },
    unit() {},
    end: () => losses.report(),
  };
}
