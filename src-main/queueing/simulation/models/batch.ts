/** Geometric batches, servers that vary by phase, and three ways of killing (Thornley, Zatschler and Harrison). */
import { batch, jointBatch, type BatchModel } from '../../../model/queues/batch.ts';
import { randomIndex, type Random } from '../../../support/random.ts';
import { batchMeasures, byPhase, noteDeparture, outflowTally, Streams } from '../batch-node.ts';
import { Line } from '../customers.ts';
import { timeToEvent } from '../draws.ts';
import { Environment } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';

export function simulateBatch(model: BatchModel, random: Random): Simulation {
  const joint = jointBatch(model);
  const maxServers = Math.max(...joint.servers);
  const station = new Station(model);
  const line = new Line(batch.waits?.(model) ? model : {});
  const environment = new Environment(joint.Q);
  const outflow = outflowTally(maxServers);
  const streamsIn = byPhase(joint.Q, (phase) => ({
    arrivals: new Streams(joint.arrivals, phase),
    services: new Streams(joint.services, phase),
    negatives: new Streams(joint.negatives, phase),
  }));

  function exposed(busy: number, waiting: number): number {
    if (model.killing === 'tail-vulnerable') return busy + waiting;
    return model.killing === 'head' ? waiting + Math.min(busy, 1) : waiting;
  }

  function leave(count: number, busy: number): number {
    line.leave(count, busy, () => randomIndex(random, busy));
    return station.remove(count);
  }

  return simulation({
    station,
    tally: { station: station.tally, line: line.tally, phases: environment.tally, outflow },
    step() {
      const { arrivals, services, negatives } = streamsIn(environment.phase);
      const working = joint.servers[environment.phase];
      const busy = Math.min(station.jobs, working);
      const waiting = station.jobs - busy;
      const victims = exposed(busy, waiting);
      const arriving = arrivals.rates.total;
      const serving = busy * services.rates.total;
      const reach = (model.killing === 'head' ? busy : working) / maxServers;
      const killing = victims ? reach * negatives.rates.total : 0;
      const rate = arriving + serving + killing + environment.rate;
      const time = timeToEvent(random, rate);
      station.hold(time, busy, working);
      line.hold(time, busy);
      station.weigh(time, arrivals.flow, working * (services.flow + negatives.flow / maxServers));
      environment.hold(time);
      outflow.busyTimes[busy] += time;

      const point = random() * rate;
      if (point < arriving) line.join(station.offer(arrivals.drawSize(random)));
      else if (point < arriving + serving)
        noteDeparture(outflow, leave(Math.min(services.drawSize(random), waiting + 1), busy));
      else if (point < arriving + serving + killing)
        outflow.killed += leave(Math.min(negatives.drawSize(random), victims), busy);
      else environment.change(random);
      return 1;
    },
    measures: (tally) => ({ ...batchMeasures(station, tally.station, tally.outflow), ...line.measures(tally.line) }),
  });
}
