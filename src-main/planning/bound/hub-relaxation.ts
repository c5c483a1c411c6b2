/**
 * A Lagrangian relaxation for networks with too many pairs of sites to give each its trunks. Traffic pays the lowest
 * price per Mbit/s over the shortest route between its two switches, and for their ports: a hub location problem. Each
 * demand picks its two switches on its own, and that they are those of its users is priced instead of kept.
 *
 * A demand chooses among the sites near each user, and one more that stands for all the others. That one counts as the
 * user's own node, and the user is refunded the way from there to its switch, which the triangle inequality allows.
 */
import { memo, minOf, range } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import { finiteMetric } from './carrying.ts';
import { anchorsOf } from './commodities.ts';
import { trunkCapacities } from './site-pairs.ts';
import { Multipliers, SiteRelaxation, type Branch } from './site-relaxation.ts';

/** How far a demand's multipliers may have to go, in what it pays from a user to the last of its near sites. */
const SCALE = 0.3;

export class HubRelaxation extends SiteRelaxation {
  readonly multipliers: Multipliers[];
  /** Per demand, end and choice. */
  private readonly agreement: Multipliers;
  /** Per end of a demand. The two ends follow each other. */
  private readonly ends: number[] = [];
  /** Per demand, the mean of its two directions, which the busier one is no less than. */
  private readonly mbps: number[] = [];
  /** Per group. Choice 0 stands for the far sites. */
  private readonly choiceCount: number;
  /** Per group and choice: its node, its site (−1 for choice 0), its multipliers' sum, and the share homed there. */
  private readonly nodes: Int32Array;
  private readonly sites: Int32Array;
  private readonly charges: Float64Array;
  private readonly homed: Float64Array;
  /** Per site and group: its choice, and its access lines less any refund. */
  private readonly choices: Uint8Array;
  private readonly costs: Float64Array;
  private readonly distances: Float64Array[];
  /** The lowest of any rate, per Mbit/s carried. */
  private readonly lowest: Record<'g1' | 'g2' | 'lineMbps', number>;

  constructor(instance: Instance, nearSites: number) {
    super(instance);
    const { candidates, groups, rates, demands, sdh } = instance;
    const capacities = trunkCapacities(instance);
    const [g1, g2, lineMbps] = (['g1', 'g2', 'lineMbps'] as const).map((field) =>
      minOf(rates.keys(), (r) => rates[r][field] / capacities[r]),
    );
    this.lowest = { g1, g2, lineMbps };
    const mbpsAt = new Float64Array(groups.length);
    const merged = new Map<number, number>();
    for (const { from, to, count, mbps, duplex } of demands) {
      const mean = count * mbps * (duplex ? 1 : 0.5);
      if (from === to || !mean) continue;
      const key = Math.min(from, to) * groups.length + Math.max(from, to);
      this.mbps[memo(merged, key, () => (this.ends.push(from, to), this.mbps.push(0) - 1))] += mean;
      mbpsAt[from] += mean;
      mbpsAt[to] += mean;
    }

    this.distances = range(sdh.nodeCount).map(finiteMetric(instance));
    const width = (this.choiceCount = 1 + Math.min(nearSites, candidates.length));
    this.nodes = new Int32Array(groups.length * width);
    this.sites = new Int32Array(this.nodes.length);
    this.charges = new Float64Array(this.nodes.length);
    this.homed = new Float64Array(this.nodes.length);
    this.choices = new Uint8Array(candidates.length * groups.length);
    this.costs = new Float64Array(this.choices.length);
    const nearest = new Map<number, number[]>();
    for (const [group, anchor] of anchorsOf(instance).entries()) {
      const way = (site: number): number => this.distances[anchor][candidates[site]];
      const near = memo(nearest, anchor, () =>
        range(candidates.length)
          .sort((a, b) => way(a) - way(b))
          .slice(0, width - 1),
      );
      this.sites.set([-1, ...near], group * width);
      this.nodes.set([anchor, ...near.map((site) => candidates[site])], group * width);
      near.forEach((site, i) => (this.choices[site * groups.length + group] = i + 1));
      for (let site = 0, at = group; site < candidates.length; site++, at += groups.length)
        this.costs[at] = this.access[group][site] - (this.choices[at] ? 0 : g1 * mbpsAt[group] * way(site));
    }
    this.agreement = new Multipliers(this.ends.length * width);
    this.multipliers = [this.agreement, this.homing, this.ports, this.regions];
    this.start();
  }

