/**
 * The best that trunks between two sites can earn: a continuous knapsack of commodities, in each direction, against the
 * price of capacity. A mix of trunks costs at least its fastest trunk, and the lowest price per Mbit/s up to that rate
 * for the rest. Trunks in service may join any mix, or make one of their own.
 *
 * For any dual prices per Mbit/s in the two directions that add up to no more than that price, the earnings are at
 * most the dual prices on one trunk plus what each commodity gains beyond its dual price. So they need not be exact
 * for the bound to hold, and they are read from a histogram, which is several times quicker than sorting.
 */
import type { Commodity } from './commodities.ts';
import type { Gains } from './potentials.ts';

const BINS = 128;
/** The bins below the lowest price per Mbit/s of all rates. */
const BINS_TO_PRICE = 32;

/** The commodities that gain from one direction, binned by their gain per Mbit/s. */
class Histogram {
  readonly mbps = new Float64Array(BINS + 1);
  readonly gain = new Float64Array(BINS + 1);
  /** The bins from here on are carried whole, and the bin below by the share `part`. */
  dual = 0;
  part = 0;

  /** From here on each bin holds itself and all above it. */
  accumulate(): void {
    const { mbps, gain } = this;
    for (let bin = BINS - 2; bin >= 0; bin--) {
      mbps[bin] += mbps[bin + 1];
      gain[bin] += gain[bin + 1];
    }
  }

  /** The lowest dual price, below the top bin, at which the commodities that still gain fit in the capacity. */
  dualFor(capacityMbps: number): number {
    let [low, high] = [0, BINS - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.mbps[middle] > capacityMbps) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  earnings(dual: number, binWidth: number, capacityMbps: number): number {
    return this.gain[dual] + dual * binWidth * (capacityMbps - this.mbps[dual]);
  }

  /** Carries what gains beyond the dual price, and fills what is left of the capacity from the next bin. */
  fill(dual: number, capacityMbps: number): void {
    const { mbps } = this;
    this.dual = dual;
    this.part = dual && mbps[dual] < capacityMbps ? (capacityMbps - mbps[dual]) / (mbps[dual - 1] - mbps[dual]) : 0;
    if (this.part > 1) this.part = 1;
  }

  share(bin: number): number {
    return bin >= this.dual ? 1 : bin >= this.dual - 1 ? this.part : 0;
  }
}

export interface PricedTrunk {
  rate: number;
  price: number;
}

export class TrunkKnapsack {
  /** The ports that the trunks of the last `solve` take at each end. */
  portsMbps = 0;
  private readonly mbps: Float64Array;
  private readonly perMbps: Float64Array;
  private readonly duplex: Uint8Array;
  private readonly capacities: number[];
  private readonly lines: number[];
  private readonly forward = new Histogram();
  private readonly backward = new Histogram();
  private binsPerPrice = 0;
  private binWidth = 0;
  private best = Infinity;

  /** Rates go from the smallest capacity up. */
  constructor(commodities: Commodity[], capacitiesMbps: number[], linesMbps: number[]) {
    this.mbps = Float64Array.from(commodities, ({ mbps }) => mbps);
    this.perMbps = this.mbps.map((mbps) => 1 / mbps);
    this.duplex = Uint8Array.from(commodities, ({ duplex }) => Number(duplex));
    this.capacities = capacitiesMbps;
    this.lines = linesMbps;
  }

  /**
   * A floor under the price of one or more trunks less their earnings. `prices` are those of new trunks. Each of `kept`
   * can be had once, and they go from the lowest price per Mbit/s up.
   */
  solve(gains: Gains, prices: Float64Array, kept: readonly PricedTrunk[]): number {
    const { capacities } = this;
    let lowest = Infinity;
    for (let r = 0; r < prices.length; r++) lowest = Math.min(lowest, prices[r] / capacities[r]);
    this.binWidth = lowest / BINS_TO_PRICE;
    this.binsPerPrice = Math.min(1e100, 1 / this.binWidth);
    this.sort(gains);

    this.best = Infinity;
    let cheapest = 0;
    for (let r = 0; r < prices.length; r++) {
      if (prices[r] === Infinity) continue;
      if (prices[r] / capacities[r] < prices[cheapest] / capacities[cheapest]) cheapest = r;
      this.tryMix(r, prices[r], kept, cheapest, this.dualAt(cheapest, prices[cheapest]));
    }
    for (let k = 0; k < kept.length; k++)
      this.tryMix(kept[k].rate, kept[k].price, kept.slice(k + 1), kept[k].rate, 2 * BINS);
    return this.best;
  }

