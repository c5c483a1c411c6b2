/** Processors that fail and are repaired (Tran's thesis, 4.3). A job on a processor that fails waits again. */
import type { BreakdownModel } from '../../../model/queues/breakdown.ts';
import { inPhase } from '../../../model/queues/fields.ts';
import { randomIndex, type Random } from '../../../support/random.ts';
import { Line } from '../customers.ts';
import { timeToEvent } from '../draws.ts';
import { failingPool } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { serverMeasures, Station } from '../station.ts';

export function simulateBreakdown(model: BreakdownModel, random: Random): Simulation {
  const station = new Station(model);
  const line = new Line(model);
  const processors = failingPool(model.processors, {
    fail: model.failRate,
    repair: model.repairRate,
    failAll: model.failAllRate,
    repairAll: model.repairAllRate,
  });
  return simulation({
    station,
    tally: { station: station.tally, line: line.tally, phases: processors.tally },
    step() {
      const working = processors.phase;
      const busy = Math.min(station.jobs, working);
      const arriving = inPhase(model.arrivalRate, working);
      const speed = inPhase(model.serviceRate, working);
      const rate = arriving + busy * speed + processors.rate;
      const time = timeToEvent(random, rate);
      station.hold(time, busy, working);
      line.hold(time, busy);
      station.weigh(time, arriving, working * speed);
      processors.hold(time);

      const point = random() * rate;
      if (point < arriving) line.join(station.offer(1));
      else if (point < arriving + busy * speed) line.leave(station.remove(1), busy, () => randomIndex(random, busy));
      else processors.change(random);
      return 1;
    },
    measures: (tally) => ({
      ...station.measures(tally.station),
      ...serverMeasures(tally.station),
      ...line.measures(tally.line),
    }),
  });
}
