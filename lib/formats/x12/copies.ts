/** Copies of an 813's schedules, for the states in which their fuel begins or ends. */
import type { Segment } from '../../records/x12/segment.ts';
import { StateRouter, stateOf } from '../fuel/route.ts';
import type { Copying } from './split.ts';

/** Who files, and for which period. The rest of a return's heading has its totals and payments. */
const naming = new Set(['ST', 'BTI', 'DTM', 'N1']);

/** The two ends of a movement: a terminal, a facility, or a bare state. */
const places = new Set(['OT', 'WO', 'SF', 'DT', 'WD', 'ST']);

function stateIn(segment: Segment, role: string): string | undefined {
  if (!places.has(role)) return undefined;
  if (segment.type === 'N4') return segment.element(2).toUpperCase();
  const isBareState = (role === 'SF' || role === 'ST') && /^[A-Za-z]{2}$/.test(segment.element(2));
  return segment.type === 'N1' ? stateOf(segment.element(4), isBareState ? segment.element(2) : undefined) : undefined;
}

/** A schedule's heading is held until its first shipment, so it must not be endless. */
const mostHeld = 1_000;

export const copiesByState: Copying = {
  wants: ({ options }) => options.states !== undefined,
  start(split) {
    const router = new StateRouter(split, undefined);
    const reached = new Set<string>();
    let states: string[] = [];
    let [level, scheduleLevel, role, inShipments] = [0, 0, '', false];

    function hold(segment: Segment): void {
      if (level < mostHeld) router.heading(level++, segment);
      else if (!split.scan.unit?.rejected) {
        const message = `More than ${mostHeld} segments come before the schedule's first shipment, so it cannot be copied.`;
        split.scan.error('heading-too-long', segment.place(), message, { firm: true });
      }
    }

    return (segment) => {
      const { type } = segment;
      if (type === 'TFS') {
        scheduleLevel ||= level;
        [level, states, role, inShipments] = [scheduleLevel, [], '', false];
      }
      if (type === 'SE') router.movement(segment, [...reached]);
      else if (scheduleLevel === 0) {
        if (naming.has(type)) hold(segment);
      } else if (inShipments || type === 'FGS') {
        if (!inShipments) for (const state of states) reached.add(state);
        inShipments = true;
        router.movement(segment, states);
      } else {
        if (type === 'N1') role = segment.element(1).toUpperCase();
        const state = stateIn(segment, role);
        if (state?.length === 2) states.push(state);
        hold(segment);
      }
    };
  },
};
