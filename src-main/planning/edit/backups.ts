/**
 * Backups after a hand edit. Connections keep those that still hold, and get new ones on the trunks that are there. No
 * trunk is added: what stays stranded or overloaded is left for the plan check to name.
 */
import type { PlanNetwork, Pvc } from '../../model/plan.ts';
import { range } from '../../support/collections.ts';
import { BackupRouter, DISJOINT } from '../network/backup-router.ts';
import type { Backups } from '../network/backups.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, layoutOf, mergedPvcs } from '../network/layout.ts';
import { Network } from '../network/network.ts';
import { FEWEST_HOPS } from '../network/penalties.ts';
import { arcsAlong } from '../sdh/graph.ts';

/** Effort is counted in the router's steps, not in time, so that an edit gives the same plan on any machine. */
const MAX_STEPS = 300_000;
const MAX_ROUNDS = 12;

/** Connections take the backups of those on the same path before, or else of any of their demand. */
function withEarlierBackups(pvcs: Pvc[], earlier: Pvc[]): Pvc[] {
  const vacant = Map.groupBy(
    earlier.map((pvc) => ({ ...pvc })),
    ({ demand }) => demand,
  );
  return pvcs.flatMap((pvc) => {
    const [places, parts] = [vacant.get(pvc.demand) ?? [], [] as Pvc[]];
    let left = pvc.count;
    for (const place of places) {
      const count = place.trunks.join() === pvc.trunks.join() ? Math.min(left, place.count) : 0;
      if (count < 1 || !Number.isInteger(count)) continue;
      parts.push({ ...pvc, count, backups: place.backups });
      [left, place.count] = [left - count, place.count - count];
    }
    return left ? [...parts, { ...pvc, count: left, backups: places[0]?.backups }] : parts;
  });
}

/** Moves the backups that overload a trunk, for as long as that does no harm. */
function relieve(network: Network, router: BackupRouter): void {
  const { loads, backups, trunks } = network;
  router.steps = 0;
  for (let round = 0; round < MAX_ROUNDS && loads.overloaded; round++) {
    for (const arc of range(2 * trunks.length)) {
      for (const flow of (loads.isOver(arc) && backups?.flowsBinding(arc)) || []) {
        if (!loads.isOver(arc) || router.steps > MAX_STEPS) break;
        const { energy } = network;
        router.protect(flow, round % 2 ? { reluctance: 0, local: true, first: round / MAX_ROUNDS } : DISJOINT);
        if (network.energy <= energy) network.keep();
        else network.undo();
      }
    }
  }
}

/** The PVCs of a routed plan with their backups. `earlier` are those before the edit. */
export function withBackups(instance: Instance, plan: PlanNetwork, earlier: Pvc[]): Pvc[] {
  if (!instance.failures) return plan.pvcs;
  const [switchIds, trunkIds] = [plan.switches, plan.trunks].map((items) => items.map(({ id }) => id));
  const [switches, trunks] = [new Set(switchIds), new Set(trunkIds)];
  const pvcs = withEarlierBackups(plan.pvcs, earlier).map((pvc) => ({
    ...pvc,
    backups: pvc.backups?.filter((backup) => switches.has(backup.start) && backup.trunks.every((id) => trunks.has(id))),
  }));
  const layout = layoutOf(instance, { ...plan, pvcs });
  const whole = circuitsOf(instance, layout).every(({ from, to }, i) =>
    arcsAlong(instance.sdh, layout.routes[i].working, from, to),
  );
  // Nothing can be said of failures until every user has a switch and every circuit a route.
  if (!whole || layout.homeSwitch.includes(-1)) return mergedPvcs(layout.pvcs, switchIds, trunkIds);

  const network = new Network(instance, layout, FEWEST_HOPS);
  const router = new BackupRouter(network, network.backups as Backups);
  for (const flow of network.flows.toSorted((a, b) => b.mbps - a.mbps))
    if (flow.recovery?.stranded.length) router.extend(flow);
  network.keep();
  relieve(network, router);
  const trunksOn = (path: number[]): number[] => path.map((arc) => arc >> 1);
  const routed = network.flows.map(({ demand, count, path, recovery }) => ({
    demand,
    count,
    trunks: trunksOn(path),
    backups: recovery?.backups.map((backup) => ({ start: backup.start.id, trunks: trunksOn(backup.path) })),
  }));
  return mergedPvcs(routed, switchIds, trunkIds);
}
