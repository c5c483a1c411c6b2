/** How a port stands against its target, in the steps that the map and the tables colour. */
import { isWhollyDown, type DemandPerformance, type PortPerformance } from '../../src-main/model/performance.ts';
import type { OverlayKey } from '../network/map/overlay.ts';

/** Loss this many times under or over the target is far from it. */
const FAR = 100;

/** From best to worst. */
export const GRADES = {
  none: { label: 'No target', colour: '--map-fibre', routine: true },
  ample: { label: 'Well within', colour: '--grade-ample', routine: true },
  meets: { label: 'Meets', colour: '--grade-meets', routine: true },
  misses: { label: 'Misses', colour: '--grade-misses', halo: true },
  far: { label: `Misses ${FAR}×`, colour: '--grade-far', halo: true },
  overloaded: { label: 'Overloaded', colour: '--danger', halo: true, dashed: true },
} satisfies Record<string, OverlayKey>;

export type Grade = keyof typeof GRADES;

export const GRADE_KEYS: OverlayKey[] = Object.values(GRADES);

export function gradeOf({ status, demandLoss, demandLossTarget: lossTarget }: PortPerformance): Grade {
  if (status === 'overloaded') return status;
  if (lossTarget === null) return status === 'misses' ? status : 'none';
  if (status === 'misses') return demandLoss >= FAR * lossTarget ? 'far' : 'misses';
  return FAR * demandLoss <= lossTarget ? 'ample' : 'meets';
}

export const DOWN: OverlayKey = { label: 'Down', colour: '--failed', dashed: true };

export function demandVerdict(demand: DemandPerformance): OverlayKey {
  const { meetsTarget, meetsLoss, meetsDelay, lossTarget, downConnections } = demand;
  if (downConnections) return isWhollyDown(demand) ? DOWN : { ...DOWN, label: 'Partly down' };
  if (meetsTarget) return lossTarget === null ? GRADES.none : GRADES.meets;
  if (lossTarget === null) return { ...GRADES.overloaded, label: 'Loses cells' };
  const missed = meetsLoss ? 'delay' : meetsDelay ? 'loss' : 'both';
  return { ...GRADES.misses, label: `Misses ${missed}` };
}

/** The larger of loss and delay, each over its target. */
export function demandExcess(demand: DemandPerformance): number {
  const { lossProbability, lossTarget, delay999Ms, delayTargetMs } = demand;
  const loss = lossTarget ? lossProbability / lossTarget : 0;
  return demand.meetsDelay || !delayTargetMs ? loss : Math.max(loss, delay999Ms / delayTargetMs);
}
