/**
 * The chains that follow one admitted customer to its departure. They replace eq. 8.35 of Tran's thesis, which weights
 * batches where customers are meant, and eq. 8.38, which does not follow the customer. Their means are Little's.
 */
import type { PriorityModel } from '../../../model/queues/priority.ts';
import type { Stationary } from '../../chain.ts';
import { likelyLevels, type Spread } from '../shared/job-measures.ts';
import { MAX_TRANSITIONS, PhaseType } from '../waiting/phase-type.ts';
import { dropChance, highBatches, highChanges, lowBatches, lowServiceRate } from './classes.ts';

/** The chance of the levels left out at either end, relative to that of a busy system. */
const LEFT_OUT = 1e-15;

/** State n > 0 is the nth place in the buffer, and state 0 is service, at which the time ends unless `withService`. */
export function taggedHigh(model: PriorityModel, phaseShares: Float64Array, withService: boolean): PhaseType {
  const { servers, high } = model;
  const time = new PhaseType(high.buffer + 1);
  time.exits[0] = high.serviceRate;
  for (let place = 1; place <= high.buffer; place++)
    if (place === 1 && !withService) time.exits[place] = servers * high.serviceRate;
    else time.connect(place, place - 1, servers * high.serviceRate);
  phaseShares.forEach((p, found) => {
    for (const { rate, fitting } of highBatches(model, found))
      for (let nth = 1; nth <= fitting; nth++) time.start[Math.max(0, found + nth - servers)] += p * rate;
  });
  if (withService) return time;
  [time.atOnce, time.start[0]] = [time.start[0], 0];
  return time;
}

/**
 * A state is a level, the tagged customer included, and a phase. Of j customers who share the server, the tagged one
 * leaves at 1/j of its rate. Undefined if the queue ranges over too many levels.
 */
export function taggedLow(model: PriorityModel, stationary: Stationary, spread: Spread): PhaseType | undefined {
  const { phases } = stationary;
  const longest = model.low.batchSizes?.length ?? 1;
  const [lowest, highest] = likelyLevels(stationary, spread, LEFT_OUT * Math.min(1, spread.meanJobs));
  const [first, last] = [Math.max(1, lowest), Math.min(highest + longest, model.low.capacity ?? Infinity)];
  const changes = [...highChanges(model).data.entries()].filter(([, rate]) => rate > 0);
  if ((last - first + 1) * (changes.length + phases * (longest + 1)) > MAX_TRANSITIONS) return undefined;

  const time = new PhaseType((last - first + 1) * phases);
  const state = (level: number, phase: number): number =>
    (Math.min(Math.max(level, first), last) - first) * phases + phase;
  for (let level = first - 1; level <= last; level++) {
    const kept = 1 - dropChance(model, level);
    const batches = lowBatches(model, level);
    stationary.level(level).forEach((p, i) => {
      for (const { rate, fitting } of batches) time.start[state(level + fitting, i)] += p * kept * rate * fitting;
    });
    if (level < first) continue;
    for (const [at, rate] of changes)
      time.connect(state(level, Math.floor(at / phases)), state(level, at % phases), rate);
    for (let i = 0; i < phases; i++) {
      const each = lowServiceRate(model, i) / level;
      time.exits[state(level, i)] = each;
      time.connect(state(level, i), state(level - 1, i), each * (level - 1));
      for (const { rate, fitting } of batches) time.connect(state(level, i), state(level + fitting, i), kept * rate);
    }
  }
  return time;
}
