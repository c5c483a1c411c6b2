import type { RoutedLayout } from '../layout.ts';
import type { OverlaySwitch } from './equipment.ts';
import type { Overlay } from './overlay.ts';

/** The overlay as it stands, with switches in the order of their nodes and trunks in the order of their ends. */
export function snapshot(overlay: Overlay): RoutedLayout {
  const switches = overlay.switches.toSorted((a, b) => Number(a.transit) - Number(b.transit) || a.node - b.node);
  const switchIndex = new Map(switches.map((item, s) => [item, s]));
  const at = (item: OverlaySwitch | null): number => (item && switchIndex.get(item)) ?? -1;
  const trunks = overlay.trunks.toSorted((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b));
  const trunkIndex = new Int32Array(overlay.trunkById.length);
  trunks.forEach(({ id }, t) => (trunkIndex[id] = t));
  return {
    switches: switches.map(({ node, transit, parent }) => ({ node, transit, parent: at(parent) })),
    homeSwitch: overlay.homeSwitch.map(at),
    trunks: trunks.map(({ a, b, rate }) => ({ a: at(a), b: at(b), rate })),
    pvcs: overlay.flows.map(({ demand, count, path }) => ({
      demand,
      count,
      trunks: path.map((arc) => trunkIndex[arc >> 1]),
    })),
    routes: [...overlay.accessRoutes, ...trunks.map(({ routes }) => routes)],
  };
}
