/** Servers without a waiting room, in a random environment (Kim's BMAP/M/N/0 system). */
import { listsJoint, type BmapLossModel } from '../../../model/queues/bmap-loss.ts';
import type { Random } from '../../../support/random.ts';
import { sourceOf } from '../batch-source.ts';
import { timeToEvent } from '../draws.ts';
import { Environment, phaseTally } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';
import { meanOrNull, ratio } from '../tally.ts';

const listed = <T>(length: number, entry: (n: number) => T): T[] => Array.from({ length }, (_, n) => entry(n));

export function simulateBmapLoss(model: BmapLossModel, random: Random): Simulation {
  const { servers, states } = model;
  const phases = states[0].D[0].length;
  const station = new Station({ ...model, capacity: servers });
  const environment = new Environment(model.Q ?? [[0]]);
  const sources = states.map(({ D }) => sourceOf(D));
  const [times, jobs, offered, lost] = listed(4, () => new Float64Array(states.length));
  const joint = new Float64Array(listsJoint(model) ? (servers + 1) * states.length * phases : 0);
  const cell = (busy: number, state: number): number => (busy * states.length + state) * phases;
  const arrivalPhases = phaseTally(phases);
  let phase = 0;

  function jointMeasures(sums: Float64Array, time: number): { joint: number[][][]; jointByState: number[][] } {
    const shares = listed(servers + 1, (busy) =>
      listed(states.length, (state) => listed(phases, (n) => sums[cell(busy, state) + n] / time)),
    );
    return { joint: shares, jointByState: shares.map((level) => level.map((row) => row.reduce((a, b) => a + b))) };
  }

  return simulation({
    station,
    tally: { station: station.tally, phases: environment.tally, arrivalPhases, times, jobs, offered, lost, joint },
    step() {
      const state = environment.phase;
      const source = sources[state][phase];
      const serving = station.jobs * states[state].serviceRate;
      const rate = source.rate + serving + environment.rate;
      const time = timeToEvent(random, rate);
      station.hold(time, station.jobs, servers);
      station.weigh(time, source.flow, servers * states[state].serviceRate);
      environment.hold(time);
      source.hold(time, arrivalPhases);
      times[state] += time;
      jobs[state] += time * station.jobs;
      if (joint.length) joint[cell(station.jobs, state) + phase] += time;

      const point = random() * rate;
      if (point < source.rate) {
        const { size, phase: next } = source.next(random, arrivalPhases);
        phase = next;
        offered[state] += size;
        if (size) lost[state] += size - station.offer(size);
      } else if (point < source.rate + serving) station.remove(1);
      else environment.change(random);
      return 1;
    },
    measures: (sums) => ({
      ...station.measures(sums.station),
      batchLossProbability: ratio(sums.station.batchesCut, sums.station.batches),
      states: listed(states.length, (state) => ({
        probability: sums.times[state] / sums.station.time,
        lossProbability: ratio(sums.lost[state], sums.offered[state]),
        meanJobs: meanOrNull(sums.jobs[state], sums.times[state]),
      })),
      ...(joint.length > 0 && jointMeasures(sums.joint, sums.station.time)),
    }),
  });
}
