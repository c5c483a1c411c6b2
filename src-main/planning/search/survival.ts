/** The steps of a move that keep a network survivable: new standby lines and backups for whatever it has disturbed. */
import { MinHeap } from '../../support/min-heap.ts';
import { sum } from '../../support/numbers.ts';
import { pick, shuffle } from '../../support/random.ts';
import type { Flow } from '../network/arc-loads.ts';
import { BackupRouter, DISJOINT, type BackupStyle } from '../network/backup-router.ts';
import type { Backups } from '../network/backups.ts';
import type { NetworkTrunk } from '../network/network.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { linksOf, type Routes } from '../sdh/graph.ts';
import { shortestPaths } from '../sdh/shortest-paths.ts';
import type { Trial } from './trial.ts';

/** Shares of a typical trunk's cost that a move may yet win back: before its backups are routed, and after. */
const HOPE = { unprotected: 0.2, protected: 0.2 };
/** A search for a backup takes as long as this many steps of the PVC router for each switch that it expands. */
const STEPS_PER_SWITCH = 3;
/** The trunks that one move may add for stranded flows. */
const MAX_NEW_TRUNKS = 2;
const MAX_MISSES = 6;
/** The shares of tries at one backup for all failures, and of the others at local detours. */
const STYLES = { disjoint: 0.4, local: 0.5, reluctances: [0, 0.3, 1] };
/** Once this many flows have backups again, their cost is projected onto the rest, with this much trust. */
const SAMPLE = 8;
const TRUST = 0.6;
/** A link that another trunk of the same switch uses counts this many times its length on a diverse route. */
const SHARED_LINK = 4;

export class Survival {
  readonly backups: Backups;
  private readonly trial: Trial;
  private readonly router: BackupRouter;
  private typicalCost = 0;

  constructor(trial: Trial, backups: Backups) {
    this.trial = trial;
    this.backups = backups;
    this.router = new BackupRouter(trial.network, backups);
  }

  calibrate(): void {
    const { trunks } = this.trial.network;
    this.typicalCost = sum(trunks, ({ listCost }) => listCost / trunks.length);
  }

  /** Gives the flow new backups. Nothing else may be stale. */
  protect(flow: Flow, style = DISJOINT): void {
    this.router.protect(flow, style);
    this.countSteps();
  }

  anyStyle(): BackupStyle {
    const { random } = this.trial;
    if (random() < STYLES.disjoint) return DISJOINT;
    return { reluctance: pick(random, STYLES.reluctances), local: random() < STYLES.local, first: random() };
  }

  /** Gives new backups to the flows whose own have gone stale, and to `others`. False when the move is hopeless. */
  settle(others: Flow[] = [], style = DISJOINT): boolean {
    const { trial, backups } = this;
    const { network } = trial;
    if (!others.length && network.energy > trial.ceiling + HOPE.unprotected * this.typicalCost) return false;
    const flows = [...new Set([...backups.takeStale(), ...others])];
    for (const flow of shuffle(trial.random, flows)) backups.lift(flow);
    backups.spare.book();
    const before = network.energy;
    let newTrunks = MAX_NEW_TRUNKS;
    for (let done = 1; done <= flows.length; done++) {
      const flow = flows[done - 1];
      this.protect(flow, style);
      while (flow.recovery?.stranded.length && newTrunks-- > 0 && this.reconnect(flow));
      const rise = network.energy - before;
      const toCome = done < SAMPLE || newTrunks < MAX_NEW_TRUNKS ? 0 : TRUST * (rise / done) * (flows.length - done);
      if (network.energy + toCome > trial.ceiling + HOPE.protected * this.typicalCost) return false;
    }
    return true;
  }

  /** Gives a flow the backups that it lacks, over new trunks where no others will do. */
  rescue(flow: Flow): void {
    this.router.extend(flow);
    this.countSteps();
    for (let tries = flow.recovery?.stranded.length ?? 0; tries > 0 && flow.recovery?.stranded.length; tries--)
      this.reconnect(flow);
  }

  /** Moves backups off an overloaded arc. */
  relieve(arc: number): void {
    const { network, random } = this.trial;
    let misses = 0;
    for (const flow of shuffle(random, this.backups.flowsBinding(arc))) {
      if (!network.loads.isOver(arc) || misses >= MAX_MISSES) break;
      const crosses = (): boolean | undefined =>
        flow.recovery?.backups.some(({ path }) => path.some((hop) => hop >> 1 === arc >> 1));
      this.protect(flow);
      misses = crosses() ? misses + 1 : 0;
    }
  }

  /** Routes that keep off the links of the other trunks at the two switches, as far as a modest detour can. */
  diverseRoutes(trunk: Pick<NetworkTrunk, 'a' | 'b' | 'rate'>): Routes | null {
    const { network } = this.trial;
    const circuit = network.trunkCircuit(trunk);
    const shortest = network.links.choose(circuit);
    const others = [...trunk.a.arcs, ...trunk.b.arcs].map((arc) => network.trunkById[arc >> 1]);
    const taken = new Set(others.flatMap((other) => (other === trunk ? [] : linksOf(other.routes))));
    if (!shortest?.working.some((link) => taken.has(link))) return shortest;
    const weights = network.links.weightsFor(circuit);
    for (const link of taken) weights[link] *= SHARED_LINK;
    this.trial.router.steps += weights.length >> 3;
    return network.instance.router.routesUnder(circuit, weights) ?? shortest;
  }

