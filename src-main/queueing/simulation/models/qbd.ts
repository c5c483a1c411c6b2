/** Any quasi-birth-death process (Tran's thesis, 3 and 5), as the jump process that its matrices list. */
import type { QbdLevel, QbdModel } from '../../../model/queues/qbd.ts';
import type { Random } from '../../../support/random.ts';
import { Choice, timeToEvent, trialsToSuccess } from '../draws.ts';
import { phaseTally } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';

/** The ways out of one phase of one level. */
interface Exits {
  jumps: { levels: number; phase: number }[];
  choice: Choice;
  /** Levels gained and shed in a unit of time. */
  rise: number;
  fall: number;
  changesPhase: boolean;
}

function exitsOf({ local, up = [], down = [] }: QbdLevel, from: number): Exits {
  const rows = [
    { levels: 0, row: local[from].with(from, 0) },
    ...up.map((matrix, n) => ({ levels: n + 1, row: matrix[from] })),
    ...down.map((matrix, n) => ({ levels: -n - 1, row: matrix[from] })),
  ];
  const jumps = rows.flatMap(({ levels, row }) => row.flatMap((rate, phase) => (rate ? { levels, phase, rate } : [])));
  const movement = (sign: number): number =>
    jumps.reduce((total, { levels, rate }) => total + rate * Math.max(0, sign * levels), 0);
  return {
    jumps,
    choice: new Choice(jumps.map(({ rate }) => rate)),
    rise: movement(1),
    fall: movement(-1),
    changesPhase: jumps.some(({ phase }) => phase !== from),
  };
}

export function simulateQbd(model: QbdModel, random: Random): Simulation {
  const { boundary = [], top = [], repeating } = model;
  const station = new Station(model);
  const phases = phaseTally(repeating.local.length);
  const firstOfTop = station.capacity + 1 - top.length;
  const known = new Map([...boundary, repeating, ...top].map((level) => [level, [] as Exits[]]));
  const exits = (level: QbdLevel, phase: number): Exits => ((known.get(level) ?? [])[phase] ??= exitsOf(level, phase));
  const levelOf = (jobs: number): QbdLevel =>
    jobs >= firstOfTop ? top[jobs - firstOfTop] : jobs < boundary.length ? boundary[jobs] : repeating;
  const stay = ({ choice: { total } }: Exits): number =>
    model.time === 'discrete' && total > 0 ? trialsToSuccess(random, total) : timeToEvent(random, total);
  let phase = 0;
  // The load belongs to a queue that never leaves the repeating levels, so a second phase runs under them alone.
  let longPhase = 0;

  return simulation({
    station,
    tally: { station: station.tally, phases },
    step() {
      const long = exits(repeating, longPhase);
      station.weigh(long.choice.total ? 1 / long.choice.total : 1, long.rise, long.fall);
      if (long.changesPhase) longPhase = long.jumps[long.choice.draw(random)].phase;

      const here = exits(levelOf(station.jobs), phase);
      const time = stay(here);
      station.hold(time, Math.min(station.jobs, 1), 1);
      if (here.changesPhase) phases.times[phase] += time;
      if (!here.jumps.length) return 1;
      const jump = here.jumps[here.choice.draw(random)];
      if (jump.phase !== phase) phases.exits[phase]++;
      phase = jump.phase;
      if (jump.levels > 0) station.offer(jump.levels);
      else station.remove(-jump.levels);
      return 1;
    },
    measures: (tally) => station.measures(tally.station),
  });
}
