/** Erlang's and Engset's queues. `auto` takes the product form, and a named method the birth-death chain. Exact. */
import { formatNumber } from '../../../support/numbers.ts';
import { PERCENTILES, QUEUE_LIMITS } from '../../../model/queues/fields.ts';
import { capacityOf, type MmcMeasures, type MmcModel } from '../../../model/queues/mmc.ts';
import type { Chain, Level, Stationary } from '../../chain.ts';
import { MethodError, UnstableError } from '../../errors.ts';
import { fromRows } from '../../linear/matrix.ts';
import { saturationWarnings } from '../../solve.ts';
import { ZERO_DRIFT } from '../../solvers/solver.ts';
import { chainModel, type ModelDefinition } from '../definition.ts';
import type { Flows } from '../shared/flows.ts';
import { probabilityOf, share } from '../shared/job-measures.ts';
import { poolMeasures } from '../shared/pool.ts';
import { waitingFigures } from '../waiting/measures.ts';
import { birthRate, deathRate, hasConstantRates, ProductForm, topLevel } from './product-form.ts';
import { mmcTimes } from './times.ts';

const ownLevels = (model: MmcModel): number =>
  Math.min(topLevel(model), hasConstantRates(model) ? model.servers : Infinity);

function chainOf(model: MmcModel): Chain {
  const levelOf = (jobs: number): Level => ({
    local: fromRows([[0]]),
    up: [fromRows([[birthRate(model, jobs)]])],
    down: [fromRows([[deathRate(model, jobs)]])],
  });
  const [own, top] = [ownLevels(model), topLevel(model)];
  const boundary = Array.from({ length: own }, (_, jobs) => levelOf(jobs));
  return { time: 'continuous', boundary, repeating: levelOf(own), capacity: top < Infinity ? top : null };
}

function flowsOf(model: MmcModel, stationary: Stationary): Flows {
  const { arrivalRate, sources } = model;
  const top = topLevel(model);
  const callers =
    sources == null ? probabilityOf(stationary, 0, top - 1) : stationary.sum(0, top - 1, sources).first[0];
  return {
    admitted: arrivalRate * callers,
    lost: top < Infinity ? birthRate(model, top) * stationary.level(top)[0] : 0,
  };
}

function measuresOf(model: MmcModel, stationary: Stationary, warn: (sentence: string) => void): MmcMeasures {
  const { patienceRate, timeAt, timePercentilesAt = PERCENTILES } = model;
  const pool = poolMeasures(model, stationary, flowsOf(model, stationary), 1 / model.serviceRate, warn);
  const form = stationary instanceof ProductForm ? stationary : new ProductForm(model);
  const times = pool.meanTime ? mmcTimes(model, form, pool.meanTime) : null;
  return {
    ...pool,
    ...waitingFigures(times, { timeAt, timePercentilesAt }, warn),
    ...(patienceRate != null && {
      abandonProbability: share(patienceRate * pool.meanQueue, pool.throughput),
      serviceLevel: timeAt?.map((time) => times && times.servedWithin(time)),
    }),
  };
}

/** The largest error in the balance of the flows between the listed levels, relative to the largest flow. */
function residualOf(model: MmcModel, { first, listed }: ProductForm): number {
  let [error, flow] = [0, 0];
  for (let n = 1; n < listed.length; n++) {
    const up = listed[n - 1] * birthRate(model, first + n - 1);
    error = Math.max(error, Math.abs(up - listed[n] * deathRate(model, first + n)));
    flow = Math.max(flow, up);
  }
  return share(error, flow);
}

const asChain = chainModel<MmcModel, MmcMeasures>({
  chain: chainOf,
  measures: (model, { stationary, warn }) => measuresOf(model, stationary, warn),
});

export const mmc: ModelDefinition<MmcModel, MmcMeasures> = {
  solve(model, method, control) {
    const { servers, arrivalRate, serviceRate } = model;
    const withLoad = <Found extends MmcMeasures>(found: Found): Found & { load: number } => ({
      ...found,
      load: found.offeredErlangs / servers,
    });
    if (method !== 'auto') {
      if (ownLevels(model) <= QUEUE_LIMITS.ownLevels) return withLoad(asChain.solve(model, method, control));
      const reason =
        ownLevels(model) < Infinity
          ? `it takes at most ${formatNumber(QUEUE_LIMITS.ownLevels)} levels with rates of their own, and this model has ${formatNumber(ownLevels(model))}`
          : 'with a patienceRate no two levels have the same rates, so it needs a capacity';
      throw new MethodError(method, 'not-applicable', reason);
    }
    const [load, capacity] = [arrivalRate / (servers * serviceRate), capacityOf(model)];
    if (hasConstantRates(model) && capacity === null && !(load < 1 - ZERO_DRIFT)) throw new UnstableError(load);
    const form = new ProductForm(model);
    const warnings = hasConstantRates(model) ? saturationWarnings(load, capacity) : [];
    const measures = measuresOf(model, form, (text) => warnings.push(text));
    return withLoad({
      method: 'product-form',
      iterations: 0,
      residual: residualOf(model, form),
      load,
      ...measures,
      warnings,
    });
  },
};