  /** The highest dual price, in bins, at which such a trunk does not pay. */
  private dualAt(rate: number, price: number): number {
    return this.binWidth > 1e-100 ? Math.floor(price / this.capacities[rate] / this.binWidth + 1e-12) : 0;
  }

  /** The mixes of one given trunk, any of `kept`, and any amount of the rate `extra`, which pays beyond `maxDual`. */
  private tryMix(rate: number, price: number, kept: readonly PricedTrunk[], extra: number, maxDual: number): void {
    const { capacities, lines, forward, backward, binWidth } = this;
    let capacity = capacities[rate];
    let portsMbps = lines[rate];
    let out = forward.dualFor(capacity);
    let back = backward.dualFor(capacity);
    for (let k = 0; k < kept.length; k++) {
      const next = kept[k].rate;
      const dual = this.dualAt(next, kept[k].price);
      if (dual >= Math.min(maxDual, out + back)) break;
      const wider = capacity + capacities[next];
      const [widerOut, widerBack] = [forward.dualFor(wider), backward.dualFor(wider)];
      if (widerOut + widerBack < dual) {
        [extra, maxDual] = [next, dual];
        break;
      }
      [capacity, out, back] = [wider, widerOut, widerBack];
      portsMbps += lines[next];
    }
    // Beyond that dual price more trunks pay, and the emptier direction gets the room first.
    while (out + back > maxDual) {
      if (!back || (out && forward.mbps[out - 1] < backward.mbps[back - 1])) out--;
      else back--;
    }
    let value =
      price - forward.earnings(out, binWidth, capacities[rate]) - backward.earnings(back, binWidth, capacities[rate]);
    for (let k = 0; k < kept.length; k++)
      value += Math.min(0, kept[k].price - (out + back) * binWidth * capacities[kept[k].rate]);
    if (value >= this.best) return;
    this.best = value;
    const load = Math.max(capacity, forward.mbps[out], backward.mbps[back]);
    forward.fill(out, load);
    backward.fill(back, load);
    this.portsMbps = portsMbps + ((load - capacity) * lines[extra]) / capacities[extra];
  }

  /** The share of a commodity that the trunks of the last `solve` carry. */
  carried(c: number, gain: number): number {
    const { forward, backward } = this;
    const bin = Math.abs(gain) * this.perMbps[c] * this.binsPerPrice;
    if (this.duplex[c]) return (forward.share(bin / 2) + backward.share(bin / 2)) / 2;
    return (gain > 0 ? forward : backward).share(bin);
  }

  /** A duplex commodity has half of its gain in each direction. */
  private sort({ count, commodities, amounts }: Gains): void {
    const { mbps, perMbps, duplex, forward, backward, binsPerPrice } = this;
    const binMbps = forward.mbps.fill(0);
    const binGain = forward.gain.fill(0);
    let oneWay = 0;
    for (let i = 0; i < count; i++) {
      const c = commodities[i];
      if (c >= mbps.length) continue;
      if (!duplex[c]) {
        oneWay++;
        continue;
      }
      const gain = Math.abs(amounts[i]) / 2;
      const bin = Math.min(BINS - 1, gain * perMbps[c] * binsPerPrice) | 0;
      binMbps[bin] += mbps[c];
      binGain[bin] += gain;
    }
    backward.mbps.set(binMbps);
    backward.gain.set(binGain);
    for (let i = 0; i < count && oneWay; i++) {
      const c = commodities[i];
      if (c >= mbps.length || duplex[c]) continue;
      const side = amounts[i] > 0 ? forward : backward;
      const bin = Math.min(BINS - 1, Math.abs(amounts[i]) * perMbps[c] * binsPerPrice) | 0;
      side.mbps[bin] += mbps[c];
      side.gain[bin] += Math.abs(amounts[i]);
    }
    forward.accumulate();
    backward.accumulate();
  }
}
