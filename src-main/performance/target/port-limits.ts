/** How much a design may put on each trunk port, learned from the ports that miss their targets. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { designRules } from '../../model/design-rules.ts';
import { cellsPerMs } from '../../model/performance.ts';
import type { Plan } from '../../model/plan.ts';
import type { Instance } from '../../planning/network/instance.ts';
import type { SwitchSite } from '../../planning/network/locks.ts';
import { mixOf } from '../../queueing/port/mix.ts';
import { PortQueue } from '../../queueing/port/port-queue.ts';
import { byId, lookUp, maxOf } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import type { JudgedPort } from '../evaluate.ts';

const HALVINGS = 5;
/** A port that fails again loses at least this share of its load, and more each time, so that the rounds end. */
const MIN_CUT = 0.01;

const keyOf = (from: SwitchSite, to: SwitchSite, rate: number): string =>
  [from.node, from.transit, to.node, to.transit, rate].join();

/** About the largest share of its connections, of each kind alike, with which a port meets its targets. */
function bearableShare({ port, sources, lossTargets, delayTargetsMs }: JudgedPort): number {
  const largestFirst = [...sources.keys()].sort((a, b) => sources[b].peakMbps - sources[a].peakMbps);
  const line = cellsPerMs(port.payloadMbps);
  const canBeLate = delayTargetsMs.some((ms) => (port.bufferCells + 1) / line > ms);
  let [low, high] = [0, 1];
  for (let step = 0; step < HALVINGS; step++) {
    const share = (low + high) / 2;
    const kept = sources.map((source) => ({ ...source }));
    let owed = 0;
    for (const s of largestFirst) {
      kept[s].count = Math.max(0, Math.round((owed += share * sources[s].count)));
      owed -= kept[s].count;
    }
    const queue = new PortQueue(mixOf(kept), line);
    const within = (figures: number[], targets: number[]): boolean =>
      figures.every((figure, s) => !kept[s].count || figure <= targets[s]);
    const delaysMs = (): number[] => queue.figuresAt(port.bufferCells).sources.map(({ delay999Ms }) => delay999Ms);
    if (
      within(queue.sourceLossesAt(port.bufferCells), lossTargets) &&
      (!canBeLate || within(delaysMs(), delayTargetsMs))
    )
      low = share;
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

  learn(plan: Plan, judged: JudgedPort[]): void {
    const { scenario, rates } = this.#instance;
    const rules = designRules(scenario);
    const [switches, nodes] = [byId(plan.switches), new Map(scenario.nodes.map(({ id }, node) => [id, node]))];
    const siteOf = (id: string): SwitchSite => {
      const { node, role } = lookUp(switches, id);
      return { node: lookUp(nodes, node), transit: role === 'transit' };
    };
    const limitsByRate = rates.map((): number[] => []);
    this.#passing = new Map();
    for (const result of judged) {
      const { port } = result;
      if (port.place.toward === undefined) continue;
      const rate = rates.findIndex(({ id }) => id === port.rate);
      const key = keyOf(siteOf(port.place.switch), siteOf(port.place.toward), rate);
      const eachMbps = (demand: number): number => connectionMbps(scenario.demands[demand], rules);
      const loadMbps = sum(port.connections, ([demand, count]) => count * eachMbps(demand));
      if (result.status === 'meets') this.#passing.set(key, Math.max(loadMbps, this.#passing.get(key) ?? 0));
      else {
        const { mbps, times } = this.#tightened.get(key) ?? { mbps: Infinity, times: 0 };
        const share = Math.min(bearableShare(result), 1 - MIN_CUT * (times + 1));
        // A connection that fails even alone must leave this port. Any other may stay.
        const oneMbps = sum(result.sources, ({ count }) => count) > 1 ? maxOf(port.connections.keys(), eachMbps) : 0;
        this.#tightened.set(key, { mbps: Math.min(mbps, Math.max(oneMbps, share * loadMbps)), times: times + 1 });
      }
      limitsByRate[rate].push(this.#tightened.get(key)?.mbps ?? this.#usualMbps[rate]);
    }
    this.#usualMbps = limitsByRate.map((limits, rate) =>
      limits.length ? sum(limits, (mbps) => mbps) / limits.length : this.#usualMbps[rate],
    );
  }
}
