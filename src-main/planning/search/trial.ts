/** The steps that moves are made of: re-routing the flows they disturb, and tidying the trunks around them. */
import { shuffle, type Random } from '../../support/random.ts';
import { minBy, minOf } from '../../support/collections.ts';
import type { Flow } from '../network/arc-loads.ts';
import type { Network, NetworkTrunk } from '../network/network.ts';
import { routedCost, trunkCost } from '../network/prices.ts';
import { PvcRouter } from '../network/pvc-router.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { Survival } from './survival.ts';

/** With fewer switches than this, many flows have the same ends, and share a path while it has room. */
const FEW_SWITCHES = 30;
/** Once this many flows are routed, their cost is projected onto the rest, with this much trust. */
const SAMPLE = 8;
const TRUST = 0.7;
/** Shares of a move's scale that may yet be won back: after routing its flows, and by relieving overloads alone. */
const HOPE = { routed: 0.3, relieved: 0.2 };
/** Flows in a row that fail to move before the rest are left alone. */
const MAX_MISSES = 8;
/** Under restoration, this share of new trunks avoids the SDH links of their neighbours. */
const DIVERSE_SHARE = 0.35;

export class Trial {
  readonly network: Network;
  readonly router: PvcRouter;
  readonly random: Random;
  /** Only with restoration. */
  readonly survival: Survival | undefined;
  /** The move is kept if it ends at or below this energy. Drawing it first lets a hopeless move end early. */
  ceiling = 0;
  /** Below 1, a move that looks poor is given up sooner. */
  patience = 1;
  /** Added to distances when choosing among neighbours, so that a distance of zero does not always win. */
  readonly shortHop: number;
  private readonly costsFromA: Float64Array;
  private readonly costsFromB: Float64Array;
  private scans = 0;

  constructor(network: Network, random: Random) {
    this.network = network;
    this.random = random;
    const shortest = minOf(network.instance.sdh.transport, (length) => length || Infinity);
    this.shortHop = shortest < Infinity ? shortest : 1;
    this.router = new PvcRouter(network);
    this.survival = network.backups && new Survival(this, network.backups);
    this.costsFromA = new Float64Array(network.switchById.length);
    this.costsFromB = new Float64Array(network.switchById.length);
  }

  /** Renews the standby lines and the backups that the move has left stale. False when it must be undone. */
  settle(): boolean {
    const { standbys } = this.network;
    return (!standbys.users.length || standbys.settle()) && (this.survival?.settle() ?? true);
  }

  /** Moves the flow to a cheaper path, if there is one. */
  improve(flow: Flow): boolean {
    const { network } = this;
    const paid = network.paidBy(flow);
    network.loads.lift(flow);
    const path = this.router.find(flow, paid * (1 - 1e-9));
    network.land(flow, path ?? flow.path);
    return path !== null;
  }

  /**
   * Gives each flow a new path, over a new direct trunk if there is no other. Gives up once the flows so far show that
   * the move will end more than `hope` above the ceiling.
   */
  route(flows: Flow[], hope: number): boolean {
    const { network, router } = this;
    const { homeSwitch, switchById } = network;
    const paths = new Map<number, number[]>();
    const before = network.energy;
    shuffle(this.random, flows);
    for (let done = 1; done <= flows.length; done++) {
      const flow = flows[done - 1];
      network.loads.lift(flow);
      const ends = homeSwitch[flow.from].id * switchById.length + homeSwitch[flow.to].id;
      const known = paths.get(ends);
      const path =
        known && network.loads.roomAlong(known, flow) >= flow.mbps && !network.limits.excessOn(flow, known)
          ? known
          : (router.find(flow, Infinity) ?? (this.joinEnds(flow) && router.find(flow, Infinity)));
      if (!path) return false;
      if (path === known) router.steps++;
      else if (network.switches.length < FEW_SWITCHES) paths.set(ends, path);
      network.land(flow, path);
      const rise = network.energy - before;
      const toCome = done < SAMPLE ? 0 : (rise / done) * (flows.length - done) * (rise > 0 ? TRUST : 1 / TRUST);
      // A move that starts above the ceiling counts on its flows to gain, and is not judged on the first few.
      const judged = done >= SAMPLE || before <= this.ceiling + hope;
      if (judged && before + rise + toCome > this.ceiling + hope) return false;
    }
    return true;
  }

