/**
 * Two priority classes (Tran's thesis, 8.2), customer by customer. High-priority customers take a service unit each in
 * order of arrival. The low class shares the rest equally, and each of its customers brings an amount of work.
 */
import type { ClassMeasures, PriorityModel } from '../../../model/queues/priority.ts';
import { randomIndex, type Random } from '../../../support/random.ts';
import { SharedProcessor, Stopwatch, waitingEstimates, type StopwatchTally } from '../customers.ts';
import { Choice, timeToEvent } from '../draws.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station, type StationTally } from '../station.ts';
import { ratio } from '../tally.ts';

export function simulatePriority(model: PriorityModel, random: Random): Simulation {
  const { servers, acceptance, high, low } = model;
  const { ratesBelowThreshold = [], dropMargin = 0, dropProbability = 0 } = low;
  const highs = new Station({ capacity: servers + high.buffer, acceptance });
  const lows = new Station({ ...model, capacity: low.capacity });
  const [highSizes, lowSizes] = [high, low].map(({ batchSizes = [1] }) => new Choice(batchSizes));
  const lowDemand = low.rate * (low.batchSizes ?? [1]).reduce((mean, chance, n) => mean + (n + 1) * chance, 0);
  const [highWatch, lowWatch, waitWatch] = [0, 1, 2].map(() => new Stopwatch(model));
  const tally = {
    station: lows.tally,
    highs: highs.tally,
    highTimes: highWatch.tally,
    lowTimes: lowWatch.tally,
    highWaits: waitWatch.tally,
    ...{ blocked: 0, batchesBlocked: 0 },
  };
  // Both hold times of arrival.
  const [inService, waiting]: number[][] = [[], []];
  const sharing = new SharedProcessor();
  let now = 0;

  function startHighs(): void {
    for (const arrived of waiting.splice(0, servers - inService.length)) {
      inService.push(arrived);
      waitWatch.note(now - arrived);
    }
  }

  function highArrives(): void {
    for (let n = highs.offer(highSizes.draw(random) + 1); n > 0; n--) waiting.push(now);
    startHighs();
  }

  function highLeaves(): void {
    const unit = randomIndex(random, inService.length);
    highWatch.note(now - inService[unit]);
    inService[unit] = inService[inService.length - 1];
    inService.pop();
    highs.remove(1);
    if (waiting.length) startHighs();
  }

  function lowArrives(): void {
    const size = lowSizes.draw(random) + 1;
    const fitting = lows.fitting(size);
    tally.blocked += size - fitting;
    if (fitting < size) tally.batchesBlocked++;
    const dropped = lows.capacity - lows.jobs < dropMargin && random() < dropProbability;
    for (let n = lows.offer(size, dropped ? 0 : fitting); n > 0; n--)
      sharing.add(now, timeToEvent(random, low.serviceRate));
  }

  function classMeasures(station: StationTally, watch: Stopwatch, times: StopwatchTally): ClassMeasures {
    const { mean, cdf, tail, percentiles } = watch.measures(times);
    return {
      meanJobs: station.jobs / station.time,
      utilisation: station.busy / station.working,
      offeredRate: station.offered / station.time,
      throughput: station.admitted / station.time,
      lossProbability: ratio(station.lost, station.offered),
      batchLossProbability: ratio(station.batchesCut, station.batches),
      ...{ meanTime: mean, timeCdf: cdf, timeTail: tail, timePercentiles: percentiles },
    };
  }

  return simulation({
    station: lows,
    tally,
    step() {
      const spare = servers - inService.length;
      const lowRate = lows.jobs < ratesBelowThreshold.length ? ratesBelowThreshold[lows.jobs] : low.rate;
      const rate = high.rate + lowRate + inService.length * high.serviceRate;
      const toLowDeparture = sharing.timeToFinish(spare);
      const toOther = rate === 0 && toLowDeparture < Infinity ? Infinity : timeToEvent(random, rate);
      const time = Math.min(toLowDeparture, toOther);
      now += time;
      highs.hold(time, inService.length, servers);
      lows.hold(time, lows.jobs ? spare : 0, servers);
      lows.weigh(time, lowDemand, spare * low.serviceRate);
      sharing.serve(time, spare);

      const before = lows.jobs + highs.jobs;
      const point = random() * rate;
      if (toLowDeparture <= toOther) {
        lowWatch.note(now - sharing.finish());
        lows.remove(1);
      } else if (point < high.rate) highArrives();
      else if (point < high.rate + lowRate) lowArrives();
      else if (inService.length) highLeaves();
      return Math.max(1, lows.jobs + highs.jobs - before);
    },
    measures(sums) {
      const { station, highs: highSums } = sums;
      const waits = waitWatch.measures(sums.highWaits);
      const perClass = {
        high: {
          ...classMeasures(highSums, highWatch, sums.highTimes),
          meanQueue: Math.max(0, highSums.jobs - highSums.busy) / highSums.time,
          meanWait: waits.mean,
          ...waitingEstimates(waits, highWatch.measures(sums.highTimes)),
        },
        low: {
          ...classMeasures(station, lowWatch, sums.lowTimes),
          blockingProbability: ratio(sums.blocked, station.offered),
          batchBlockingProbability: ratio(sums.batchesBlocked, station.batches),
        },
      };
      const utilisation = Math.min(1, perClass.high.utilisation + perClass.low.utilisation);
      return { ...lows.measures(station), utilisation, meanTime: perClass.low.meanTime, ...perClass };
    },
  });
}
