import { Hono, type Context } from 'hono';
import type { LossFigures } from '../../comparison/compare.ts';
import { inServiceBaseline } from '../../comparison/in-service.ts';
import { comparisonTables } from '../../formats/results/comparison-tables.ts';
import { csvFile } from '../../formats/tables/csv.ts';
import { runTask } from '../../jobs/pool.ts';
import { MAX_COMPARED, type Comparison, type NamedPlan } from '../../model/comparison.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { FailureSummary } from '../../model/failures.ts';
import type { Store } from '../../store/store.ts';
import { distinctNames } from '../../wording/comparison.ts';
import { download, withProof, type Services } from '../http.ts';
import type { StoredPlan } from '../types.ts';

const MAX_KEPT = 200;

/** The plans of `?plans=1,2,3`, each named after its scenario. Several of one scenario are numbered, oldest first. */
function storedPlans(c: Context, { scenarios, plans }: Store): (StoredPlan & NamedPlan)[] {
  const list = c.req.query('plans') ?? '';
  if (!/^\d{1,15}(,\d{1,15})*$/.test(list) || !(list.includes(',') || c.req.query('inService') === 'true'))
    throw new InputError('"plans" must list two or more plan numbers, the baseline first, as in plans=1,2.');
  const ids = list.split(',').map(Number);
  if (ids.length > MAX_COMPARED) throw new InputError(`At most ${MAX_COMPARED} plans can be compared at once.`);
  const stored = ids.map((id) => plans.get(id));
  const names = distinctNames(
    stored.map(({ id, scenarioId }) => {
      const { name, currentPlan } = scenarios.summary(scenarioId);
      if (id === currentPlan?.id && stored.filter((other) => other.scenarioId === scenarioId).length === 1) return name;
      return `${name}, plan ${plans.list(scenarioId).filter((other) => other.id < id).length + 1}`;
    }),
  );
  return stored.map((plan, n) => {
    const { currency, reliability } = scenarios.get(plan.scenarioId).scenario;
    return { ...plan, name: names[n], plan: withProof(plan), scenario: { ...plan.scenario, currency, reliability } };
  });
}

/** With `inService=true`, the network in service of the first plan's scenario goes before them. */
function withBaseline(c: Context, entries: NamedPlan[]): NamedPlan[] {
  return c.req.query('inService') === 'true' ? [inServiceBaseline(entries[0].scenario), ...entries] : entries;
}

export const requestedPlans = (c: Context, store: Store): NamedPlan[] => withBaseline(c, storedPlans(c, store));

/** Compares the plans that a request names. */
export type Comparer = (c: Context, options?: { loss: boolean }) => Promise<Comparison>;

export function planComparer({ store }: Services): Comparer {
  /** Loss takes most of the time, and does not depend on what a plan is compared with. */
  const losses = new Map<string, LossFigures>();

  async function lossOf(entry: StoredPlan & NamedPlan, signal: AbortSignal): Promise<LossFigures> {
    const key = `${entry.id} ${entry.createdAt}`;
    if (!losses.has(key)) {
      const { plans } = await runTask('comparison', { entries: [entry], loss: true, failures: false }, signal);
      if (losses.size >= MAX_KEPT) losses.clear();
      const [{ worstLoss, failingDemands }] = plans;
      losses.set(key, { worstLoss, failingDemands });
    }
    return losses.get(key) ?? { worstLoss: null };
  }

  const summaries = new Map<string, FailureSummary | undefined>();

  async function failuresOf(entry: StoredPlan, signal: AbortSignal): Promise<FailureSummary | undefined> {
    const { id, createdAt, scenario, plan } = entry;
    const key = `${id} ${createdAt} ${JSON.stringify(scenario.reliability)}`;
    if (!summaries.has(key) && !signal.aborted) {
      const summary = await runTask('failureFigures', { scenario, plan }, signal);
      if (summaries.size >= MAX_KEPT) summaries.clear();
      summaries.set(key, summary);
    }
    return summaries.get(key);
  }

  return async (c, { loss } = { loss: true }) => {
    const [entries, { signal }] = [storedPlans(c, store), c.req.raw];
    const request = { entries: withBaseline(c, entries), loss: false, failures: false };
    const comparison = await runTask('comparison', request, signal);
    const own = comparison.plans.slice(-entries.length);
    for (const [n, entry] of entries.entries()) own[n].failures = await failuresOf(entry, signal);
    if (!loss) return comparison;
    for (const [n, entry] of entries.entries()) {
      if (!signal.aborted) Object.assign(own[n], await lossOf(entry, signal));
    }
    return comparison;
  };
}

export function comparisonRoutes(compare: Comparer): Hono {
  const compared = (c: Context): Promise<Comparison> => compare(c, { loss: c.req.query('loss') !== 'false' });
  return new Hono()
    .get('/comparisons', async (c) => c.json(await compared(c)))
    .get('/comparisons/figures.csv', async (c) => {
      const comparison = await compared(c);
      const table = csvFile(comparisonTables(comparison));
      return download(c, comparison.plans[0].name, '.comparison.csv', 'text/csv; charset=utf-8', table);
    });
}
