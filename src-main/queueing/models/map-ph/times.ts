/**
 * The waiting and sojourn times of a MAP/PH/c queue. The tagged customer's position 1 is its service, with the phases
 * of that. Position k + 2 is the queue with k others waiting ahead, and the state of the servers as its phase.
 */
import { exitRates, type PhaseTypeLaw } from '../../../model/queues/phase-type.ts';
import type { WaitingRequests } from '../../../model/queues/waiting.ts';
import { SolverError } from '../../errors.ts';
import { reblocked } from '../../levels/blocks.ts';
import { dot, fromRows, rowSums, total, type Matrix } from '../../linear/matrix.ts';
import { logarithmic } from '../../solvers/logarithmic.ts';
import type { SolvedChain } from '../definition.ts';
import { firstComeTimes, type FirstComeQueue, type Move } from '../waiting/first-come.ts';
import type { CustomerTimes, TimeDistribution } from '../waiting/measures.ts';
import { PhaseType, phaseTypeTime, type Effort } from '../waiting/phase-type.ts';
import type { ServerRates } from './servers.ts';

/** Up to this many transitions, an unbounded queue's times are taken from its rate matrix. */
const MAX_GEOMETRIC_TRANSITIONS = 3e4;

export interface SolvedPool extends Pick<SolvedChain, 'chain' | 'stationary'> {
  servers: number;
  law: PhaseTypeLaw;
  allBusy: ServerRates;
  /** The rate of arrivals in each phase of the chain. */
  arriving: Float64Array;
}

function movesOf({ columns, data }: Matrix, gain: number): Move[] {
  const moves: Move[] = [];
  data.forEach((rate, at) => rate > 0 && moves.push({ from: Math.floor(at / columns), to: at % columns, gain, rate }));
  return moves;
}

function serviceMoves({ T }: PhaseTypeLaw): Move[] {
  return [...movesOf(fromRows(T), 0), ...exitRates(T).map((rate, from) => ({ from, to: 0, gain: 1, rate }))];
}

function taggedQueue({ chain: { capacity }, stationary, servers, law, allBusy, arriving }: SolvedPool): FirstComeQueue {
  const { count, changes, restarts } = allBusy;
  const flow = (from: number, to = Infinity): number =>
    dot(stationary.sum(from, Math.min(to, (capacity ?? Infinity) - 1)).mass, arriving);
  const starting = [...rowSums(restarts)].flatMap((rate, from) =>
    law.start.map((p, to) => ({ from, to, gain: 1, rate: rate * p })),
  );
  return {
    phases: count,
    capacity: capacity === null ? null : capacity - servers + 1,
    maxServers: 1,
    inService: (position) => position === 1,
    moves: (position) =>
      position === 1
        ? serviceMoves(law)
        : [...movesOf(changes, 0), ...(position === 2 ? starting : movesOf(restarts, 1))],
    beyond: (position) => flow(servers + position - 1),
    at(position) {
      const flows = new Float64Array(count);
      const level = servers + position - 2;
      const prompt = position === 1 ? flow(0, servers - 1) : 0;
      if (position === 1) flows.set(law.start.map((p) => p * prompt));
      else if (level !== capacity) stationary.level(level).forEach((p, i) => (flows[i % count] += p * arriving[i]));
      return flows;
    },
  };
}

/**
 * Without a capacity, level c + k has the probabilities π(c) · R^k, and the positions can be summed out: a state is a
 * phase of the chain, weighted by its probability over all k, and a state of the servers. The chain is as small at
 * any load.
 */
function geometricChain(pool: SolvedPool, R: Matrix, withService: boolean): PhaseType {
  const { stationary, servers, law, allBusy, arriving } = pool;
  const { count, changes, restarts } = allBusy;
  const [front, weights] = [stationary.level(servers), stationary.sum(servers, Infinity).mass];
  const served = R.rows * count;
  const chain = new PhaseType(served + (withService ? law.start.length : 0));
  const prompt = dot(stationary.sum(0, servers - 1).mass, arriving);
  const [staying, departing] = [movesOf(changes, 0), movesOf(restarts, 1)];
  chain.unbounded = true;
  weights.forEach((weight, i) => {
    if (weight === 0) return;
    const at = i * count;
    chain.start[at + (i % count)] = weight * arriving[i];
    for (const { from, to, rate } of staying) chain.connect(at + from, at + to, rate);
    for (const { from, to, rate } of departing) {
      weights.forEach((other, k) =>
        chain.connect(at + from, k * count + to, (rate * other * R.data[k * R.rows + i]) / weight),
      );
      const reached = (rate * front[i]) / weight;
      if (withService) law.start.forEach((p, phase) => chain.connect(at + from, served + phase, reached * p));
      else chain.exits[at + from] += reached;
    }
  });
  if (!withService) return Object.assign(chain, { atOnce: prompt });
  law.start.forEach((p, phase) => (chain.start[served + phase] = p * prompt));
  for (const { from, to, gain, rate } of serviceMoves(law))
    if (gain) chain.exits[served + from] = rate;
    else chain.connect(served + from, served + to, rate);
  return chain;
}

export function mapPhTimes(
  pool: SolvedPool,
  requests: WaitingRequests,
  meanTime: number,
  effort: Effort,
): CustomerTimes {
  const { chain, stationary, allBusy } = pool;
  const { phases } = stationary;
  const transitions =
    phases * (phases * total(allBusy.restarts.data.map(Math.sign)) + total(allBusy.changes.data.map(Math.sign)));
  if (chain.capacity === null && transitions <= MAX_GEOMETRIC_TRANSITIONS)
    try {
      const R = logarithmic(reblocked(chain.repeating, 1), {}).rate;
      const time = (withService: boolean): TimeDistribution =>
        phaseTypeTime(() => geometricChain(pool, R, withService), meanTime, effort);
      return { wait: time(false), time: time(true) };
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
    }
  return firstComeTimes(taggedQueue(pool), requests, meanTime, effort);
}
