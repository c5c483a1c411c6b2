import { sum } from '../../model/numbers.ts';
import type { Instance } from '../instance.ts';
import type { Layout, LayoutPvc } from '../layout.ts';

/** Connections of one demand that the search routes together. */
export interface Flow {
  demand: number;
  count: number;
  /** User groups. */
  from: number;
  to: number;
  mbps: number;
  /** Whether it loads the lanes of both directions. */
  twoLanes: boolean;
  /** Arcs: 2t crosses trunk t from its `a`, and 2t + 1 from its `b`. */
  path: number[];
  /** The path before the move being tried; null when the move has not touched it. */
  pathBefore: number[] | null;
  /** The last scan that met it. */
  seen: number;
}

/** Connections smaller than this fraction of all the traffic travel in bunches. */
const BUNCH_SHARE = 1 / 5_000;

function arcsOf({ trunks }: Layout, start: number, pvc: LayoutPvc): number[] {
  let at = start;
  return pvc.trunks.map((t) => {
    const forward = trunks[t].a === at;
    at = forward ? trunks[t].b : trunks[t].a;
    return 2 * t + (forward ? 0 : 1);
  });
}

/** With only duplex demands both directions of a trunk carry the same, and one lane stands for both. */
export function isSymmetric({ demands }: Instance): boolean {
  return demands.every(({ duplex }) => duplex);
}

export function splitIntoFlows(instance: Instance, layout: Layout): Flow[] {
  const { demands } = instance;
  const symmetric = isSymmetric(instance);
  const bunchMbps = sum(demands, ({ count, mbps }) => count * mbps) * BUNCH_SHARE;
  return layout.pvcs.flatMap((pvc) => {
    const { from, to, mbps, duplex } = demands[pvc.demand];
    const path = arcsOf(layout, layout.homeSwitch[from], pvc);
    const bunch = from === to || mbps === 0 ? pvc.count : Math.max(1, Math.floor(bunchMbps / mbps));
    const flows: Flow[] = [];
    for (let left = pvc.count; left > 0; left -= bunch) {
      const count = Math.min(left, bunch);
      const twoLanes = duplex && !symmetric;
      flows.push({
        demand: pvc.demand,
        count,
        from,
        to,
        mbps: count * mbps,
        twoLanes,
        path,
        pathBefore: null,
        seen: 0,
      });
    }
    return flows;
  });
}
