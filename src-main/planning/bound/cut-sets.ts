/**
 * Cut-set inequalities for users at known sites: the trunks that leave a set of sites must carry the traffic that
 * leaves it, and that which enters it. Trunks are whole, so the sum is rounded up (mixed-integer rounding, as in Raack,
 * Koster, Orlowski and Wessäly, "On cut-based inequalities for capacitated network design polyhedra").
 */
import { range } from '../../support/collections.ts';
import { seededRandom } from '../../support/random.ts';
import type { Instance } from '../network/instance.ts';
import { trunkCapacities, type SitePair } from './site-pairs.ts';

/** Over the pairs with one site inside, the trunks of each rate times its weight add up to `min` or more. */
export interface CutSet {
  inside: Uint8Array;
  weights: number[];
  min: number;
  violation: number;
}

const MIN_VIOLATION = 0.01;
/** A set grows by the site that gives the most violated inequality, give or take this much. */
const NOISE = 0.3;

export class CutSets {
  private readonly pairs: SitePair[];
  readonly capacities: number[];
  /** From each site to each other. */
  readonly mbps: Float64Array[];
  private readonly random = seededRandom(1);

  /** Every group must be pinned. */
  constructor(instance: Instance, pairs: SitePair[]) {
    const { candidates, groups, demands } = instance;
    const sites = groups.map(({ pinnedNode }) => candidates.indexOf(pinnedNode));
    this.pairs = pairs;
    this.capacities = trunkCapacities(instance);
    this.mbps = candidates.map(() => new Float64Array(candidates.length));
    for (const { from, to, count, mbps, duplex } of demands) {
      if (from === to) continue;
      this.mbps[sites[from]][sites[to]] += count * mbps;
      if (duplex) this.mbps[sites[to]][sites[from]] += count * mbps;
    }
  }

  /** Inequalities that the trunk counts, per pair and rate, violate. The search is greedy, and may miss some. */
  violatedBy(counts: Float64Array): CutSet[] {
    const { mbps, pairs, capacities } = this;
    const [sites, rates] = [mbps.length, capacities.length];
    const trunks = mbps.map(() => new Float64Array(sites * rates));
    for (const [p, { a, b }] of pairs.entries()) {
      for (let r = 0; r < rates; r++) trunks[a][b * rates + r] = trunks[b][a * rates + r] = counts[p * rates + r];
    }
    const found = new Map<string, CutSet>();
    for (const seed of range(sites)) {
      for (const cut of this.grow(seed, trunks).slice(0, 3))
        found.set(`${cut.inside.map((flag) => flag ^ cut.inside[0]).join('')} ${cut.weights.join()}`, cut);
    }
    return [...found.values()];
  }

  /** The violated inequalities that a set meets as it grows from one site along the trunks, most violated first. */
  private grow(seed: number, trunks: Float64Array[]): CutSet[] {
    const { mbps } = this;
    const [sites, rates] = [mbps.length, this.capacities.length];
    // What crosses the cut: the trunks of each rate, the traffic out and the traffic in. And what each site would add.
    const crossing = new Float64Array(rates + 2);
    const changes = mbps.map(() => crossing.slice());
    const change = (site: number, other: number, out: number, into: number, trunk: number): void => {
      for (let r = 0; r < rates; r++) changes[site][r] += trunk * trunks[site][other * rates + r];
      changes[site][rates] += out;
      changes[site][rates + 1] += into;
    };
    for (let a = 0; a < sites; a++) for (let b = 0; b < sites; b++) change(a, b, mbps[a][b], mbps[b][a], 1);

    const inside = new Uint8Array(sites);
    const adjacent = new Uint8Array(sites);
    const trial = crossing.slice();
    const cuts: CutSet[] = [];
    for (let next = seed, size = 1; next >= 0 && size < sites; size++) {
      inside[next] = 1;
      changes[next].forEach((amount, i) => (crossing[i] += amount));
      for (let site = 0; site < sites; site++) {
        const both = mbps[site][next] + mbps[next][site];
        change(site, next, -both, -both, -2);
        for (let r = 0; r < rates; r++) if (trunks[site][next * rates + r] > 0) adjacent[site] = 1;
      }
      if (this.round(crossing).violation > MIN_VIOLATION) cuts.push(this.cutOf(inside.slice(), crossing));
      let best = -Infinity;
      next = -1;
      for (let site = 0; site < sites; site++) {
        if (inside[site] || !adjacent[site]) continue;
        for (let i = 0; i < trial.length; i++) trial[i] = crossing[i] + changes[site][i];
        const score = this.round(trial).violation + NOISE * this.random();
        if (score > best) [best, next] = [score, site];
      }
    }
    return cuts.filter(({ violation }) => violation > MIN_VIOLATION).sort((a, b) => b.violation - a.violation);
  }

  /** Adds up the traffic afresh, as the running sums have rounding errors and this one is part of a proof. */
  private cutOf(inside: Uint8Array, crossing: Float64Array): CutSet {
    const { mbps } = this;
    let [out, into] = [0, 0];
    for (let a = 0; a < mbps.length; a++) {
      for (let b = 0; b < mbps.length && inside[a]; b++) {
        if (inside[b]) continue;
        out += mbps[a][b];
        into += mbps[b][a];
      }
    }
    return { inside, ...this.round(Float64Array.of(...crossing.subarray(0, -2), out, into)) };
  }

  /** The most violated of the inequalities that count capacity in trunks of one rate. */
  private round(crossing: Float64Array): Omit<CutSet, 'inside'> {
    const { capacities } = this;
    const mbps = Math.max(crossing[capacities.length], crossing[capacities.length + 1]) * (1 - 1e-13);
    let best = { weights: capacities, min: 0, violation: -Infinity };
    for (const unit of capacities) {
      const min = Math.ceil(mbps / unit);
      const rest = mbps / unit - (min - 1);
      const weights = capacities.map((capacity) =>
        Math.min(min, Math.floor(capacity / unit) + Math.min(1, Math.max(1e-6, ((capacity / unit) % 1) / rest))),
      );
      let violation = min;
      for (let r = 0; r < weights.length; r++) violation -= weights[r] * crossing[r];
      violation /= weights[weights.length - 1] || 1;
      if (violation > best.violation) best = { weights, min, violation };
    }
    return best;
  }
}
