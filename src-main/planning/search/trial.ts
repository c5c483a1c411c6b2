/** The steps that moves are made of: re-routing the flows they disturb, and tidying the trunks around them. */
import { minOf } from '../arrays.ts';
import { shuffle, type Random } from '../../model/random.ts';
import type { Flow } from './flows.ts';
import type { OverlaySwitch, OverlayTrunk } from './equipment.ts';
import type { Overlay } from './overlay.ts';
import { setBestRate } from './best-rate.ts';
import { Router } from './router.ts';

/** With fewer switches than this, many flows have the same ends, and share a path while it has room. */
const FEW_SWITCHES = 30;
/** Once this many flows are routed, their cost is projected onto the rest, with this much trust. */
const SAMPLE = 8;
const TRUST = 0.7;
/** Shares of a move's scale that may yet be won back: after routing its flows, and by relieving overloads alone. */
const HOPE = { routed: 0.3, relieved: 0.2 };
/** Flows in a row that fail to move before the rest are left alone. */
const MOST_MISSES = 8;

export class Trial {
  readonly overlay: Overlay;
  readonly router: Router;
  readonly random: Random;
  /** The move is kept if it ends at or below this energy. Drawing it first lets a hopeless move end early. */
  ceiling = 0;
  /** Added to distances when choosing among neighbours, so that a distance of zero does not always win. */
  readonly shortHop: number;
  private readonly tollsFromA: Float64Array;
  private readonly tollsFromB: Float64Array;
  private scans = 0;

  constructor(overlay: Overlay, random: Random) {
    this.overlay = overlay;
    this.random = random;
    const shortest = minOf(overlay.instance.sdh.transport, (length) => length || Infinity);
    this.shortHop = shortest < Infinity ? shortest : 1;
    this.router = new Router(overlay);
    this.tollsFromA = new Float64Array(overlay.switchById.length);
    this.tollsFromB = new Float64Array(overlay.switchById.length);
  }

  /** Moves the flow to a cheaper path, if there is one. */
  improve(flow: Flow): boolean {
    const { lanes } = this.overlay;
    const paid = lanes.paidBy(flow);
    lanes.lift(flow);
    const path = this.router.find(flow, paid * (1 - 1e-9));
    lanes.land(flow, path ?? flow.path);
    return path !== null;
  }

  /**
   * Gives each flow a new path, over a new direct trunk if there is no other. Gives up once the flows so far show that
   * the move will end more than `hope` above the ceiling.
   */
  route(flows: Flow[], hope: number): boolean {
    const { overlay, router } = this;
    const { homeSwitch, switchById } = overlay;
    const paths = new Map<number, number[]>();
    const before = overlay.energy;
    shuffle(this.random, flows);
    for (let done = 1; done <= flows.length; done++) {
      const flow = flows[done - 1];
      overlay.lanes.lift(flow);
      const ends = homeSwitch[flow.from].id * switchById.length + homeSwitch[flow.to].id;
      const known = paths.get(ends);
      const path =
        known && overlay.lanes.hasRoom(known, flow)
          ? known
          : (router.find(flow, Infinity) ?? (this.joinEnds(flow) && router.find(flow, Infinity)));
      if (!path) return false;
      if (path === known) router.steps++;
      else if (overlay.switches.length < FEW_SWITCHES) paths.set(ends, path);
      overlay.lanes.land(flow, path);
      const rise = overlay.energy - before;
      const toCome = done < SAMPLE ? 0 : (rise / done) * (flows.length - done) * (rise > 0 ? TRUST : 1 / TRUST);
      // A move that starts above the ceiling counts on its flows to gain, and is not judged on the first few.
      const judged = done >= SAMPLE || before <= this.ceiling + hope;
      if (judged && before + rise + toCome > this.ceiling + hope) return false;
    }
    return true;
  }

  /** The flows that cross any of the trunks or belong to any of the groups, each once. */
  flowsOf(trunks: OverlayTrunk[], groups: number[] = []): Flow[] {
    const { lanes, flowsOfGroup } = this.overlay;
    const scan = ++this.scans;
    const found: Flow[] = [];
    const take = (flows: Flow[]): void => {
      for (const flow of flows) {
        if (flow.seen !== scan) found.push(flow);
        flow.seen = scan;
      }
    };
    for (const { id } of trunks) take(lanes.flowsOn(id));
    for (const group of groups) take(flowsOfGroup[group]);
    return found;
  }

