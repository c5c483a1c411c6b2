/** Batches of packets over paths that are established and released (Tran's thesis, 7.1). */
import { inPhase } from '../../../model/queues/fields.ts';
import type { MultipathModel } from '../../../model/queues/multipath.ts';
import { randomIndex, type Random } from '../../../support/random.ts';
import { Line } from '../customers.ts';
import { geometric, timeToEvent } from '../draws.ts';
import { failingPool } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { serverMeasures, Station } from '../station.ts';

/** Of a geometric batch that counts as `most` where it is larger. */
const meanSize = (batch: number, most: number): number => (batch < 1 ? (1 - batch ** most) / (1 - batch) : most);

export function simulateMultipath(model: MultipathModel, random: Random): Simulation {
  const { maxArrivalBatch, maxDepartureBatch } = model;
  const station = new Station(model);
  const line = new Line(model);
  const paths = failingPool(model.paths, {
    fail: model.releaseRate,
    repair: model.establishRate,
    failAll: model.releaseAllRate,
    repairAll: model.establishAllRate,
  });
  const traffic = Array.from({ length: model.paths + 1 }, (_, established) => {
    const [arriving, theta, speed, phi] = [model.arrivalRate, model.theta, model.serviceRate, model.phi].map((value) =>
      inPhase(value, established),
    );
    const demand = arriving * meanSize(theta, maxArrivalBatch);
    return { arriving, theta, speed, phi, demand, supply: established * speed * meanSize(phi, maxDepartureBatch) };
  });
  return simulation({
    station,
    tally: { station: station.tally, line: line.tally, phases: paths.tally },
    step() {
      const established = paths.phase;
      const { arriving, theta, speed, phi, demand, supply } = traffic[established];
      const busy = Math.min(station.jobs, established);
      const rate = arriving + busy * speed + paths.rate;
      const time = timeToEvent(random, rate);
      station.hold(time, busy, established);
      line.hold(time, busy);
      station.weigh(time, demand, supply);
      paths.hold(time);

      const point = random() * rate;
      if (point < arriving) line.join(station.offer(Math.min(geometric(random, theta), maxArrivalBatch)));
      else if (point < arriving + busy * speed)
        line.leave(
          station.remove(Math.min(geometric(random, phi), maxDepartureBatch, station.maxDeparting(established))),
          busy,
          () => randomIndex(random, busy),
        );
      else paths.change(random);
      return 1;
    },
    measures: (tally) => ({
      ...station.measures(tally.station),
      ...serverMeasures(tally.station),
      ...line.measures(tally.line),
    }),
  });
}
