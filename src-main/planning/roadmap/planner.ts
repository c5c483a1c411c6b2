/**
 * Plans the years together. Passes of designs, forward and backward in time, fill a pool of networks for each year,
 * and the cheapest sequence through the pool is the roadmap. Both baselines are in the pool, so it never costs more.
 *
 * After the baselines, each pass keeps the best roadmap up to a random year. It designs there for the traffic of a
 * later year, and offers that network to the years between, whole and cut down. It then designs those years backward,
 * with what the next year has at the price of a year's interest, and the years after them forward. After each pass, the
 * switch types at each site are chosen exactly over the years.
 */
import { asExisting } from '../../editing/in-service.ts';
import type { Forecast } from '../../editing/traffic/forecast.ts';
import type { Plan } from '../../model/plan.ts';
import type { Baselines, RoadmapYear } from '../../model/roadmap.ts';
import type { Existing, Scenario } from '../../model/scenario.ts';
import { range } from '../../support/collections.ts';
import { seededRandom, type Random } from '../../support/random.ts';
import type { NoPlan } from '../run.ts';
import { candidateOf, isBuiltAtOnce, Pool, type Candidate, type Sequence } from './pool.ts';
import { pricedBefore, withSwitchesSized } from './prices.ts';
import { planFor, type DesignStep, type FitStep, type Fitted } from './steps.ts';

/** What the planner needs from outside. A step gives null if it was ended before it had an answer. */
export interface RoadmapControl {
  seed: number;
  /** How many steps may run at once. */
  threads: number;
  /** Of each design. With these and no deadline, the seed reproduces the roadmap. */
  iterations?: number;
  secondsLeft(): number;
  stopped(): boolean;
  stage(name: string): void;
  /** `needed`: it must go on past the deadline until it has a plan. */
  design(step: DesignStep, limits: { seconds: number; seed: number; needed: boolean }): Promise<Plan | NoPlan | null>;
  fit(step: FitStep): Promise<Fitted | null>;
}

/** One pass: its random choices, the time of each design, and the networks that it has found. */
interface Pass {
  random: Random;
  seconds: number;
  needed: boolean;
  found: Candidate[];
}

/** The share of the time for the two baselines. */
const OPENING_SHARE = 0.45;
/** Where first plans are slow, the search year by year takes no more than this share of the time that they leave. */
const MAX_BASELINE_SHARE = 0.6;
/** A design that has no network to start from gets this many times as long as the others. */
const AFRESH = 4;
/** After the opening, each thread has time for about this many designs for each year. */
const DESIGNS_A_YEAR = 4;
/** Without a deadline there are this many rounds of passes for each year. */
const ROUNDS_A_YEAR = 2;

export class RoadmapPlanner {
  best: Sequence | undefined;
  /** The latest year that planning year by year has failed at. */
  failure: (NoPlan & { year: number }) | undefined;
  /** Whether a pass of looking ahead has ended within the time. */
  lookedAhead = false;
  private readonly baselines: Baselines = { yearByYear: null, atOnce: null };
  private readonly forecast: Forecast;
  private readonly years: Scenario[];
  private readonly last: number;
  private readonly pool: Pool;
  private readonly control: RoadmapControl;
  private passes = 0;

  constructor(forecast: Forecast, control: RoadmapControl) {
    [this.forecast, this.years, this.control] = [forecast, forecast.years, control];
    this.last = this.years.length - 1;
    this.pool = new Pool(this.years);
  }

  async run(): Promise<void> {
    const { control, years } = this;
    const seconds = control.secondsLeft();
    const opening = (OPENING_SHARE * seconds) / (control.threads > 1 ? 1 : 2);
    control.stage('Planning year by year');
    const [one, other] = [0, 1].map(() => this.pass(opening / (this.last + AFRESH), true));
    if (control.threads > 1) await Promise.all([this.yearByYear(one), this.atOnce(other)]);
    else await this.yearByYear(one).then(() => this.atOnce(other));
    this.take(one);
    this.take(other);
    if (!this.best) return;

    control.stage('Looking ahead');
    const next = async (): Promise<Pass> => {
      const pass = this.pass(((1 - OPENING_SHARE) * seconds) / (DESIGNS_A_YEAR * years.length), false);
      await this.lookAhead(pass);
      this.lookedAhead ||= !this.ended;
      return pass;
    };
    const threads = range(control.threads);
    if (seconds < Infinity) {
      const work = async (): Promise<void> => {
        while (!this.ended) this.take(await next());
      };
      await Promise.all(threads.map(work));
    } else {
      for (let round = 0; round < ROUNDS_A_YEAR * years.length && !this.ended; round++)
        for (const pass of await Promise.all(threads.map(next))) this.take(pass);
    }
  }