  /** Offers a new trunk to the flows that pass its ends, those that stand to gain most first. */
  attract({ id, a, b }: OverlayTrunk): void {
    const { lanes, homeSwitch } = this.overlay;
    const { tollsFromA, tollsFromB } = this;
    this.router.tollsFrom(a, tollsFromA);
    this.router.tollsFrom(b, tollsFromB);
    const scan = ++this.scans;
    const toll = lanes.toll[2 * id];
    const hopefuls: { flow: Flow; gain: number }[] = [];
    for (const { arcs } of [a, b]) {
      for (let i = 0; i < 2 * arcs.length; i++) {
        for (const flow of lanes.members[arcs[i >> 1] ^ (i & 1)]) {
          if (flow.seen === scan || flow.pathBefore) continue;
          flow.seen = scan;
          const from = homeSwitch[flow.from].id;
          const to = homeSwitch[flow.to].id;
          const across = toll + Math.min(tollsFromA[from] + tollsFromB[to], tollsFromB[from] + tollsFromA[to]);
          const gain = lanes.paidBy(flow) / flow.mbps - (flow.twoLanes ? 2 * across : across);
          if (gain > 1e-9 * toll) hopefuls.push({ flow, gain });
        }
      }
    }
    this.router.steps += a.arcs.length + b.arcs.length + hopefuls.length;
    let misses = 0;
    for (const { flow } of hopefuls.sort((x, y) => y.gain - x.gain)) {
      if (this.improve(flow)) misses = Math.max(0, misses - 1);
      else if (++misses > MOST_MISSES) break;
    }
  }

  /** Moves flows off the lanes that the move has filled beyond capacity. */
  relieve(): void {
    const { lanes } = this.overlay;
    for (let i = 0, touched = lanes.touched.length; i < touched; i++) {
      const lane = lanes.touched[i];
      if (!lanes.isOver(lane) || !lanes.grew(lane)) continue;
      let misses = 0;
      for (const flow of shuffle(this.random, lanes.flowsOn(lane >> 1))) {
        if (!lanes.isOver(lane) || (!this.improve(flow) && ++misses >= MOST_MISSES)) break;
      }
    }
  }

  /** Removes the trunks that the move has emptied, and gives the others it has touched their best rate. */
  rightSize(): boolean {
    const { overlay } = this;
    const { lanes, trunkById, instance } = overlay;
    for (let i = 0, touched = lanes.touched.length; i < touched; i++) {
      const trunk = trunkById[lanes.touched[i] >> 1];
      if (trunk.removed || trunk.locked) continue;
      if (lanes.load[2 * trunk.id] + lanes.load[2 * trunk.id + 1] < 1e-6 && !lanes.flowsOn(trunk.id).length) {
        overlay.removeTrunk(trunk);
        overlay.roster.closeIfIdle(trunk.a);
        overlay.roster.closeIfIdle(trunk.b);
      } else if (instance.rates.length > 1 && !setBestRate(overlay, trunk)) return false;
    }
    return true;
  }

  /** The closing steps of a move. `scale` is the cost of what it changed, and says how much they may be expected to mend. */
  finish(scale: number): boolean {
    const { overlay } = this;
    if (!this.rightSize()) return false;
    if (overlay.energy > this.ceiling && overlay.energy < this.ceiling + HOPE.relieved * scale) this.relieve();
    return true;
  }

  /** Completes a move that has removed and added these trunks, and perhaps changed the paths open to these groups. */
  rewired(removed: OverlayTrunk[], added: (OverlayTrunk | null)[], groups: number[] = []): boolean {
    let scale = 0;
    for (const trunk of added) {
      if (!trunk) return false;
      scale = Math.max(scale, trunk.cost);
    }
    for (const trunk of removed) scale = Math.max(scale, trunk.cost);
    const hope = groups.length || added.length > 2 ? Infinity : HOPE.routed * scale;
    if (!this.route(this.flowsOf(removed, groups), hope)) return false;
    for (const trunk of added) this.attract(trunk as OverlayTrunk);
    for (const { a, b } of removed) {
      this.overlay.roster.closeIfIdle(a);
      this.overlay.roster.closeIfIdle(b);
    }
    return this.finish(scale);
  }

  /** The smallest rate that carries `mbps`, or the largest. */
  rateFor(mbps: number): number {
    const { capacityMbps } = this.overlay;
    const rate = capacityMbps.findIndex((capacity) => capacity >= mbps);
    return rate < 0 ? capacityMbps.length - 1 : rate;
  }

  /** Adds a trunk of the rate, or of the next lower one that the SDH network can carry there. */
  join(a: OverlaySwitch, b: OverlaySwitch, rate: number): OverlayTrunk | null {
    if (!this.overlay.mayJoin(a, b)) return null;
    return this.overlay.addTrunk(a, b, rate) ?? (rate > 0 ? this.join(a, b, rate - 1) : null);
  }

  private joinEnds({ from, to, mbps }: Flow): OverlayTrunk | null {
    const { homeSwitch } = this.overlay;
    return this.join(homeSwitch[from], homeSwitch[to], this.rateFor(mbps));
  }
}
