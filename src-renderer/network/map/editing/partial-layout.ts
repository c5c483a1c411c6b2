import type { Scenario } from '../../../../src-main/model/scenario.ts';
import { boxOf, centreOf, plus, times, type Point } from '../../../../src-main/map/geometry.ts';
import { layOut } from '../../../../src-main/map/layout.ts';
import { KM_PER_DEGREE, type Positions } from '../../../../src-main/map/positions.ts';

/** New points for some nodes, among the others. Nodes that no link ties to the others are laid out alone, where they are. */
export function layOutSome(scenario: Scenario, { points, geographic }: Positions, ids: string[]): Map<string, Point> {
  const chosen = new Set(ids);
  const alone = scenario.links.every(({ a, b }) => chosen.has(a) === chosen.has(b));
  const part = {
    ...scenario,
    nodes: scenario.nodes.filter(({ id }) => !alone || chosen.has(id)),
    links: scenario.links.filter(({ a }) => !alone || chosen.has(a)),
  };
  const next = new Map([...points].filter(([id]) => !alone && !chosen.has(id)));
  layOut(part, next);
  // A layout from nothing is in km around the origin.
  const centre = centreOf(boxOf(ids.map((id) => points.get(id) as Point)));
  const settle = (point: Point): Point =>
    alone ? plus(centre, times(point, geographic ? 1 / KM_PER_DEGREE : 1)) : point;
  return new Map(ids.map((id) => [id, settle(next.get(id) as Point)]));
}
