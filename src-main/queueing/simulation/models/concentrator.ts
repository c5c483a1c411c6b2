/** On-off sources on one faster line, slot by slot (Tran's thesis, 7.2). */
import type { ConcentratorModel } from '../../../model/queues/concentrator.ts';
import type { Random } from '../../../support/random.ts';
import { Line } from '../customers.ts';
import { binomial } from '../draws.ts';
import { phaseTally } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';

export function simulateConcentrator(model: ConcentratorModel, random: Random): Simulation {
  const { inputs, speedup, alpha, beta, buffer } = model;
  const station = new Station({ ...model, capacity: buffer == null ? null : buffer + speedup });
  const phases = phaseTally(inputs + 1);
  const line = new Line(model, true);
  let on = binomial(random, inputs, beta / (alpha + beta));
  return simulation({
    station,
    tally: { station: station.tally, phases, line: line.tally },
    step() {
      const busy = Math.min(station.jobs, speedup);
      station.hold(1, busy, speedup);
      line.hold(1, busy);
      line.leave(station.remove(speedup), 1, () => 0);

      const stopping = binomial(random, on, alpha);
      const starting = binomial(random, inputs - on, beta);
      if (alpha > 0 && beta > 0) phases.times[on]++;
      if (stopping + starting > 0) phases.exits[on]++;
      on += starting - stopping;
      station.weigh(1, on, speedup);
      if (on > 0) line.join(station.offer(on));
      return 1 + stopping + starting;
    },
    measures: (tally) => ({ ...station.measures(tally.station), ...line.measures(tally.line) }),
  });
}