  /** Each end starts with half of what its choice changes in the way to the other user. */
  private start(): void {
    const { ends, nodes, distances, choiceCount: width, agreement, lowest } = this;
    const reach = sum(ends, (group) => distances[nodes[group * width]][nodes[(group + 1) * width - 1]]) / ends.length;
    for (const [end, group] of ends.entries()) {
      const [own, other] = [group, ends[end ^ 1]].map((g) => distances[nodes[g * width]]);
      const mbps = this.mbps[end >> 1];
      for (let i = 0; i < width; i++) {
        const node = nodes[group * width + i];
        agreement.values[end * width + i] =
          (mbps * lowest.g1 * (other[node] - own[node] - other[nodes[group * width]])) / 2;
        agreement.scales[end * width + i] = SCALE * mbps * (lowest.g1 * reach + lowest.g2);
      }
    }
    this.addUpCharges();
    this.startHoming();
  }

  private addUpCharges(): void {
    const { ends, choiceCount: width, charges } = this;
    const { values } = this.agreement;
    charges.fill(0);
    for (let end = 0; end < ends.length; end++)
      for (let i = 0; i < width; i++) charges[ends[end] * width + i] += values[end * width + i];
  }

  protected homingCost(group: number, site: number): number {
    const at = site * this.access.length + group;
    return this.costs[at] + this.charges[group * this.choiceCount + this.choices[at]];
  }

  protected home(group: number, site: number, share: number): void {
    this.homed[group * this.choiceCount + this.choices[site * this.access.length + group]] += share;
  }

  solve(branch: Branch): number {
    const { ends, choiceCount: width, homed } = this;
    const { excess } = this.agreement;
    for (const multipliers of this.multipliers) multipliers.excess.fill(0);
    homed.fill(0);
    this.addUpCharges();
    let total = this.solveSites(branch, new Float64Array(this.open.length));
    for (let end = 0; end < ends.length; end++)
      for (let i = 0; i < width; i++) excess[end * width + i] = homed[ends[end] * width + i];
    const perCrossing = this.ports.values.map(
      (price) => this.lowest.g2 / 2 + (price * this.lowest.lineMbps) / this.portUnitMbps,
    );
    const crossing = new Float64Array(width);
    for (let demand = 0; demand < this.mbps.length; demand++) total += this.solveDemand(demand, perCrossing, crossing);
    return total;
  }

  /** `perCrossing` is what a Mbit/s pays at a site where its trunks end. `crossing` is room to work in. */
  private solveDemand(demand: number, perCrossing: Float64Array, crossing: Float64Array): number {
    const { choiceCount: width, nodes, sites, distances, lowest } = this;
    const { values, excess } = this.agreement;
    const mbps = this.mbps[demand];
    const perDistance = mbps * lowest.g1;
    const from = this.ends[2 * demand] * width;
    const to = this.ends[2 * demand + 1] * width;
    const first = 2 * demand * width;
    const second = first + width;
    for (let k = 1; k < width; k++) crossing[k] = mbps * perCrossing[sites[to + k]];
    let best = Infinity;
    let bestI = 0;
    let bestK = 0;
    for (let i = 0; i < width; i++) {
      const site = sites[from + i];
      const row = distances[nodes[from + i]];
      const leaving = i ? mbps * perCrossing[site] : 0;
      for (let k = 0; k < width; k++) {
        let value = perDistance * row[nodes[to + k]] - values[first + i] - values[second + k];
        if (value >= best) continue;
        if (i && k && site !== sites[to + k]) value += leaving + crossing[k];
        if (value >= best) continue;
        best = value;
        bestI = i;
        bestK = k;
      }
    }
    excess[first + bestI]--;
    excess[second + bestK]--;
    if (bestI && bestK && sites[from + bestI] !== sites[to + bestK]) {
      this.ports.excess[sites[from + bestI]] += (mbps * lowest.lineMbps) / this.portUnitMbps;
      this.ports.excess[sites[to + bestK]] += (mbps * lowest.lineMbps) / this.portUnitMbps;
    }
    return best;
  }
}
