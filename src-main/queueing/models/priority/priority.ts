/**
 * A server whose high class preempts, first come first served, and whose low class shares what is left, with a rate
 * threshold and early dropping: Tran's thesis, chapter 8, with the measures of section 8.5. Exact.
 */
import type { PriorityMeasures, PriorityModel } from '../../../model/queues/priority.ts';
import type { FlowMeasures } from '../../../model/queues/result.ts';
import { asksWaiting } from '../../../model/queues/waiting.ts';
import { ReducibleError } from '../../errors.ts';
import { stationaryVector } from '../../linear/gth.ts';
import { total } from '../../linear/matrix.ts';
import { chainModel, finiteOrNull, type SolvedChain } from '../definition.ts';
import { flowMeasures, levelGroups } from '../shared/flows.ts';
import { jobMeasures, share, type Spread } from '../shared/job-measures.ts';
import { timeFigures, waitingFigures, type TimeDistribution } from '../waiting/measures.ts';
import { phaseTypeTime } from '../waiting/phase-type.ts';
import { dropChance, highBatches, highChanges, lowBatches, priorityChain, type Batches } from './classes.ts';
import { taggedHigh, taggedLow } from './tagged.ts';

/** Adds up the fate of a class's arrivals, each state weighted by its probability and its arrival rate. */
class Tally {
  private admitted = 0;
  private lost = 0;
  private batches = 0;
  private lostBatches = 0;

  add(probability: number, arrivals: Batches[], dropped = 0): void {
    for (const { size, rate, fitting } of arrivals) {
      const flow = probability * rate;
      this.admitted += flow * (1 - dropped) * fitting;
      this.lost += flow * (size - fitting + dropped * fitting);
      this.batches += flow;
      this.lostBatches += flow * (fitting < size ? 1 : dropped);
    }
  }

  get losses(): { lossProbability: number; batchLossProbability: number } {
    const { admitted, lost, batches, lostBatches } = this;
    return { lossProbability: share(lost, admitted + lost), batchLossProbability: share(lostBatches, batches) };
  }

  flows(meanJobs: number): FlowMeasures {
    return flowMeasures({ admitted: this.admitted, lost: this.lost }, meanJobs, null);
  }
}

function highMeasures(model: PriorityModel, solved: SolvedChain): PriorityMeasures['high'] {
  const shares = stationaryVector(highChanges(model));
  if (!shares) throw new ReducibleError();
  const tally = new Tally();
  let [meanQueue, meanBusy] = [0, 0];
  shares.forEach((p, phase) => {
    tally.add(p, highBatches(model, phase));
    meanQueue += p * Math.max(phase - model.servers, 0);
    meanBusy += p * Math.min(phase, model.servers);
  });
  const meanJobs = meanQueue + meanBusy;
  const flows = tally.flows(meanJobs);
  const { meanTime } = flows;
  const tagged = (withService: boolean): TimeDistribution =>
    phaseTypeTime(() => taggedHigh(model, shares, withService), meanTime ?? 0, solved);
  const times = meanTime ? { wait: tagged(false), time: tagged(true) } : null;
  return {
    meanJobs,
    meanQueue,
    meanWait: finiteOrNull(meanQueue / flows.throughput),
    utilisation: share(meanBusy, model.servers),
    ...flows,
    ...tally.losses,
    ...waitingFigures(times, model, (sentence) => solved.warn(`high.${sentence}`)),
  };
}

function lowMeasures(model: PriorityModel, solved: SolvedChain, spread: Spread): PriorityMeasures['low'] {
  const { ratesBelowThreshold = [], batchSizes = [1], dropMargin = 0, serviceRate } = model.low;
  const { stationary, chain } = solved;
  const [overall, blocking] = [new Tally(), new Tally()];
  const nearTop = Math.max(dropMargin, batchSizes.length);
  for (const [level, mass] of levelGroups(stationary, chain.capacity, ratesBelowThreshold.length, nearTop)) {
    const batches = lowBatches(model, level);
    overall.add(total(mass), batches, dropChance(model, level));
    blocking.add(total(mass), batches);
  }
  const flows = overall.flows(spread.meanJobs);
  const time =
    flows.meanTime && asksWaiting(model)
      ? phaseTypeTime(() => taggedLow(model, stationary, spread), flows.meanTime, solved)
      : null;
  const { cdf, tail, percentiles } = timeFigures('low.time', time, model, solved.warn);
  return {
    meanJobs: spread.meanJobs,
    utilisation: share(flows.throughput, model.servers * serviceRate),
    ...flows,
    ...overall.losses,
    blockingProbability: blocking.losses.lossProbability,
    batchBlockingProbability: blocking.losses.batchLossProbability,
    ...{ timeCdf: cdf, timeTail: tail, timePercentiles: percentiles },
  };
}

export const priority = chainModel<PriorityModel, PriorityMeasures>({
  chain: priorityChain,
  measures(model, solved) {
    const { capacity } = solved.chain;
    const jobs = jobMeasures(solved.stationary, capacity, model);
    const [high, low] = [highMeasures(model, solved), lowMeasures(model, solved, jobs)];
    const { offeredRate, throughput, meanTime } = low;
    const lossProbability = capacity === null ? undefined : low.lossProbability;
    const utilisation = share(high.utilisation + low.utilisation);
    return { utilisation, offeredRate, throughput, lossProbability, meanTime, ...jobs, high, low };
  },
});
