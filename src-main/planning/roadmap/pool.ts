/** Candidate networks for each year, and the cheapest sequence of them. Whether a network is valid does not depend on the year before. */
import { assetsOf, homeNodes } from '../../model/assets.ts';
import { annuity, pricing } from '../../model/cost.ts';
import type { Plan } from '../../model/plan.ts';
import { discountFactor } from '../../model/roadmap.ts';
import type { Existing, Scenario } from '../../model/scenario.ts';
import { memo, minBy } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';

/** What the price of going from one network to the next depends on. */
interface Holdings {
  assets: Map<string, { count: number; oneOff: number; access: boolean }>;
  homes: Map<string, string>;
  perYear: number;
}

export interface Candidate extends Holdings {
  year: number;
  /** Valid in its year. Its cost is that of whatever scenario it was designed for. */
  plan: Plan;
}

export interface Sequence {
  presentValue: number;
  steps: Candidate[];
}

/** A year keeps no more candidates than this, and fewer where plans are so large that memory counts. */
const MAX_CANDIDATES = 60;
const MIN_CANDIDATES = 6;
const MAX_POOL_PVCS = 1_000_000;

function holdingsOf(year: Scenario, network: Existing): Holdings {
  // Assets have keys only where something is in service.
  const scenario = { ...year, existing: {} };
  const [{ price }, assets] = [pricing(scenario), new Map() as Holdings['assets']];
  let perYear = 0;
  for (const asset of assetsOf(scenario, network)) {
    const each = price(asset);
    memo(assets, asset.key, () => ({ count: 0, oneOff: each.oneOff, access: asset.kind === 'access' })).count +=
      asset.count;
    perYear += asset.count * each.perYear;
  }
  return { assets, homes: homeNodes(network), perYear };
}

export const candidateOf = (scenario: Scenario, year: number, plan: Plan): Candidate => ({
  ...holdingsOf(scenario, plan),
  year,
  plan,
});

function isSame(one: Holdings, other: Holdings): boolean {
  if (one.assets.size !== other.assets.size) return false;
  for (const [key, { count }] of one.assets) if (other.assets.get(key)?.count !== count) return false;
  for (const [user, node] of one.homes) if (other.homes.get(user) !== node) return false;
  return true;
}

/** Whether the sequence changes nothing after year 0 but the ports and lines of users that grow, join or leave. */
export function isBuiltAtOnce([first, ...later]: Candidate[]): boolean {
  const equipment = ({ assets }: Holdings): string =>
    [...assets]
      .flatMap(([key, { count, access }]) => (access ? [] : `${count} ${key}`))
      .sort()
      .join();
  const built = equipment(first);
  return later.every(
    (step) =>
      equipment(step) === built && [...step.homes].every(([user, node]) => (first.homes.get(user) ?? node) === node),
  );
}

export class Pool {
  private readonly years: Candidate[][];
  private readonly scenario: Scenario;
  private readonly today: Holdings;
  private readonly limit: number;
  private readonly oneOffs = new WeakMap<Holdings, WeakMap<Holdings, number>>();

  constructor(years: Scenario[]) {
    [this.scenario] = years;
    this.years = years.map(() => []);
    this.today = holdingsOf(this.scenario, this.scenario.existing ?? {});
    const affordable = MAX_POOL_PVCS / sum(years, ({ demands }) => demands.length + 1);
    this.limit = Math.max(MIN_CANDIDATES, Math.min(MAX_CANDIDATES, Math.floor(affordable)));
  }

  /** Those that lie on the dearest sequences make room, unless planning year by year would choose them. */
  add(candidates: Candidate[]): void {
    for (const candidate of candidates) {
      const known = this.years[candidate.year];
      if (!known.some((other) => isSame(candidate, other))) known.push(candidate);
    }
    if (this.years.every(({ length }) => length <= this.limit)) return;
    const [upTo, after] = [this.cheapestUpTo(), new Map<Candidate, number>()];
    const spared = new Set(this.yearByYear());
    const through = (step: Candidate): number =>
      spared.has(step) ? -1 : (upTo.get(step)?.presentValue ?? 0) + (after.get(step) ?? 0);
    for (let year = this.years.length - 1; year >= 0; year--) {
      const later = this.years[year + 1] ?? [];
      for (const step of this.years[year]) {
        const ways = later.map((next) => this.spending(step, next) + (after.get(next) ?? 0));
        after.set(step, ways.length ? Math.min(...ways) : 0);
      }
      this.years[year].sort((a, b) => through(a) - through(b)).splice(this.limit);
    }
  }

  presentValue(steps: Candidate[]): number {
    return sum(steps, (step) => this.spending(steps[step.year - 1] ?? this.today, step));
  }

  /** Undefined until every year has a candidate. */
  cheapest(): Sequence | undefined {
    const upTo = this.cheapestUpTo();
    const whole = this.years[this.years.length - 1].flatMap((last) => upTo.get(last) ?? []);
    return minBy(whole, ({ presentValue }) => presentValue);
  }

  /** The sequence in which each year takes what is cheapest if it stays to the end, with no thought of later traffic. */
  yearByYear(): Candidate[] | undefined {
    const steps: Candidate[] = [];
    for (const [year, candidates] of this.years.entries()) {
      const remaining = annuity({ horizon: { ...this.scenario.horizon, years: this.years.length - year } });
      const step = minBy(candidates, (it) => this.oneOff(steps.at(-1) ?? this.today, it) + remaining * it.perYear);
      if (!step) return undefined;
      steps.push(step);
    }
    return steps;
  }

  /** By dynamic programming, the cheapest sequence that ends in each candidate. */
  private cheapestUpTo(): Map<Candidate, Sequence> {
    const upTo = new Map<Candidate, Sequence>();
    let earlier: Sequence[] = [{ presentValue: 0, steps: [] }];
    for (const candidates of this.years) {
      for (const step of candidates) {
        const after = ({ presentValue, steps }: Sequence): number =>
          presentValue + this.spending(steps.at(-1) ?? this.today, step);
        const best = minBy(earlier, after);
        if (best) upTo.set(step, { presentValue: after(best), steps: [...best.steps, step] });
      }
      earlier = candidates.flatMap((step) => upTo.get(step) ?? []);
    }
    return upTo;
  }

  /** The present value of all that is paid in the step's year. */
  private spending(before: Holdings, step: Candidate): number {
    return discountFactor(this.scenario, step.year) * (this.oneOff(before, step) + step.perYear);
  }

  private oneOff(before: Holdings, after: Holdings): number {
    const known = this.oneOffs.get(after) ?? new WeakMap<Holdings, number>();
    let total = known.get(before);
    if (total !== undefined) return total;
    total = 0;
    for (const [key, { count, oneOff }] of after.assets)
      total += Math.max(0, count - (before.assets.get(key)?.count ?? 0)) * oneOff;
    const { perMove = 0 } = this.scenario.cost;
    for (const [user, node] of after.homes) if ((before.homes.get(user) ?? node) !== node) total += perMove;
    this.oneOffs.set(after, known.set(before, total));
    return total;
  }
}
