/** How much a design may put on each trunk port, learned from the ports that miss their targets. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { lookUp } from '../../model/cost.ts';
import { sum } from '../../model/numbers.ts';
import { cellsPerMs, type PortPerformance } from '../../model/performance.ts';
import type { Plan } from '../../model/plan.ts';
import { byId, designRules, type Scenario } from '../../model/scenario.ts';
import { maxOf } from '../../planning/arrays.ts';
import type { Instance } from '../../planning/instance.ts';
import type { SwitchSite } from '../../planning/locks.ts';
import { mixOf } from '../port/mix.ts';
import { PortQueue } from '../port/port-queue.ts';
import { portKey, portNetwork, sourcesAt, type Port } from '../ports.ts';

const HALVINGS = 5;
/** A port that fails again loses at least this share of its load, and more each time, so that the rounds end. */
const LEAST_CUT = 0.01;

const keyOf = (from: SwitchSite, to: SwitchSite, rate: number): string =>
  [from.node, from.transit, to.node, to.transit, rate].join();

/** About the largest share of its connections, of each kind alike, with which a port meets its targets. */
function bearableShare(scenario: Scenario, port: Port, { lossTarget, delayTargetMs }: PortPerformance): number {
  const sources = sourcesAt(scenario, port).sort((a, b) => b.peakMbps - a.peakMbps);
  const line = cellsPerMs(port.payloadMbps);
  const mostMs = delayTargetMs ?? Infinity;
  const canBeLate = (port.bufferCells + 1) / line > mostMs;
  let [low, high] = [0, 1];
  for (let step = 0; step < HALVINGS; step++) {
    const share = (low + high) / 2;
    let owed = 0;
    const kept = sources.map((source) => {
      const count = Math.max(0, Math.round((owed += share * source.count)));
      owed -= count;
      return { ...source, count };
    });
    const queue = new PortQueue(mixOf(kept.filter(({ count }) => count)), line);
    const late = canBeLate && queue.figuresAt(port.bufferCells).delay999Ms > mostMs;
    if (!late && queue.lossAt(port.bufferCells) <= (lossTarget ?? 1)) low = share;
    else high = share;
  }
  return (low + high) / 2;
}

export class PortLimits {
  readonly #instance: Instance;
  readonly #tightened = new Map<string, { mbps: number; times: number }>();
  /** The loads with which the latest plan's other ports pass. */
  #passing = new Map<string, number>();
  /** Per rate, for a port that has not been tried: the mean limit of those that have. */
  #usualMbps: number[];

  constructor(instance: Instance) {
    this.#instance = instance;
    this.#usualMbps = instance.rates.map(({ usableMbps }) => usableMbps);
  }

  get count(): number {
    return this.#tightened.size;
  }

  /** The instance under these limits, as they stand at any time. */
  get instance(): Instance {
    return {
      ...this.#instance,
      portLimitMbps: (from, to, rate) => {
        const key = keyOf(from, to, rate);
        return this.#tightened.get(key)?.mbps ?? Math.max(this.#passing.get(key) ?? 0, this.#usualMbps[rate]);
      },
    };
  }

  learn(plan: Plan, results: PortPerformance[]): void {
    const { scenario, rates } = this.#instance;
    const rules = designRules(scenario);
    const [switches, nodes] = [byId(plan.switches), new Map(scenario.nodes.map(({ id }, node) => [id, node]))];
    const siteOf = (id: string): SwitchSite => {
      const { node, role } = lookUp(switches, id);
      return { node: lookUp(nodes, node), transit: role === 'transit' };
    };
    const resultAt = new Map(results.map((result) => [portKey(result), result]));
    const limitsByRate = rates.map((): number[] => []);
    this.#passing = new Map();
    for (const port of portNetwork(scenario, plan).ports) {
      if (port.place.toward === undefined) continue;
      const rate = rates.findIndex(({ id }) => id === port.rate);
      const key = keyOf(siteOf(port.place.switch), siteOf(port.place.toward), rate);
      const eachMbps = (demand: number): number => connectionMbps(scenario.demands[demand], rules);
      const loadMbps = sum(port.connections, ([demand, count]) => count * eachMbps(demand));
      const result = lookUp(resultAt, portKey(port.place));
      if (result.status === 'meets') this.#passing.set(key, Math.max(loadMbps, this.#passing.get(key) ?? 0));
      else {
        const { mbps, times } = this.#tightened.get(key) ?? { mbps: Infinity, times: 0 };
        const share = Math.min(bearableShare(scenario, port, result), 1 - LEAST_CUT * (times + 1));
        // A connection that fails even alone must leave this port. Any other may stay.
        const oneMbps = result.connections > 1 ? maxOf(port.connections.keys(), eachMbps) : 0;
        this.#tightened.set(key, { mbps: Math.min(mbps, Math.max(oneMbps, share * loadMbps)), times: times + 1 });
      }
      limitsByRate[rate].push(this.#tightened.get(key)?.mbps ?? this.#usualMbps[rate]);
    }
    this.#usualMbps = limitsByRate.map((limits, rate) =>
      limits.length ? sum(limits, (mbps) => mbps) / limits.length : this.#usualMbps[rate],
    );
  }
}
