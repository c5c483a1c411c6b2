/**
 * The four simpler systems that Kim, "BMAP/M/N/0 queueing system in random environments", section 5, holds against the
 * exact one. Each is solved exactly, and approximates the real system.
 */
import { sum } from '../../../support/numbers.ts';
import type { LossApproximations, LossFigures } from '../../../model/queues/bmap-loss.ts';
import { ReducibleError } from '../../errors.ts';
import { dot, fromRows, total, zeros } from '../../linear/matrix.ts';
import { solveChain } from '../../solve.ts';
import { mixedBmap } from '../../traffic/bmap.ts';
import { arrivalFlows, type Station } from '../shared/bmap-queue.ts';
import { share } from '../shared/job-measures.ts';
import { jointArrivals, lossChain, type Environment, type Mode } from './system.ts';

const alone = (mode: Mode): Environment => ({ Q: zeros(1), modes: [mode] });
const poisson = (rate: number, serviceRate: number): Mode => ({ D: [zeros(1), fromRows([[rate]])], serviceRate });

/**
 * `shares` is the environment's stationary distribution, and `rates` has each BMAP's rate if all have one.
 * `progress` is told how many systems are solved.
 */
export function approximations(
  station: Station,
  { Q, modes }: Environment,
  shares: number[],
  rates: number[] | undefined,
  progress: (done: number, total: number) => void,
): LossApproximations {
  let done = 0;
  const solved = (system: Environment): LossFigures | null => {
    try {
      const onProgress = (): void => progress(done, modes.length + 3);
      const { stationary } = solveChain(lossChain(station, system), 'auto', { onProgress });
      const { admitted, lost } = arrivalFlows(station, jointArrivals(system), stationary);
      return {
        lossProbability: share(total(lost), total(lost) + total(admitted)),
        meanJobs: total(stationary.sum(0, Infinity).first),
      };
    } catch (error) {
      if (error instanceof ReducibleError) return null;
      throw error;
    } finally {
      done++;
    }
  };
  const visited = modes.flatMap((mode, r) => (shares[r] > 0 ? { weight: shares[r], own: solved(alone(mode)) } : []));
  const averaged = (figure: keyof LossFigures): number =>
    sum(visited, ({ weight, own }) => weight * (own?.[figure] ?? 0));
  const serviceRate = dot(
    shares,
    modes.map((mode) => mode.serviceRate),
  );
  const D = mixedBmap(
    modes.map((mode) => mode.D),
    shares,
  );
  return {
    mixedSystem: visited.every(({ own }) => own)
      ? { lossProbability: share(averaged('lossProbability')), meanJobs: averaged('meanJobs') }
      : null,
    mixedParameters: solved(alone({ D, serviceRate })),
    poissonInEnvironment: rates
      ? solved({ Q, modes: modes.map((mode, r) => poisson(rates[r], mode.serviceRate)) })
      : null,
    erlang: rates ? solved(alone(poisson(dot(shares, rates), serviceRate))) : null,
  };
}
