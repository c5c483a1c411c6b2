/** Unequal servers with geometric batches and negative customers (Chakka and Do's HetSigma queue). */
import { hetsigma, jointHetsigma, type HetsigmaModel } from '../../../model/queues/hetsigma.ts';
import type { Random } from '../../../support/random.ts';
import { batchMeasures, byPhase, noteDeparture, outflowTally, Streams } from '../batch-node.ts';
import { Line } from '../customers.ts';
import { timeToEvent } from '../draws.ts';
import { Environment } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';

export function simulateHetsigma(model: HetsigmaModel, random: Random): Simulation {
  const joint = jointHetsigma(model);
  const count = joint.servers.length;
  const station = new Station(model);
  const line = new Line(hetsigma.waits?.(model) ? model : {});
  const environment = new Environment(joint.Q);
  const outflow = outflowTally(count);
  const streamsIn = byPhase(joint.Q, (phase) => ({
    arrivals: new Streams(joint.arrivals, phase),
    servers: new Streams(joint.servers, phase),
    negatives: new Streams(joint.negatives, phase),
  }));
  return simulation({
    station,
    tally: { station: station.tally, line: line.tally, phases: environment.tally, outflow },
    step() {
      const { arrivals, servers, negatives } = streamsIn(environment.phase);
      const busy = Math.min(station.jobs, count);
      const waiting = station.jobs - busy;
      const arriving = arrivals.rates.total;
      const serving = servers.rates.totalOfFirst(busy);
      const killing = waiting ? negatives.rates.total : 0;
      const rate = arriving + serving + killing + environment.rate;
      const time = timeToEvent(random, rate);
      station.hold(time, busy, count);
      line.hold(time, busy);
      station.weigh(time, arrivals.flow, servers.flow + negatives.flow);
      environment.hold(time);
      outflow.busyTimes[busy] += time;

      const point = random() * rate;
      if (point < arriving) line.join(station.offer(arrivals.drawSize(random)));
      else if (point < arriving + serving) {
        const server = servers.rates.at(random() * serving);
        const size = station.remove(Math.min(servers.sizeOf(server, random), waiting + 1));
        noteDeparture(outflow, size);
        line.leave(size, busy, () => server);
      } else if (point < arriving + serving + killing)
        outflow.killed += station.remove(Math.min(negatives.drawSize(random), waiting));
      else environment.change(random);
      return 1;
    },
    measures: (tally) => ({ ...batchMeasures(station, tally.station, tally.outflow), ...line.measures(tally.line) }),
  });
}