  /** The best sequence as scenarios and plans, and the baselines. */
  result({ steps }: Sequence): { years: RoadmapYear[]; baselines: Baselines } {
    // Planning year by year may use every network found, so that longer search does not pass for foresight.
    // Until its own pass is through, the pool lacks the networks that it would choose, and there is no fair figure.
    if (this.baselines.yearByYear !== null) this.noteBaseline('yearByYear', this.pool.yearByYear());
    if (isBuiltAtOnce(steps)) this.noteBaseline('atOnce', steps);
    const years = steps.map(({ year, plan }) => {
      const own = this.scenarioOf(this.years[year], year, steps[year - 1]);
      const scenario = { ...own, name: `${own.name}, year ${year}` };
      return { scenario, plan: planFor(scenario, plan) };
    });
    return { years, baselines: this.baselines };
  }

  private get ended(): boolean {
    return this.control.stopped() || this.control.secondsLeft() <= 0;
  }

  private pass(seconds: number, needed: boolean): Pass {
    return { random: seededRandom(this.control.seed, this.passes++), seconds, needed, found: [] };
  }

  /** Adds the pass's networks to the pool, and with them the best sequence with its switches sized over the years. */
  private take({ found }: Pass): void {
    const { pool, years } = this;
    pool.add(found.splice(0));
    const best = pool.cheapest();
    if (!best) return;
    const plans = best.steps.map(({ plan }) => plan);
    pool.add(
      withSwitchesSized(years, plans).map((it, year) => candidateOf(years[year], year, { ...plans[year], ...it })),
    );
    this.best = pool.cheapest();
  }

  private noteBaseline(name: keyof Baselines, steps: Candidate[] | undefined): void {
    if (steps?.length === this.years.length)
      this.baselines[name] = Math.min(this.baselines[name] ?? Infinity, this.pool.presentValue(steps));
  }

  private inService({ year, plan }: Candidate): Existing {
    return asExisting(this.years[year], plan);
  }

  /** The traffic, bought for in `year` with `before` in service, and with running costs for the years that remain. */
  private scenarioOf(traffic: Scenario, year: number, before?: Candidate, span = this.years.length - year): Scenario {
    const horizon = { ...traffic.horizon, years: span };
    return { ...traffic, horizon, ...(before && { existing: this.inService(before) }) };
  }

  private async design(pass: Pass, step: DesignStep, length = 1): Promise<Plan | NoPlan | null> {
    const { control } = this;
    if (control.stopped() || (this.ended && !pass.needed)) return null;
    const seconds = length && Math.min(length * pass.seconds, control.secondsLeft());
    const seed = Math.floor(pass.random() * 2 ** 32);
    return control.design({ ...step, iterations: control.iterations }, { seconds, seed, needed: pass.needed });
  }

  private keep(pass: Pass, year: number, plan: Plan | NoPlan | null | undefined): Candidate | undefined {
    if (!plan || 'status' in plan) return undefined;
    const candidate = candidateOf(this.years[year], year, plan);
    pass.found.push(candidate);
    return candidate;
  }

  /** Offers the network to another year, as it is and cut down. Gives the first. */
  private async offer(pass: Pass, plan: Plan, designed: Scenario, year: number): Promise<Candidate | undefined> {
    if (this.control.stopped() || (this.ended && !pass.needed)) return undefined;
    const fitted = await this.control.fit({ plan, designed, scenario: this.years[year] });
    this.keep(pass, year, fitted?.lean);
    return this.keep(pass, year, fitted?.held);
  }