  /** The flows that cross any of the trunks or belong to any of the groups, each once. */
  flowsOf(trunks: NetworkTrunk[], groups: number[] = []): Flow[] {
    const { loads, flowsOfGroup } = this.network;
    const scan = ++this.scans;
    const found: Flow[] = [];
    const take = (flows: Flow[]): void => {
      for (const flow of flows) {
        if (flow.seen !== scan) found.push(flow);
        flow.seen = scan;
      }
    };
    for (const { id } of trunks) take(loads.flowsOn(id));
    for (const group of groups) take(flowsOfGroup[group]);
    return found;
  }

  /** Offers a new trunk to the flows that pass its ends, those that stand to gain most first. */
  attract({ id, a, b }: NetworkTrunk): void {
    const { loads, homeSwitch } = this.network;
    const { costsFromA, costsFromB } = this;
    this.router.usageCostsFrom(a, costsFromA);
    this.router.usageCostsFrom(b, costsFromB);
    const scan = ++this.scans;
    const usageCost = loads.usageCost[2 * id];
    const hopefuls: { flow: Flow; gain: number }[] = [];
    for (const { arcs } of [a, b]) {
      for (let i = 0; i < 2 * arcs.length; i++) {
        for (const flow of loads.members[arcs[i >> 1] ^ (i & 1)]) {
          if (flow.seen === scan || flow.pathBefore) continue;
          flow.seen = scan;
          const from = homeSwitch[flow.from].id;
          const to = homeSwitch[flow.to].id;
          const across = usageCost + Math.min(costsFromA[from] + costsFromB[to], costsFromB[from] + costsFromA[to]);
          const gain = this.network.paidBy(flow) / flow.mbps - (flow.bothArcs ? 2 * across : across);
          if (gain > 1e-9 * usageCost) hopefuls.push({ flow, gain });
        }
      }
    }
    this.router.steps += a.arcs.length + b.arcs.length + hopefuls.length;
    let misses = 0;
    for (const { flow } of hopefuls.sort((x, y) => y.gain - x.gain)) {
      if (this.improve(flow)) misses = Math.max(0, misses - 1);
      else if (++misses > MAX_MISSES) break;
    }
  }

  /** Moves flows off the arcs that the move has filled beyond capacity. */
  relieve(): void {
    const { loads } = this.network;
    for (let i = 0, touched = loads.touched.length; i < touched; i++) {
      const arc = loads.touched[i];
      if (!loads.isOver(arc) || !loads.grew(arc)) continue;
      let misses = 0;
      for (const flow of shuffle(this.random, loads.flowsOn(arc >> 1))) {
        if (!loads.isOver(arc) || (!this.improve(flow) && ++misses >= MAX_MISSES)) break;
      }
    }
  }

  /** Removes the trunks that the move has emptied, and gives the others it has touched their best rate. */
  rightSize(): boolean {
    const { network } = this;
    const { loads, trunkById, instance } = network;
    if (!this.settle()) return false;
    for (let i = 0, touched = loads.touched.length; i < touched; i++) {
      const trunk = trunkById[loads.touched[i] >> 1];
      if (trunk.removed || trunk.locked) continue;
      if (isIdle(network, trunk)) {
        network.removeTrunk(trunk);
        network.switchTable.closeIfIdle(trunk.a);
        network.switchTable.closeIfIdle(trunk.b);
      } else if (instance.rates.length > 1 && !setBestRate(network, trunk)) return false;
    }
    return true;
  }

  /** The closing steps of a move. `scale` is the cost of what it changed, and says how much they may be expected to repair. */
  finish(scale: number): boolean {
    const { network } = this;
    if (!this.rightSize()) return false;
    if (network.energy > this.ceiling && network.energy < this.ceiling + HOPE.relieved * scale) {
      this.relieve();
      if (!this.survival) return true;
      if (!this.settle()) return false;
      for (const arc of [...network.loads.touched])
        if (network.loads.isOver(arc) && network.loads.grew(arc)) this.survival.relieve(arc);
    }
    return true;
  }

