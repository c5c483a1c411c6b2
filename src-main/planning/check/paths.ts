/** What the parts of the plan check share. */
import type { Subject, SubjectKind } from '../../model/diagnostic.ts';
import type { Demand, Scenario } from '../../model/scenario.ts';

export const SLACK = 1e-6;

/** The points that the edges visit in order from `start`. Undefined if they do not join up, or come back to a point. */
export function walk(start: string, edges: { a: string; b: string }[]): string[] | undefined {
  const visited = new Set([start]);
  let at = start;
  for (const { a, b } of edges) {
    if (at !== a && at !== b) return undefined;
    at = at === a ? b : a;
    if (visited.has(at)) return undefined;
    visited.add(at);
  }
  return [...visited];
}

export const about = (kind: SubjectKind, id: string): Subject[] => [{ kind, id }];

export const joins = (start: string, end: string, edges: { a: string; b: string }[]): boolean =>
  walk(start, edges)?.at(-1) === end;

/** Of one connection, in whole cells. */
export function bandwidthOf({ mbps = 0, onOff, overhead }: Demand, { design = {} }: Scenario): number {
  const factor = overhead ?? design.overhead ?? 1;
  if (!onOff) return factor * mbps;
  const activity = onOff.meanMbps / onOff.peakMbps;
  if (design.allocation !== 'effective' || activity === 1) return factor * onOff.peakMbps;
  const y = -Math.log(onOff.loss) * onOff.burstMs * (1 - activity);
  return (factor * onOff.peakMbps * (y + onOff.delayMs * activity)) / (y + onOff.delayMs);
}
