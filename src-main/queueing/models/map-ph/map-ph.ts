/**
 * The MAP/PH/c queue as a QBD: Neuts, "Matrix-Geometric Solutions in Stochastic Models". Exact. A phase is one of the
 * arrivals with a state of the servers, which counts fastest.
 */
import { PERCENTILES } from '../../../model/queues/fields.ts';
import {
  fitWarnings,
  serviceOf,
  usableServers,
  type MapPhMeasures,
  type MapPhModel,
} from '../../../model/queues/map-ph.ts';
import { capacityOf } from '../../../model/queues/mmc.ts';
import { exitRates, type PhaseTypeLaw } from '../../../model/queues/phase-type.ts';
import { asksWaiting } from '../../../model/queues/waiting.ts';
import type { Chain, Level } from '../../chain.ts';
import { ReducibleError } from '../../errors.ts';
import { sojournTimes, stationaryVector } from '../../linear/gth.ts';
import { add, dot, fromRows, identity, rowSums, tabulate, type Matrix } from '../../linear/matrix.ts';
import { chainModel, type SolvedChain } from '../definition.ts';
import { byPhase, refuseLargeChain } from '../shared/chains.ts';
import { poolMeasures } from '../shared/pool.ts';
import { waitingFigures } from '../waiting/measures.ts';
import { MAX_WORK } from '../waiting/phase-type.ts';
import { serverRates } from './servers.ts';
import { mapPhTimes } from './times.ts';

/** Percentiles that nobody asked for get a few seconds. */
const MAX_UNASKED_WORK = 1.5e9;

const kronecker = (a: Matrix, b: Matrix): Matrix =>
  tabulate(
    a.rows * b.rows,
    a.rows * b.rows,
    (i, k) =>
      a.data[Math.floor(i / b.rows) * a.rows + Math.floor(k / b.rows)] * b.data[(i % b.rows) * b.rows + (k % b.rows)],
  );

function meanOf({ start, T }: PhaseTypeLaw): number {
  const times = sojournTimes(fromRows(T), Float64Array.from(exitRates(T)));
  return times ? dot(start, rowSums(times)) : Infinity;
}

function chainOf(model: MapPhModel): Chain {
  const servers = usableServers(model);
  const [changes, arrivals] = [fromRows(model.D[0].map((row, i) => row.with(i, 0))), fromRows(model.D[1])];
  const ratesWith = serverRates(serviceOf(model), servers);
  const size = ratesWith(servers).count;
  refuseLargeChain(3 * (servers + 2), changes.rows * size, 'Use fewer servers.');
  const same = identity(changes.rows);
  const levelOf = (jobs: number): Level => {
    const own = ratesWith(Math.min(jobs, servers));
    const inUse = byPhase(size, (state) => Number(state < own.count));
    return {
      local: add(kronecker(changes, inUse), kronecker(same, own.changes)),
      up: [kronecker(arrivals, own.arrivals)],
      down: [kronecker(same, jobs > servers ? own.restarts : own.ends)],
    };
  };
  const boundary = Array.from({ length: servers + 1 }, (_, jobs) => levelOf(jobs));
  return { time: 'continuous', boundary, repeating: levelOf(servers + 1), capacity: capacityOf(model) };
}

function loadOf(model: MapPhModel): number {
  const [changes, arrivals] = model.D.map((rows) => fromRows(rows));
  const shares = stationaryVector(add(changes, arrivals));
  if (!shares) throw new ReducibleError();
  return (dot(shares, rowSums(arrivals)) * meanOf(serviceOf(model))) / model.servers;
}

function measures(model: MapPhModel, { chain, stationary, progress, warn }: SolvedChain): MapPhMeasures {
  const requests = { timeAt: model.timeAt, timePercentilesAt: model.timePercentilesAt ?? PERCENTILES };
  const asked = asksWaiting(model);
  const hint = (sentence: string): void => warn(`${sentence} Percentiles that the model asks for get more time.`);
  const { capacity } = chain;
  const [servers, { cv, ...law }] = [usableServers(model), serviceOf(model)];
  fitWarnings(model).forEach(warn);
  const arriving = rowSums(chain.repeating.up[0]);
  const flows = {
    admitted: dot(stationary.sum(0, (capacity ?? Infinity) - 1).mass, arriving),
    lost: capacity === null ? 0 : dot(stationary.level(capacity), arriving),
  };
  const pool = poolMeasures(model, stationary, flows, meanOf(law), warn);
  const solved = { chain, stationary, servers, law, arriving, allBusy: serverRates(law, servers)(servers) };
  const effort = { progress, maxWork: asked ? MAX_WORK : MAX_UNASKED_WORK };
  const times = pool.meanTime ? mapPhTimes(solved, requests, pool.meanTime, effort) : null;
  return {
    ...pool,
    ...waitingFigures(times, requests, asked ? warn : hint),
    fittedService: cv === undefined ? undefined : { ...law, cv },
  };
}

export const mapPh = chainModel<MapPhModel, MapPhMeasures>({ chain: chainOf, load: loadOf, measures });
