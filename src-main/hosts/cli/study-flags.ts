/** The flags of `trunkline queue` that ask for further results, or for a study: a sweep, a search or a comparison. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../model/diagnostic.ts';
import { QUEUE_LIMITS } from '../../model/queues/fields.ts';
import type { QueueOptions } from '../../model/queues/result.ts';
import { deadlineField } from '../../model/queues/waiting.ts';
import { METHOD_SECONDS, STUDY_LIMITS, type Task } from '../../model/studies/requests.ts';
import { readValues } from '../../model/written-numbers.ts';
import { numberIn, wholeNumber } from './flags.ts';

export interface StudyFlags {
  sweep?: string;
  values?: number[];
  from?: number;
  to?: number;
  points?: number;
  log?: boolean;
  series?: string;
  seriesValues?: number[];
  measure?: string[];
  solveFor?: string;
  atMost?: number;
  atLeast?: number;
  largest?: boolean;
  compare?: boolean;
  timeEach?: number;
  csv?: boolean;
}

export interface AskedStudy {
  task: Task;
  /** `startStudy` checks it. */
  request: Record<string, unknown>;
}

type Mode = 'sweep' | 'solveFor' | 'compare';

const SWEEP_POINTS = 11;
const SWEEP_MEASURES = ['meanJobs', 'meanTime', 'lossProbability'];
const MODES: Mode[] = ['sweep', 'solveFor', 'compare'];
/** The modes in which each flag has a meaning. */
const USES: Record<Exclude<keyof StudyFlags, Mode>, Mode[]> = {
  values: ['sweep'],
  from: ['sweep', 'solveFor'],
  to: ['sweep', 'solveFor'],
  points: ['sweep'],
  log: ['sweep'],
  series: ['sweep'],
  seriesValues: ['sweep'],
  measure: ['sweep', 'solveFor'],
  atMost: ['solveFor'],
  atLeast: ['solveFor'],
  largest: ['solveFor'],
  timeEach: ['compare'],
  csv: MODES,
};

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const anyNumber = numberIn('a number', () => true);
const numbers = (most: number) => (text: string) => {
  try {
    return readValues(text, most);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
};

export interface AskFlags {
  timeAt?: number[];
  timePercentiles?: number[];
  matrices?: boolean;
  phasesAt?: number[];
}

/** Fields of the model, which take the place of the file's own. */
export type Asked = Record<string, unknown>;

export function withAsked(model: unknown, { timeAt, ...others }: Asked): unknown {
  if (model?.constructor !== Object) return model;
  const asked = { ...others, [deadlineField((model as Asked).model)]: timeAt };
  return { ...model, ...Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined)) };
}

export function addAskFlags(command: Command): void {
  const list = numbers(QUEUE_LIMITS.points);
  command
    .option('--time-at <list>', 'the times for the waiting and sojourn time distributions, as 0.5,2', list)
    .option('--time-percentiles <list>', 'their percentiles, as 95,99', list)
    .option('--matrices', 'give R, G and the probability of each phase of a qbd')
    .option('--phases-at <list>', 'give the probabilities by phase at these levels of a qbd', list);
}

export function addStudyFlags(command: Command): void {
  const solving = ['tolerance', 'maxIterations', 'events', 'precision'];
  const mode = (flags: string, description: string, others: string[]): Option =>
    new Option(flags, description).conflicts([...others, ...solving]);
  command
    .addOption(
      mode('--sweep <parameter>', 'solve at many values of a parameter, as capacity or high.rate', [
        'solveFor',
        'compare',
      ]),
    )
    .addOption(
      new Option('--values <list>', 'the values of a sweep, as 10,20,50')
        .argParser(numbers(STUDY_LIMITS.points))
        .conflicts(['from', 'to', 'points', 'log']),
    )
    .option('--from <x>', 'where a sweep or a search starts', anyNumber)
    .option('--to <x>', 'where it ends', anyNumber)
    .option(
      '--points <n>',
      `the values from first to last (default: ${SWEEP_POINTS})`,
      wholeNumber(2, STUDY_LIMITS.points),
    )
    .option('--log', 'space them logarithmically')
    .option('--series <parameter>', 'repeat the sweep for each value of a second parameter')
    .option('--series-values <list>', 'those values', numbers(STUDY_LIMITS.series))
    .option('--measure <list>', 'the fields of the result to report or aim at, as lossProbability', (text) =>
      text.split(',').map((path) => path.trim()),
    )
    .addOption(mode('--solve-for <parameter>', 'find the smallest value that meets a target', ['compare']))
    .addOption(new Option('--at-most <x>', 'the target, as an upper limit').argParser(anyNumber).conflicts('atLeast'))
    .option('--at-least <x>', 'the target, as a lower limit', anyNumber)
    .option('--largest', 'find the largest value instead')
    .addOption(mode('--compare', 'solve by every method: time, residual and deviation', ['method']))
    .option(
      '--time-each <seconds>',
      `the time a method gets in a comparison (default: ${METHOD_SECONDS})`,
      numberIn('above 0 and at most 86400', (value) => value > 0 && value <= 86_400),
    )
    .addOption(new Option('--csv', 'give the table of a sweep, search or comparison as CSV').conflicts('json'));
}

function sweepRequest(flags: StudyFlags): AskedStudy['request'] {
  const {
    sweep: path,
    values,
    from,
    to,
    points = SWEEP_POINTS,
    log,
    series,
    seriesValues,
    measure = SWEEP_MEASURES,
  } = flags;
  if (!values && (from === undefined || to === undefined))
    throw new InputError('--sweep needs --values, or --from and --to.');
  if (!series !== !seriesValues) throw new InputError('--series and --series-values go together.');
  const spacing = values ? { spacing: 'list', values } : { spacing: log ? 'log' : 'linear', from, to, points };
  return { path, ...spacing, series: series ? { path: series, values: seriesValues } : undefined, measures: measure };
}

function targetRequest(flags: StudyFlags): AskedStudy['request'] {
  const { solveFor: path, atMost, atLeast, largest, measure = ['lossProbability'], from, to } = flags;
  const target = atMost ?? atLeast;
  if (target === undefined) throw new InputError('--solve-for needs a target: --at-most or --at-least.');
  if (measure.length > 1) throw new InputError('--solve-for aims at one measure only.');
  const bound = atMost === undefined ? 'at-least' : 'at-most';
  return { path, seek: largest ? 'largest' : 'smallest', measure: measure[0], bound, target, from, to };
}

/** Undefined if the flags ask for a plain solve. Throws an InputError if they do not fit together. */
export function askedStudy(flags: StudyFlags & QueueOptions): AskedStudy | undefined {
  const mode = MODES.find((name) => flags[name] !== undefined);
  for (const [key, modes] of Object.entries(USES)) {
    if (key in flags && !(mode && modes.includes(mode)))
      throw new InputError(`${flagOf(key)} goes with ${modes.map(flagOf).join(' or ')}.`);
  }
  if (!mode) return undefined;
  const { method } = flags;
  if (method === 'simulate')
    throw new InputError(`${flagOf(mode)} works with the exact methods, not with a simulation.`);
  if (mode === 'compare') return { task: 'compare', request: { secondsEach: flags.timeEach } };
  return mode === 'sweep'
    ? { task: 'sweep', request: { ...sweepRequest(flags), method } }
    : { task: 'target', request: { ...targetRequest(flags), method } };
}