  /** Completes a move that has removed and added these trunks, and perhaps changed the paths open to these groups. */
  rewired(removed: NetworkTrunk[], added: (NetworkTrunk | null)[], groups: number[] = []): boolean {
    let scale = 0;
    for (const trunk of added) {
      if (!trunk) return false;
      scale = Math.max(scale, trunk.listCost);
    }
    for (const trunk of removed) scale = Math.max(scale, trunk.listCost);
    const hope = groups.length || added.length > 2 ? Infinity : this.patience * HOPE.routed * scale;
    if (!this.route(this.flowsOf(removed, groups), hope)) return false;
    for (const trunk of added) this.attract(trunk as NetworkTrunk);
    for (const { a, b } of removed) {
      this.network.switchTable.closeIfIdle(a);
      this.network.switchTable.closeIfIdle(b);
    }
    return this.finish(scale);
  }

  /** The smallest rate that carries `mbps`, or the largest. */
  rateFor(mbps: number): number {
    const { capacityMbps } = this.network;
    const rate = capacityMbps.findIndex((capacity) => capacity >= mbps);
    return rate < 0 ? capacityMbps.length - 1 : rate;
  }

  /** Adds a trunk of the rate, or of the next lower one that the SDH network can carry there. It may run `beside` another. */
  join(a: NetworkSwitch, b: NetworkSwitch, rate: number, beside?: NetworkTrunk): NetworkTrunk | null {
    const { network, survival } = this;
    if (!network.mayJoin(a, b)) return null;
    let routes;
    if (network.kept.vacant({ a, b, rate }).length) routes = undefined;
    else if (survival && this.random() < DIVERSE_SHARE) routes = survival.diverseRoutes({ a, b, rate });
    else if (survival && beside && !network.links.overflows(beside.routes, network.instance.rates[rate].vc4))
      routes = beside.routes;
    return network.addTrunk(a, b, rate, routes) ?? (rate > 0 ? this.join(a, b, rate - 1, beside) : null);
  }

  private joinEnds({ from, to, mbps }: Flow): NetworkTrunk | null {
    const { homeSwitch } = this.network;
    return this.join(homeSwitch[from], homeSwitch[to], this.rateFor(mbps));
  }
}

/** No path uses it, and no standby line depends on it. */
function isIdle({ loads, backups, standbys }: Network, { id }: NetworkTrunk): boolean {
  if (loads.load[2 * id] + loads.load[2 * id + 1] >= 1e-6 || loads.flowsOn(id).length || backups?.flowsOn(id).length)
    return false;
  return !standbys.reach?.strays(id).length;
}

/** A trunk is not tried at the rate below while its load is more than this many times that rate's capacity. */
const HOPELESS_LOAD = 1.5;

/** The energy that the trunk and its ports would have at a rate, SDH penalties left out. */
function energyAtRate(
  { instance, loads, penalties, capacityMbps, kept }: Network,
  trunk: NetworkTrunk,
  rate: number,
): number {
  const { rates, router } = instance;
  const listCost = trunkCost(router, trunk.a.node, trunk.b.node, rates[rate]);
  if (listCost === Infinity) return listCost;
  const owned = instance.inService && (rate === trunk.rate ? trunk.owned : kept.vacant({ ...trunk, rate })[0]);
  const cost = owned ? Math.min(listCost, routedCost(instance, rates[rate], owned.routes) - owned.saving) : listCost;
  const capacity = capacityMbps[rate];
  const out = loads.load[2 * trunk.id];
  const back = loads.load[(2 * trunk.id + 1) & loads.mask];
  const over = loads.penalisedMbps(out - capacity) + loads.penalisedMbps(back - capacity);
  const morePorts = rates[rate].lineMbps - rates[trunk.rate].lineMbps;
  return (
    (1 - penalties.usageShare) * cost +
    ((out + back) * penalties.usageCost(cost, capacity) + over * penalties.overloadPenalty(listCost, capacity)) / 2 +
    penalties.switchCost(trunk.a, morePorts) +
    penalties.switchCost(trunk.b, morePorts)
  );
}

/** Gives a trunk the rate that suits its present load. False when the move must be undone. */
function setBestRate(network: Network, trunk: NetworkTrunk): boolean {
  const { loads, capacityMbps } = network;
  const { id, rate } = trunk;
  const load = Math.max(loads.load[2 * id], loads.load[2 * id + 1]);
  if (load <= capacityMbps[rate] && (rate === 0 || load > HOPELESS_LOAD * capacityMbps[rate - 1])) return true;
  const best = minBy(capacityMbps.keys(), (other) => energyAtRate(network, trunk, other)) ?? rate;
  if (best === rate) return true;
  const before = network.energy;
  return network.setRate(trunk, best) && (network.energy <= before || network.setRate(trunk, rate));
}
