/**
 * New paths for broken connections on spare trunk capacity: an integer multicommodity flow, which is NP-hard. This is
 * greedy, the widest connections first and each on the fewest trunks with room, so it is feasible but not exact.
 */
import type { Flow } from '../network/arc-loads.ts';
import { Network } from '../network/network.ts';
import { PvcRouter } from '../network/pvc-router.ts';

/** Switches that no trunk leaves with more room than `roomMbps`, for flows that load the arcs alike. */
interface Cut {
  inside: Uint8Array;
  roomMbps: number;
  bothArcs: boolean;
}

/** The cut around the switches that a flow can reach. */
function cutAround({ switchById, homeSwitch, arcHead, loads }: Network, flow: Flow): Cut {
  const inside = new Uint8Array(switchById.length);
  const reached = [homeSwitch[flow.from].id];
  const full: number[] = [];
  inside[reached[0]] = 1;
  for (const at of reached) {
    for (const arc of switchById[at].arcs) {
      if (inside[arcHead[arc]]) continue;
      if (loads.roomMbps(arc, flow) < flow.mbps) full.push(arc);
      else {
        inside[arcHead[arc]] = 1;
        reached.push(arcHead[arc]);
      }
    }
  }
  let roomMbps = -Infinity;
  for (const arc of full) if (!inside[arcHead[arc]]) roomMbps = Math.max(roomMbps, loads.roomMbps(arc, flow));
  return { inside, roomMbps, bothArcs: flow.bothArcs };
}

/**
 * All that are `hit` give their bandwidth back, the `restored` take theirs, and the `wanted` look for paths that avoid
 * the trunks that are down.
 * Gives the flows that found one, and leaves the network as it was.
 */
export function reroute(
  network: Network,
  router: PvcRouter,
  down: number[],
  { hit, restored, wanted }: Record<'hit' | 'restored' | 'wanted', Flow[]>,
): Flow[] {
  if (!wanted.length) return [];
  const { loads, limits, homeSwitch, instance } = network;
  for (const flow of hit) loads.lift(flow);
  for (const flow of restored) loads.carry(flow, flow.mbps);
  for (const trunk of down) for (const arc of [2 * trunk, 2 * trunk + 1]) loads.configure(arc & loads.mask, -1, 0, 0);

  // Room only shrinks, so connections of one width and source share a search until a path in it is full.
  const order = (a: Flow, b: Flow): number =>
    b.mbps - a.mbps || +b.bothArcs - +a.bothArcs || homeSwitch[a.from].id - homeSwitch[b.from].id;
  const singles = wanted.map(({ demand, count }) => ({ one: network.newFlow(demand, 1), count }));
  singles.sort((a, b) => order(a.one, b.one));
  const moved: Flow[] = [];
  // Most searches fail, and at the same few cuts. These too hold as room shrinks.
  let cuts: Cut[] = [];
  const isCutOff = ({ from, to, mbps, bothArcs }: Flow): boolean =>
    cuts.some(
      (cut) =>
        cut.inside[homeSwitch[from].id] > cut.inside[homeSwitch[to].id] &&
        cut.roomMbps < mbps &&
        cut.bothArcs === bothArcs,
    );
  let pathTo = router.pathsWithRoom(singles[0].one);
  singles.forEach(({ one, count }, i) => {
    if (i > 0 && order(singles[i - 1].one, one)) pathTo = router.pathsWithRoom(one);
    for (let left = count; left > 0 && !isCutOff(one);) {
      const path = pathTo(homeSwitch[one.to]);
      // Under path limits, skipping a search would change which of the equally short paths is checked against them.
      if (!path && !limits.all.length)
        cuts = [cutAround(network, one), ...cuts.filter((cut) => cut.roomMbps < one.mbps)];
      if (!path || limits.excessOn(one, path) === Infinity) return;
      const fitting = one.mbps ? Math.min(left, Math.floor(loads.roomAlong(path, one) / one.mbps)) : left;
      if (fitting > 0) {
        const flow = { ...one, count: fitting, mbps: fitting * instance.demands[one.demand].mbps, path };
        loads.carry(flow, flow.mbps);
        moved.push(flow);
        left -= fitting;
      }
      if (left) pathTo = router.pathsWithRoom(one);
    }
  });
  network.undo();
  return moved;
}
