/** How often each fitted process queues as its trace does, over seeded traces of many kinds and lengths. */
import type { ProcessName, Replay } from '../../src-main/model/queues/fit.ts';
import { fitGaps } from '../../src-main/queueing/fitting/trace-fit.ts';
import { TRACE_KINDS, traceOf } from '../../test/support/traces.ts';
import { median, table } from '../harness.ts';

const LENGTHS = [500, 5000, 50_000];
/** The method was developed on seed 1. */
const SEED = 2;

export default function run(): void {
  const columns = [
    'Gaps',
    'Two phases',
    'Multiscale',
    'Two phases, unseen',
    'Multiscale, unseen',
    'CPU s',
    'Multiscale misses',
  ];
  const row = table('Fitting: queues in which a fit follows its trace', columns);
  for (const length of LENGTHS) {
    const fits = Object.keys(TRACE_KINDS).map((kind) => {
      const gaps = traceOf(kind, length, SEED);
      const before = process.cpuUsage();
      return { kind, replays: fitGaps(gaps).replays, seconds: process.cpuUsage(before).user / 1e6 };
    });
    const followed = (name: ProcessName, tuned: boolean): string => {
      const replays = fits.flatMap((fit): Replay[] => fit.replays.filter((replay) => replay.tuned === tuned));
      return `${replays.filter(({ parted }) => !parted.includes(name)).length} of ${replays.length}`;
    };
    const missed = fits.filter(({ replays }) => replays[0].parted.includes('multiscale')).map(({ kind }) => kind);
    const counts = [true, false].flatMap((tuned) => [followed('mmpp', tuned), followed('multiscale', tuned)]);
    row(length, ...counts, median(fits.map(({ seconds }) => seconds)).toFixed(1), missed.join('; '));
  }
}
