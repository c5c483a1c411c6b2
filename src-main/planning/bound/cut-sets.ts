/**
 * Cut-set inequalities for users at known sites: the trunks that leave a set of sites must carry the traffic that
 * leaves it, and that which enters it. Trunks are whole, so the sum is rounded up (mixed-integer rounding, as in Raack,
 * Koster, Orlowski and Wessäly, "On cut-based inequalities for capacitated network design polyhedra").
 */
import { range } from '../../support/collections.ts';
import { seededRandom, type Random } from '../../support/random.ts';
import type { GroupDemand } from '../network/instance.ts';
import type { SitePair } from './site-pairs.ts';

/** Over the pairs with one site inside, the trunks of each rate times its weight add up to `min` or more. */
export interface CutSet {
  inside: Uint8Array;
  /** The pairs that have failed, and do not count. */
  down: number[];
  weights: number[];
  min: number;
  violation: number;
}

const MIN_VIOLATION = 0.01;
/** A set grows by the site that gives the most violated inequality, give or take this much. */
const NOISE = 0.3;

/** From each site to each other. */
export function trafficMatrix(
  demands: GroupDemand[],
  sites: number,
  siteOf: (group: number) => number,
): Float64Array[] {
  const matrix = range(sites).map(() => new Float64Array(sites));
  for (const { from, to, count, mbps, duplex } of demands) {
    if (from === to) continue;
    matrix[siteOf(from)][siteOf(to)] += count * mbps;
    if (duplex) matrix[siteOf(to)][siteOf(from)] += count * mbps;
  }
  return matrix;
}

interface CutOptions {
  down?: number[];
  /** Whether the traffic must still fit when any one pair fails, which takes at least one trunk out of the cut. */
  losesOne?: boolean;
  random?: Random;
}

export class CutSets {
  private readonly pairs: SitePair[];
  readonly capacities: number[];
  /** From each site to each other. */
  readonly mbps: Float64Array[];
  private readonly down: number[];
  private readonly losesOne: boolean;
  private readonly random: Random;

  constructor(pairs: SitePair[], capacities: number[], mbps: Float64Array[], options: CutOptions = {}) {
    this.pairs = pairs;
    this.capacities = capacities;
    this.mbps = mbps;
    this.down = options.down ?? [];
    this.losesOne = options.losesOne ?? false;
    this.random = options.random ?? seededRandom(1);
  }

  /** Inequalities that the trunk counts, per pair and rate, violate. The search is greedy, and may miss some. */
  violatedBy(counts: Float64Array, seeds: Iterable<number> = this.mbps.keys()): CutSet[] {
    const { mbps, pairs, capacities } = this;
    const [sites, rates] = [mbps.length, capacities.length];
    const trunks = mbps.map(() => new Float64Array(sites * rates));
    for (const [p, { a, b }] of pairs.entries()) {
      if (a === b || this.down.includes(p)) continue;
      for (let r = 0; r < rates; r++) trunks[a][b * rates + r] = trunks[b][a * rates + r] += counts[p * rates + r];
    }
    const found = new Map<string, CutSet>();
    for (const seed of seeds) {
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
    return { inside, down: this.down, ...this.round(Float64Array.of(...crossing.subarray(0, -2), out, into)) };
  }

  /** The most violated of the inequalities that count capacity in trunks of one rate. */
  private round(crossing: Float64Array): Omit<CutSet, 'inside' | 'down'> {
    const { capacities } = this;
    const mbps = Math.max(crossing[capacities.length], crossing[capacities.length + 1]) * (1 - 1e-13);
    let best = { weights: capacities, min: 0, violation: -Infinity };
    for (const unit of capacities) {
      const units = Math.ceil(mbps / unit);
      const rest = mbps / unit - (units - 1);
      const weights = capacities.map((capacity) =>
        Math.min(units, Math.floor(capacity / unit) + Math.min(1, Math.max(1e-6, ((capacity / unit) % 1) / rest))),
      );
      const min = this.losesOne ? units + Math.min(...weights) : units;
      let violation = min;
      for (let r = 0; r < weights.length; r++) violation -= weights[r] * crossing[r];
      violation /= weights[weights.length - 1] || 1;
      if (violation > best.violation) best = { weights, min, violation };
    }
    return best;
  }
}
