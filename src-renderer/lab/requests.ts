/** What a study asks before anyone has changed it, and the parameters it can vary. */
import type { Preset } from '../../src-main/model/queues/kind.ts';
import { kindOf, type QueueModel } from '../../src-main/model/queues/parse.ts';
import { measuresOf } from '../../src-main/model/studies/measures.ts';
import { isScaled, parameterAt, roomPath } from '../../src-main/model/studies/parameters.ts';
import type { Requests, Task } from '../../src-main/model/studies/requests.ts';
import type { DraftModel, Study } from '../../src-main/model/studies/study.ts';
import { parametersOf, type Parameter } from './forms/parameters.ts';

const POINTS = 21;
const LOSS_TARGET = 1e-9;

/** A path that the model no longer has stands for itself. */
export function variableAt(model: DraftModel, path: string): Parameter {
  return parametersOf(model).find((parameter) => parameter.path === path) ?? { path, label: path, whole: false };
}

export function variableOptions(model: DraftModel, chosen?: string): [string, string][] {
  const options = new Map(parametersOf(model).map(({ path, label }) => [path, label]));
  return [...(chosen && !options.has(chosen) ? options.set(chosen, chosen) : options)];
}

const presentValue = (model: DraftModel, path: string): number =>
  isScaled(model, path) ? 1 : Number(parameterAt(model, path)) || 0;

/** A range around the parameter's present value. */
export function rangeAround(model: DraftModel, path: string): Omit<Requests['sweep'], 'measures'> {
  const value = presentValue(model, path);
  const { whole } = variableAt(model, path);
  const rounded = (it: number): number => (whole ? Math.ceil(it) : Number(it.toPrecision(3)));
  const [from, to] = value ? [value / 2, (whole ? 2 : 1.5) * value] : whole ? [10, 210] : [0, 0.9];
  return { path, spacing: 'linear', from: rounded(from), to: rounded(to), points: POINTS, values: undefined };
}

function firstSweep(model: DraftModel): Requests['sweep'] {
  const room = roomPath(model as QueueModel);
  if (parameterAt(model, room) != null) return { ...rangeAround(model, room), measures: ['lossProbability'] };
  const { path = room } = parametersOf(model).find(({ whole }) => !whole) ?? {};
  return { ...rangeAround(model, path), measures: [path === room ? 'lossProbability' : 'meanJobs'] };
}

/** The search of the kind's first preset that suits the model, or else the room that keeps the loss small. */
function firstTarget(model: DraftModel): Requests['target'] {
  const room = roomPath(model as QueueModel);
  const lossless = {
    path: room,
    seek: 'smallest',
    measure: 'lossProbability',
    bound: 'at-most',
    target: LOSS_TARGET,
  } as const;
  const measures = measuresOf(model as QueueModel).map(({ path }) => path);
  const suits = (measure: string): boolean =>
    measures.includes(measure) && (measure !== 'lossProbability' || parameterAt(model, room) != null);
  return kindOf(model as QueueModel).presets.find(({ target }) => target && suits(target.measure))?.target ?? lossless;
}

const FIRST: { [T in Task]: (model: DraftModel) => Requests[T] } = {
  solve: () => ({}),
  sweep: firstSweep,
  target: firstTarget,
  compare: () => ({}),
  simulate: () => ({}),
};

export function requestOf<T extends Task>({ model, requests }: Study, task: T): Requests[T] {
  return requests?.[task] ?? FIRST[task](model);
}

/** Values at even steps become a range, which is easier to change than a list. */
function spacingOf(values: number[]): Omit<Requests['sweep'], 'path' | 'measures'> {
  const range = { from: values[0], to: values.at(-1), points: values.length };
  const isEven = (list: number[]): boolean =>
    list.length > 2 && list.every((value, n) => Math.abs((value - list[0]) / (list[1] - list[0]) - n) < 0.01);
  if (isEven(values)) return { spacing: 'linear', ...range };
  return isEven(values.map(Math.log)) ? { spacing: 'log', ...range } : { spacing: 'list', ...range, values };
}

const EXAMPLES = import.meta.glob<DraftModel>('../../examples/queues/*.json', { eager: true, import: 'default' });

const modelOfPreset = ({ name, model }: Preset): DraftModel => ({
  ...(typeof model === 'string' ? EXAMPLES[`../../examples/queues/${model}`] : model),
  name,
});

export function studyOfPreset(preset: Preset): Study {
  const { name, source, sweep, target } = preset;
  const requests: Partial<Requests> = { ...(target && { target }) };
  if (sweep) {
    const { values, ...rest } = sweep;
    requests.sweep = { ...rest, ...spacingOf(values) };
  }
  return { name, note: `Source: ${source}.`, model: modelOfPreset(preset), requests };
}
