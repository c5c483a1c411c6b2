/** A fit, for people. */
import { countOf } from '../../../support/numbers.ts';
import { figureText } from '../../../model/queues/figures.ts';
import {
  PROCESS_NAMES,
  replayLossText,
  type Fit,
  type GapStatistics,
  type Replay,
  type ReplayedFit,
} from '../../../model/queues/fit.ts';
import { table } from '../terminal.ts';

const text = (value: number | undefined): string =>
  value === undefined ? '' : figureText({ label: '', value: Number(value.toPrecision(5)) });

/** Fields to paste into a model. Eight digits keep a generator's rows in balance. */
function fieldsText(fields: object): string {
  const json = JSON.stringify(fields, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(8)) : value));
  return json.slice(1, -1).replace(/[,:]/g, '$& ');
}

function replayLines(replays: Replay[]): string[] {
  const rows = replays.flatMap((replay) => {
    const queue = `Load ${replay.load}, room for ${replay.capacity}`;
    const figures = [replay.trace, replay.ge, replay.mmpp, replay.multiscale];
    const verdicts = (['ge', 'mmpp', 'multiscale'] as const).map((name) =>
      replay.parted.includes(name) ? 'no' : 'yes',
    );
    return [
      [`${queue}: mean jobs`, ...figures.map(({ meanJobs }) => text(Number(meanJobs.toPrecision(3))))],
      ['  Loss', ...figures.map(({ lossProbability }) => replayLossText(lossProbability, replay))],
      ['  Follows the trace', '', ...verdicts],
    ];
  });
  return [
    '',
    'Replayed into one exponential server',
    ...table([['', 'Trace', 'GE', 'MMPP', 'Multiscale'], ...rows]),
    `The ${PROCESS_NAMES.multiscale} is tuned to the first queue. The other two are checks that it has not seen.`,
    'A trace lacks its rarest bursts, so a fit may queue somewhat more than a short one and still follow it.',
  ];
}

export function fitSummary(
  { target, ge, mmpp, multiscale, replays }: Fit & Partial<ReplayedFit>,
  unit = 'time unit',
): string[] {
  const columns = [target, ge.fitted, mmpp.fitted, ...(multiscale ? [multiscale.fitted] : [])];
  const row = (label: string, cell: (statistics: GapStatistics) => string): string[] => [label, ...columns.map(cell)];
  return [
    target.samples
      ? `Fit to a trace of ${countOf(target.samples, 'gap')} between arrivals`
      : 'Fit to the given figures',
    ...table([
      ['', 'Target', 'GE', 'MMPP', ...(multiscale ? ['Multiscale'] : [])],
      row(`Arrivals per ${unit}`, ({ mean }) => text(1 / mean)),
      row(`Mean gap, ${unit}s`, ({ mean }) => text(mean)),
      row('Coefficient of variation', ({ variation }) => text(variation)),
      row('Skewness', ({ skewness }) => text(skewness)),
      ...target.lags.map((lag, n) =>
        row(`Correlation at lag ${lag}`, ({ correlations }) => correlations[n].toFixed(3)),
      ),
    ]),
    ...(replays ? replayLines(replays) : []),
    '',
    'GE stream, for hetsigma and batch:',
    `  ${fieldsText({ arrivals: ge.arrivals })}`,
    'MMPP, for hetsigma and batch:',
    `  ${fieldsText({ Q: mmpp.Q, arrivals: mmpp.arrivals })}`,
    'MMPP, for bmap-loss and periodic:',
    `  ${fieldsText({ D: mmpp.D })}`,
    ...(multiscale
      ? [
          `Multiscale MMPP of ${countOf(multiscale.Q.length, 'phase')}, for hetsigma and batch (--json has its D too):`,
          `  ${fieldsText({ Q: multiscale.Q, arrivals: multiscale.arrivals })}`,
        ]
      : []),
  ];
}
