/**
 * Breuer's periodic queue. One long run gives the periodic regime, looked at once in each period at each time of
 * interest. Independent short runs from empty, which get half of the events, give the transient figures.
 */
import { CURVE_STEPS, periodOf, waitingRequests, type PeriodicModel } from '../../../model/queues/periodic.ts';
import type { Random } from '../../../support/random.ts';
import { PeriodicQueue, stretchAt, stretchesOf, type Stretch } from '../periodic-day.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station, type Occupancy, type StationTally } from '../station.ts';
import { ratio } from '../tally.ts';

/** A short run goes no further than this share of the long one, so that a far time cannot starve the near ones. */
const LONGEST_SHORT_RUN = 0.05;

/** The numbers of jobs seen at given moments, each moment being the start of a stretch. */
class Snapshots {
  readonly tally: Record<string, StationTally>;
  readonly #stations: Station[];
  readonly #byMoment: Map<number, Station[]>;

  constructor(model: PeriodicModel, moments: number[]) {
    this.#stations = moments.map(() => new Station(model));
    this.#byMoment = Map.groupBy(this.#stations, (_, n) => moments[n]);
    this.tally = Object.fromEntries(this.#stations.map(({ tally }, n) => [n, tally]));
  }

  look(moment: number, jobs: number): void {
    for (const station of this.#byMoment.get(moment) ?? []) {
      station.jobs = jobs;
      station.hold(1, 0, 0);
    }
  }

  /** Null for a moment that was never reached. */
  measures(sums: Record<string, StationTally>): (Occupancy | null)[] {
    return this.#stations.map((station, n) => (sums[n].time ? station.jobMeasures(sums[n]) : null));
  }
}

const meansOf = (list: (Occupancy | null)[]): (number | null)[] => list.map((measures) => measures?.meanJobs ?? null);

function shortRuns(model: PeriodicModel, random: Random): { seen: Snapshots; step(periods: number): void } {
  const { transientAt = [] } = model;
  const period = periodOf(model);
  const stretches = stretchesOf(
    model,
    transientAt.map((time) => time % period),
  );
  const moments = transientAt.map(
    (time) => Math.round((time - (time % period)) / period) * stretches.length + stretchAt(stretches, time % period),
  );
  const seen = new Snapshots(model, moments);
  const queue = new PeriodicQueue(model, stretches, random);
  let lastMoment = 0;
  return {
    seen,
    step(periods) {
      if (queue.passed >= lastMoment) {
        const reach = periods * stretches.length;
        lastMoment = moments.reduce((last, moment) => (moment <= reach ? Math.max(last, moment) : last), 0);
        queue.restart();
        seen.look(0, 0);
      } else if (queue.step()) seen.look(queue.passed, queue.station.jobs);
    },
  };
}

export function simulatePeriodic(model: PeriodicModel, random: Random): Simulation {
  const { timeAt, transientAt, curveSteps = CURVE_STEPS, zoneShare } = model;
  const period = periodOf(model);
  const curveTimes = Array.from({ length: curveSteps && curveSteps + 1 }, (_, n) => (n * period) / curveSteps);
  const stretches = stretchesOf(
    model,
    [...(timeAt ?? []), ...curveTimes].map((time) => time % period),
  );
  const momentOf = (time: number): number => stretchAt(stretches, time % period) % stretches.length;
  const [moments, curveMoments] = [(timeAt ?? []).map(momentOf), curveTimes.map(momentOf)];
  const queue = new PeriodicQueue(model, stretches, random, waitingRequests(model));
  const { station, zone, foundFull, phases, line } = queue;
  const bounded = station.capacity < Infinity;
  const seen = new Snapshots(model, moments);
  const short = shortRuns(model, random);
  const [jobs, zoneJobs, flow, lostFlow] = [0, 1, 2, 3].map(() => new Float64Array(stretches.length));
  const day = { periods: 0, jobs, zoneJobs, flow, lostFlow };
  let periodEnded = false;

  function look(moment: number, { source }: Stretch): void {
    seen.look(moment, station.jobs);
    jobs[moment] += station.jobs;
    zoneJobs[moment] += zone.jobs;
    flow[moment] += source[queue.phase].flow;
    if (bounded) lostFlow[moment] += source[queue.phase].lostFlow(station);
    periodEnded = moment === 0;
    if (periodEnded) day.periods++;
  }

  return simulation({
    station,
    tally: {
      station: station.tally,
      phases,
      zone: zone.tally,
      foundFull,
      line: line.tally,
      day,
      at: seen.tally,
      after: short.seen.tally,
    },
    step() {
      periodEnded = false;
      if (queue.step()) look(queue.passed % stretches.length, stretches[queue.passed % stretches.length]);
      if (!transientAt?.length) return 1;
      short.step(Math.max(1, (LONGEST_SHORT_RUN * queue.passed) / stretches.length));
      return 2;
    },
    atBoundary: () => periodEnded,
    histograms: (sums) => [
      ...Object.values(sums.at).map(({ levels }, n) => ({ path: ['jobsAt', n], levels })),
      ...Object.values(sums.after).map(({ levels }, n) => ({ path: ['transientJobs', n], levels })),
      ...(zoneShare === undefined ? [] : [{ path: ['zone'], levels: sums.zone.levels }]),
    ],
    measures(sums) {
      const { periods, ...daily } = sums.day;
      const [jobsAt, transientJobs] = [seen.measures(sums.at), short.seen.measures(sums.after)];
      const factorAt = (n: number): number => stretches[n].arrivals.at(stretches[n].start);
      return {
        ...station.measures(sums.station),
        ...line.measures(sums.line),
        fullOnArrival: bounded ? ratio(sums.foundFull.all, sums.station.offered) : undefined,
        ...(timeAt && { meanJobsAt: meansOf(jobsAt), jobsAt }),
        ...(transientAt && { transientMeanJobs: meansOf(transientJobs), transientJobs }),
        ...(curveSteps > 0 && {
          curve: {
            time: curveTimes,
            offeredRate: curveMoments.map((n) => (factorAt(n) * daily.flow[n]) / periods),
            meanJobs: curveMoments.map((n) => daily.jobs[n] / periods),
            lossProbability: bounded ? curveMoments.map((n) => ratio(daily.lostFlow[n], daily.flow[n])) : undefined,
          },
        }),
        ...(zoneShare !== undefined && {
          zone: {
            ...zone.jobMeasures(sums.zone),
            offeredRate: sums.zone.offered / sums.zone.time,
            lossProbability: ratio(sums.zone.lost, sums.zone.offered),
            fullOnArrival: ratio(sums.foundFull.zone, sums.zone.offered),
            meanJobsAt: timeAt && moments.map((n) => daily.zoneJobs[n] / periods),
          },
        }),
      };
    },
  });
}