  /** First quickly, so that Stop soon has a whole roadmap to keep, and then with the search. */
  private async yearByYear(pass: Pass): Promise<void> {
    for (const quick of [true, false]) {
      const steps: Candidate[] = [];
      for (const [year, traffic] of this.years.entries()) {
        if (!quick && this.best && this.ended) return;
        const scenario = this.scenarioOf(traffic, year, steps.at(-1));
        const result = await this.design(pass, { scenario, quick }, quick ? 0 : year ? 1 : AFRESH);
        if (result && 'status' in result && year >= (this.failure?.year ?? 0)) this.failure = { ...result, year };
        const step = this.keep(pass, year, result);
        if (!step) break;
        steps.push(step);
      }
      if (this.failure?.status === 'impossible') return;
      if (!quick) return this.noteBaseline('yearByYear', steps);
      this.take(pass);
      pass.seconds = Math.min(pass.seconds, (MAX_BASELINE_SHARE * this.control.secondsLeft()) / (this.last + AFRESH));
    }
  }

  private async atOnce(pass: Pass): Promise<void> {
    const built = await this.buildFor(pass, 0, this.last, [], AFRESH + this.last / 2);
    await this.backward({ ...pass, seconds: pass.seconds / 2, needed: false }, built.at(-1), 0);
  }

  /** Designs one network, bought in `first`, for the years up to `last`. Gives it as it is held in those years. */
  private async buildFor(
    pass: Pass,
    first: number,
    last: number,
    steps: Candidate[],
    length: number,
  ): Promise<Candidate[]> {
    const traffic = this.forecast.peak(first, last);
    const span = (pass.needed || pass.random() < 0.7 ? this.last : last) + 1 - first;
    const scenario = this.scenarioOf(traffic, first, steps[first - 1], span);
    const from = steps.length && pass.random() < 0.6 ? steps[pass.random() < 0.75 ? last : first] : undefined;
    const start = from && { plan: from.plan, designed: this.years[from.year] };
    const plan = await this.design(pass, { scenario, start }, length);
    if (!plan || 'status' in plan) return [];
    const held: Candidate[] = [];
    for (let year = first; year <= last; year++) {
      const step = await this.offer(pass, plan, traffic, year);
      if (step) held.push(step);
    }
    this.noteBaseline('atOnce', held);
    return held;
  }

  /** Designs the years before `next`, down to `first`, each with the year after it in view. */
  private async backward(pass: Pass, next: Candidate | undefined, first: number): Promise<void> {
    while (next && next.year > first) {
      const year = next.year - 1;
      const scenario = pricedBefore(this.years[year], this.inService(next));
      const start = { plan: next.plan, designed: this.years[next.year] };
      await this.offer(pass, start.plan, start.designed, year);
      next = this.keep(pass, year, await this.design(pass, { scenario, start }));
    }
  }

  /** Designs the years after `before`, each from the one before it. */
  private async forward(pass: Pass, before: Candidate | undefined, steps: Candidate[]): Promise<void> {
    while (before && before.year < this.last) {
      const year = before.year + 1;
      const scenario = this.scenarioOf(this.years[year], year, before);
      // A network that serves as it is, with whatever is idle in it, costs no design.
      await this.offer(pass, before.plan, this.years[before.year], year);
      const start = pass.random() < 0.3 ? { plan: steps[year].plan } : undefined;
      before = this.keep(pass, year, await this.design(pass, { scenario, start }));
    }
  }

  /** Keeps the best roadmap up to some year, builds there for a later one, and designs the years between and after anew. */
  private async lookAhead(pass: Pass): Promise<void> {
    const { random } = pass;
    const steps = this.best?.steps ?? [];
    const first = Math.floor(random() ** 1.5 * steps.length);
    const last = first + Math.floor(random() * (steps.length - first));
    if (last > first && random() < 0.25) return this.backward(pass, steps[last], first);
    const built = (await this.buildFor(pass, first, last, steps, 2)).at(-1);
    await this.backward({ ...pass, seconds: pass.seconds / 2 }, built, first);
    await this.forward(pass, built, steps);
  }
}
