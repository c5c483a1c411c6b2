/** The way from a coarse design to a layout: each link becomes its mix of trunks, and the connections are packed on. */
import { minBy, range } from '../../../support/collections.ts';
import type { Layout, LayoutPvc, LayoutTrunk } from '../../network/layout.ts';
import { TOLERANCE } from '../../sdh/graph.ts';
import type { CoarseDesign } from './design.ts';

/** Trunks, switches and SDH links may be overloaded, as they were in the design. */
export function layoutFrom(design: CoarseDesign): Layout {
  design.evaluate();
  const { model, backbone, home, parent } = design;
  const { demands, rates, candidates } = model.instance;
  const sites = [...backbone.switches.subarray(0, backbone.switchCount)].sort((a, b) => a - b);
  const position = new Map(sites.map((site, s) => [site, s]));
  const at = (site: number): number => position.get(site) ?? -1;

  const trunks: LayoutTrunk[] = [];
  const trunksOfLink = range(backbone.linkCount).map((link) => {
    const [a, b] = backbone.ends.subarray(2 * link, 2 * link + 2);
    const counts = model.trunkCounts(a, b, design.loadMbps(link));
    return counts.flatMap((count, rate) => range(count).map(() => trunks.push({ a: at(a), b: at(b), rate }) - 1));
  });
  /** At 2·trunk in the direction of its link, and at 2·trunk + 1 against it. */
  const roomMbps = trunks.flatMap(({ rate }) => [rates[rate].usableMbps, rates[rate].usableMbps]);

  const pvcs: LayoutPvc[] = [];
  for (const demand of range(demands.length).sort((x, y) => demands[y].mbps - demands[x].mbps)) {
    const { from, to, mbps, duplex } = demands[demand];
    const arcs = model.isHub(to, from)
      ? backbone.orderedPath(home[from], home[to])
      : backbone
          .orderedPath(home[to], home[from])
          .map((arc) => arc ^ 1)
          .reverse();
    for (let left = demands[demand].count; left > 0;) {
      let count = left;
      const path = arcs.map((arc) => {
        const room = (t: number): number =>
          Math.min(roomMbps[2 * t + (arc & 1)], duplex ? roomMbps[2 * t + 1 - (arc & 1)] : Infinity) + TOLERANCE;
        const parallel = trunksOfLink[arc >> 1];
        const trunk = parallel.find((t) => room(t) >= mbps) ?? minBy(parallel, (t) => -room(t)) ?? parallel[0];
        if (mbps && room(trunk) >= mbps) count = Math.min(count, Math.floor(room(trunk) / mbps));
        return trunk;
      });
      path.forEach((trunk, hop) => {
        roomMbps[2 * trunk + (arcs[hop] & 1)] -= count * mbps;
        if (duplex) roomMbps[2 * trunk + 1 - (arcs[hop] & 1)] -= count * mbps;
      });
      pvcs.push({ demand, count, trunks: path });
      left -= count;
    }
  }
  const switches = sites.map((site) => ({
    node: candidates[model.place(site)],
    transit: site >= model.accessSites,
    parent: at(parent[site]),
  }));
  return { switches, homeSwitch: Array.from(home, at), trunks, pvcs };
}
