/** The numbers of a queue model that a study varies, by dotted paths such as `high.rate` or `arrivals.0.rate`. */
import { InputError } from '../diagnostic.ts';
import { MAX_SERVERS } from '../queues/modulators.ts';
import { kindOf, unknownFieldWarnings, type QueueModel } from '../queues/parse.ts';
import type { Requests } from './requests.ts';

type Branch = Record<string, unknown>;

/** Fields that hold generators, or the parts of one. A diagonal entry of 0 in them stands for the one that fits. */
const GENERATOR_FIELDS = ['Q', 'D', 'local', 'up', 'down'];
/** No whole number, nor a multiple of it by a likely count. */
const FRACTION = Math.SQRT2;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;
const child = (branch: unknown, key: string): unknown =>
  isBranch(branch) && Object.hasOwn(branch, key) ? branch[key] : undefined;

export const parameterAt = (model: unknown, path: string): unknown => path.split('.').reduce(child, model);

/** A list or a matrix is multiplied by a value, where a number is replaced by it. */
export const isScaled = (model: unknown, path: string): boolean => Array.isArray(parameterAt(model, path));

/** Of a stream only the rate is scaled, not the batch size. */
function scaled(value: unknown, factor: number): unknown {
  if (typeof value === 'number') return value * factor;
  if (Array.isArray(value)) return value.map((item) => scaled(item, factor));
  return isBranch(value) && 'rate' in value ? { ...value, rate: scaled(value.rate, factor) } : value;
}

/** Has the diagonal worked out again where only a part of a generator has changed. */
function rebalance(model: QueueModel, keys: string[]): void {
  const at = keys.findIndex((key) => GENERATOR_FIELDS.includes(key));
  if (at < 0) return;
  const owner = keys.slice(0, at).reduce<unknown>(child, model) as Branch;
  const matrix = keys[at] === 'Q' ? owner.Q : keys[at] === 'D' ? child(owner.D, '0') : owner.local;
  if (Array.isArray(matrix)) matrix.forEach((row, i) => Array.isArray(row) && (row[i] = 0));
}

/** A copy of the model with `value` at `path`. The `length` of a list grows by repeating its last entry. */
export function withParameter(model: QueueModel, path: string, value: number): QueueModel {
  const copy = JSON.parse(JSON.stringify(model)) as QueueModel;
  const keys = path.split('.');
  const key = keys[keys.length - 1];
  const owner = keys.slice(0, -1).reduce<unknown>(child, copy);
  const old = child(owner, key);
  if (!isBranch(owner) || (Array.isArray(owner) && old === undefined) || (old === undefined && key in owner))
    throw new InputError(`This model has no parameter "${path}".`);
  if (Array.isArray(owner) && key === 'length') {
    const length = Math.min(Math.max(0, value), MAX_SERVERS + 1);
    owner.splice(0, Infinity, ...Array.from({ length }, (_, n) => owner[n] ?? owner.at(-1)));
  } else owner[key] = isBranch(old) ? scaled(old, value) : value;
  rebalance(copy, keys);
  return Object.assign(copy, kindOf(model).following?.(model, path, value));
}

const issuesAt = (model: QueueModel, path: string): { code: string; message: string }[] =>
  (kindOf(model).schema.safeParse(model).error?.issues ?? []).filter((issue) =>
    `${issue.path.join('.')}.`.startsWith(`${path}.`),
  );

/** Asks the model's schema, which alone knows. */
export function isWhole(model: QueueModel, path: string): boolean {
  if (path.endsWith('.length')) return true;
  return issuesAt(withParameter(model, path, FRACTION), path).some(({ message }) => message.includes('whole number'));
}

export const allowsZero = (model: QueueModel, path: string): boolean =>
  !issuesAt(withParameter(model, path, 0), path).length;

/** Throws an InputError unless `path` names a number or a list of the model, or an optional number that it leaves out. */
export function checkParameter(model: QueueModel, path: string): void {
  const old = parameterAt(model, path);
  const numberless = new InputError(`"${path}" holds no number that can be varied.`);
  if (typeof old === 'string') throw numberless;
  const probe = withParameter(model, path, 2);
  const unknown = `"${path.replace(/\.(\d+)/g, '[$1]')}"`;
  if (unknownFieldWarnings(probe).some((warning) => warning.includes(unknown)))
    throw new InputError(`This model has no parameter "${path}".`);
  const noNumber = issuesAt(probe, path).some(({ code }) => code === 'invalid_type' || code === 'invalid_value');
  if (noNumber || (isBranch(old) && JSON.stringify(scaled(old, 2)) === JSON.stringify(old))) throw numberless;
}

/** Rising and without repeats. Values of a whole parameter are rounded, unless they are listed. */
export function sweepValues(model: QueueModel, request: Requests['sweep']): number[] {
  const { path, spacing, from, to, points, values } = request;
  const tidy = (list: number[]): number[] => [...new Set(list)].sort((a, b) => a - b);
  if (spacing === 'list') {
    if (!values?.length) throw new InputError('The sweep lists no values.');
    return tidy(values);
  }
  if (from === undefined || to === undefined || points === undefined)
    throw new InputError('The sweep needs a first value, a last value and a number of points.');
  if (spacing === 'log' && !(from > 0 && to > 0)) throw new InputError('A logarithmic sweep needs values above 0.');
  const whole = isWhole(model, path) && !isScaled(model, path);
  return tidy(
    Array.from({ length: points }, (_, n) => {
      const share = n / (points - 1);
      const value = spacing === 'log' ? from ** (1 - share) * to ** share : from * (1 - share) + to * share;
      return whole ? Math.round(value) : Number(value.toPrecision(12));
    }),
  );
}

/** The parameter that bounds the jobs in the system. */
export const roomPath = (model: QueueModel): string => kindOf(model).room?.(model) ?? 'capacity';