  /** Lays the cheapest trunks that get the flow round one of the failures that strand it. False if there are none. */
  private reconnect(flow: Flow): boolean {
    const { trial, backups } = this;
    const { network, random } = trial;
    const failure = pick(random, flow.recovery?.stranded ?? []);
    const { fromUser, toUser } = network.instance.demands[flow.demand];
    const [from, to] = [fromUser, toUser].map((user) => this.reachable(user, failure)).sort((a, b) => a.size - b.size);
    const stops = this.cheapestBridge(from, to, failure);
    // The new trunk takes the place of one that the failure takes down.
    const broken = flow.path.filter((arc) => backups.trunkDown[arc >> 1].includes(failure));
    const rate = trial.rateFor(
      Math.max(flow.mbps, ...broken.map((arc) => network.loads.load[arc & network.loads.mask] / 2)),
    );
    const laid = stops?.every(([a, b]) => this.layAround(a, b, rate, failure));
    backups.takeStale();
    this.router.extend(flow);
    this.countSteps();
    return Boolean(laid);
  }

  /** The switches that the user still reaches after the failure. */
  private reachable(user: number, failure: number): Set<NetworkSwitch> {
    const { switchById, arcHead } = this.trial.network;
    const { linesOf, trunkDown } = this.backups;
    const found = new Set(linesOf[user].flatMap(({ at, down }) => (down.includes(failure) ? [] : at)));
    for (const { arcs } of found)
      for (const arc of arcs) if (!trunkDown[arc >> 1].includes(failure)) found.add(switchById[arcHead[arc]]);
    return found;
  }

  private weightsAround(failure: number, rate: number): Float64Array {
    const { links, instance } = this.trial.network;
    const weights = links.weightsFor(instance.rates[rate]);
    for (const link of this.backups.failures.linksOf(failure)) weights[link] = Infinity;
    return weights;
  }

  /** The pairs of switches to join, so that one set reaches the other: Dijkstra's algorithm, with trunks that are up free. */
  private cheapestBridge(
    from: Set<NetworkSwitch>,
    to: Set<NetworkSwitch>,
    failure: number,
  ): NetworkSwitch[][] | undefined {
    const { network, router, random } = this.trial;
    const { switchById, arcHead, instance, penalties } = network;
    const { failures, trunkDown } = this.backups;
    const rate = instance.rates.findIndex(({ vc4 }) => vc4 === instance.thinnestTrunk.vc4);
    const [weights, { g2, lineMbps }] = [this.weightsAround(failure, rate), instance.rates[rate]];
    const ports = (at: NetworkSwitch): number => penalties.switchCost(at, lineMbps) - penalties.switchCost(at);
    const labels = new Map<NetworkSwitch, { cost: number; previous?: NetworkSwitch; laid?: boolean }>();
    const heap = new MinHeap();
    const reach = (at: NetworkSwitch, cost: number, previous?: NetworkSwitch, laid?: boolean): void => {
      if (cost >= (labels.get(at)?.cost ?? Infinity)) return;
      labels.set(at, { cost, previous, laid });
      heap.push(at.id, cost);
    };
    for (const at of from) reach(at, 0);
    while (heap.size) {
      const cost = heap.minKey;
      const at = switchById[heap.pop()];
      if (cost > (labels.get(at)?.cost ?? 0)) continue;
      if (to.has(at)) {
        const pairs: NetworkSwitch[][] = [];
        for (let end = at, label = labels.get(at); label?.previous; end = label.previous, label = labels.get(end))
          if (label.laid) pairs.push([label.previous, end]);
        return pairs;
      }
      for (const arc of at.arcs) if (!trunkDown[arc >> 1].includes(failure)) reach(switchById[arcHead[arc]], cost, at);
      const { distance } = shortestPaths(instance.sdh, weights, at.node);
      router.steps += instance.sdh.nodeCount;
      for (const other of network.switches) {
        if (failures.takesDown(failure, other) || !network.mayJoin(at, other)) continue;
        reach(other, cost + (distance[other.node] + g2 + ports(at) + ports(other)) * (1 + 0.2 * random()), at, true);
      }
    }
    return undefined;
  }

  /** At the rate, or the next lower one that the SDH network can carry there. */
  private layAround(a: NetworkSwitch, b: NetworkSwitch, rate: number, failure: number): boolean {
    const { network } = this.trial;
    if (!network.mayJoin(a, b)) return false;
    const circuit = network.trunkCircuit({ a, b, rate });
    const routes =
      network.instance.router.routesUnder(circuit, this.weightsAround(failure, rate)) ??
      (circuit.policy.routeCount > 1 ? network.links.choose(circuit) : null);
    return routes ? network.addTrunk(a, b, rate, routes) !== null : rate > 0 && this.layAround(a, b, rate - 1, failure);
  }

  private countSteps(): void {
    this.trial.router.steps += STEPS_PER_SWITCH * (this.router.steps + 1);
    this.router.steps = 0;
  }
}
