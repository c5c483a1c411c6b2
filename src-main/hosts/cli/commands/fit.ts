import { Option, type Command } from 'commander';
import type { TraceOptions } from '../../../formats/trace/trace.ts';
import { InputError } from '../../../model/diagnostic.ts';
import {
  DEFAULT_REPLAY,
  FIT_LIMITS,
  fitWarnings,
  REPLAY_LIMITS,
  type Fit,
  type ReplayQueue,
  type TraceFit,
} from '../../../model/queues/fit.ts';
import { numberIn, withOutputFlags, type OutputFlags } from '../flags.ts';
import { tell, tellNotes } from '../terminal.ts';

interface FitFlags extends OutputFlags, TraceOptions, Partial<ReplayQueue> {
  times?: boolean;
  mean?: number;
  cv?: number;
  correlation?: number;
}

async function fitOf(path: string | undefined, flags: FitFlags): Promise<Fit & Partial<TraceFit>> {
  const { fitArrivals } = await import('../../../queueing/fitting/fit.ts');
  const { momentTarget } = await import('../../../queueing/fitting/statistics.ts');
  const { mean, cv, correlation } = flags;
  if (path === undefined) {
    if (mean === undefined || cv === undefined) throw new InputError('Give a trace file, or both --mean and --cv.');
    if ((flags.load ?? flags.capacity) !== undefined)
      throw new InputError('--load and --capacity need a trace to replay.');
    return fitArrivals(momentTarget(mean, cv, correlation));
  }
  if ((mean ?? cv ?? correlation) !== undefined)
    throw new InputError('Give either a trace file or --mean, --cv and --correlation, not both.');
  const { readInput } = await import('../input.ts');
  const { fitFile } = await import('../../../jobs/fit-file.ts');
  const options = { ...flags, gaps: flags.times ? false : flags.gaps };
  const { notes, ...result } = fitFile({ file: await readInput(path), options });
  tellNotes(notes);
  return result;
}

async function fit(path: string | undefined, flags: FitFlags): Promise<void> {
  const { checkOutput, deliver } = await import('../output.ts');
  const { fitSummary } = await import('../text/fit.ts');

  await checkOutput(flags, path === undefined ? [] : [path]);
  const result = await fitOf(path, flags);
  for (const warning of fitWarnings(result)) tell(`warning: ${warning}`);
  await deliver(flags, result, fitSummary(result, result.unit));
}

const between = (least: number, most: number): ((text: string) => number) =>
  numberIn(`a number from ${least} to ${most}`, (value) => value >= least && value <= most);

export function addFitCommand(program: Command): void {
  const { minMean, maxMean, maxVariation } = FIT_LIMITS;
  const { minLoad, maxLoad, maxCapacity } = REPLAY_LIMITS;
  const command = program
    .command('fit')
    .description('fit a GE stream and MMPPs to measured arrivals, and check them in a queue')
    .argument('[trace]', 'a text or CSV file of arrival times, or of their gaps')
    .option('--column <column>', 'the column of the times: its name, or its number from 1')
    .option('--gaps', 'the file holds the gaps between arrivals')
    .addOption(new Option('--times', 'the file holds arrival times, in whatever order').conflicts('gaps'))
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where the file leaves it open').choices(['point', 'comma']),
    )
    .addOption(
      new Option('--date-order <order>', 'day or month first, where the file leaves it open').choices(['dmy', 'mdy']),
    )
    .option(
      '--load <x>',
      `the load of the queue that the trace is replayed into (default: ${DEFAULT_REPLAY.load})`,
      between(minLoad, maxLoad),
    )
    .option(
      '--capacity <jobs>',
      `the capacity of that queue (default: ${DEFAULT_REPLAY.capacity})`,
      numberIn(
        `a whole number from 1 to ${maxCapacity}`,
        (value) => Number.isInteger(value) && value >= 1 && value <= maxCapacity,
      ),
    )
    .option('--mean <time>', 'in place of a trace: the mean gap between arrivals', between(minMean, maxMean))
    .option('--cv <x>', "the gaps' coefficient of variation, not squared", between(0, maxVariation))
    .option('--correlation <x>', 'the correlation of one gap with the next', between(-1, 1))
    .addHelpText('after', '\nExamples:\n  trunkline fit calls.csv --column start\n  trunkline fit --mean 0.5 --cv 2');
  withOutputFlags(command, 'fit').action(fit);
}
