/**
 * Fits whole connections into fixed trunks by negotiated congestion (McMurchie and Ebeling, "PathFinder"). A connection
 * may overload a trunk at a penalty, which grows for as long as the trunk stays overloaded, so that those with another
 * way make room. Only connections on overloaded trunks ever move. A heuristic: it may miss a routing that fits.
 */
import { minOf } from '../arrays.ts';
import { TOLERANCE, type Graph } from '../sdh/network.ts';
import { cheapestPath } from './paths.ts';

/** A demand between two switches; `mbps` is per connection. */
export interface Traffic {
  demand: number;
  from: number;
  to: number;
  mbps: number;
  duplex: boolean;
}

export interface Flow {
  readonly traffic: Traffic;
  readonly count: number;
  readonly arcs: number[];
}

/** In hops: at first, any likely detour is better than an overload. */
const FIRST_PENALTY = 30;
const PENALTY_STEP = 10;
/** Effort is counted in arcs priced, not in time, so that an edit gives the same plan on any machine. */
const MOST_STEPS = 8_000_000;
const MOST_ROUNDS_WITHOUT_GAIN = 150;

export class Negotiation {
  private flows = new Map<string, Flow>();
  private readonly graph: Graph;
  private readonly maxHops: number;
  /** Per arc, in Mbit/s; negative when overloaded. */
  private readonly room: Float64Array;
  private readonly penalty: Float64Array;
  private steps = 0;

  /** `usableMbps` is per arc. */
  constructor(graph: Graph, usableMbps: number[], maxHops: number) {
    this.graph = graph;
    this.maxHops = maxHops;
    this.room = Float64Array.from(usableMbps);
    this.penalty = this.room.map(() => FIRST_PENALTY);
  }

  /** Puts connections on a path, or with a negative count takes them off. */
  carry(traffic: Traffic, count: number, arcs: number[]): void {
    const key = `${traffic.demand} ${arcs.join()}`;
    const total = count + (this.flows.get(key)?.count ?? 0);
    if (total) this.flows.set(key, { traffic, count: total, arcs });
    else this.flows.delete(key);
    for (const arc of arcs) {
      this.room[arc] -= count * traffic.mbps;
      if (traffic.duplex) this.room[arc ^ 1] -= count * traffic.mbps;
    }
  }

  /** Finds paths for connections, with room if there is any. They stay unrouted if no path joins their switches. */
  route(traffic: Traffic, count: number): void {
    const { from, to, mbps } = traffic;
    const price = (arc: number): number => {
      this.steps++;
      const short = mbps - this.roomOn(arc, traffic);
      return short > TOLERANCE && mbps ? 1 + this.penalty[arc] * (1 + Math.min(1, short / mbps)) : 1;
    };
    for (let left = count; left > 0;) {
      const arcs = cheapestPath(this.graph, from, to, price, this.maxHops);
      if (!arcs) return;
      const fitting = mbps ? Math.floor((this.roomAlong(arcs, traffic) + TOLERANCE) / mbps) : left;
      const placed = fitting > 0 ? Math.min(left, fitting) : Math.ceil(left / 2);
      this.carry(traffic, placed, arcs);
      left -= placed;
    }
  }

  /** Moves connections until nothing is overloaded or the effort is spent. Gives the least overloaded state it met. */
  settle(): Flow[] {
    let best = { flows: [...this.flows.values()], overloadMbps: this.overloadMbps() };
    this.steps = 0;
    for (let idle = 0, round = 0; best.overloadMbps && idle < MOST_ROUNDS_WITHOUT_GAIN; idle++, round++) {
      if (this.steps > MOST_STEPS) break;
      this.relieve(round);
      const overloadMbps = this.overloadMbps();
      if (overloadMbps < best.overloadMbps - TOLERANCE)
        [best, idle] = [{ flows: [...this.flows.values()], overloadMbps }, 0];
      this.room.forEach((room, arc) => {
        if (room < -TOLERANCE) this.penalty[arc] = this.penalty[arc ^ 1] += PENALTY_STEP;
      });
    }
    return best.flows;
  }

  private relieve(round: number): void {
    const crowded = [...this.flows.values()].filter(({ traffic, arcs }) => this.roomAlong(arcs, traffic) < -TOLERANCE);
    this.steps += this.flows.size;
    // Long paths waste most room, and go first. Every other round the order is by age, so that each gets its turn.
    if (round % 2 === 0) crowded.sort((a, b) => b.arcs.length - a.arcs.length);
    for (const { traffic, count, arcs } of crowded) {
      const excess = -this.roomAlong(arcs, traffic) - TOLERANCE;
      if (excess <= 0 || !traffic.mbps || this.steps > MOST_STEPS) continue;
      const lifted = Math.min(count, Math.ceil(excess / traffic.mbps));
      this.carry(traffic, -lifted, arcs);
      this.route(traffic, lifted);
    }
  }

  private roomOn(arc: number, { duplex }: Traffic): number {
    return duplex ? Math.min(this.room[arc], this.room[arc ^ 1]) : this.room[arc];
  }

  private roomAlong(arcs: number[], traffic: Traffic): number {
    return minOf(arcs, (arc) => this.roomOn(arc, traffic));
  }

  private overloadMbps(): number {
    return this.room.reduce((total, room) => (room < -TOLERANCE ? total - room : total), 0);
  }
}
