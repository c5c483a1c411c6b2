/**
 * Finds the smallest or largest value of a parameter at which a measure meets a target, by doubling and then bisection.
 * Exact for a whole parameter, provided the measure moves one way only; otherwise to six digits, on the side that meets
 * the target. An unstable queue misses every target.
 */
import { InputError } from '../../model/diagnostic.ts';
import type { QueueModel } from '../../model/queues/parse.ts';
import type { StudyPoint, TargetSearch } from '../../model/studies/findings.ts';
import { measureAt } from '../../model/studies/measures.ts';
import {
  allowsZero,
  checkParameter,
  isScaled,
  isWhole,
  parameterAt,
  withParameter,
} from '../../model/studies/parameters.ts';
import type { Requests } from '../../model/studies/requests.ts';
import { valueText } from '../../wording/study.ts';
import { solvePoint, type Bench } from './bench.ts';

const MAX_WHOLE = 1e9;
/** A parameter that is not whole is searched this factor either side of its present value. */
const REACH = 1024;
const DIGITS = 7;
/** A measure that changes by less than this share over two doublings has levelled off. */
const LEVEL = 1e-10;

type Request = Requests['target'];

/** Ends the search early. Without a message, it was stopped. */
class Halt extends Error {}

interface Range {
  whole: boolean;
  from: number;
  to: number;
  /** The first value after 0. */
  first: number;
}

function rangeOf(model: QueueModel, { path, ...request }: Request): Range {
  const whole = isWhole(model, path);
  const present = (isScaled(model, path) ? 1 : Number(parameterAt(model, path))) || 1;
  const {
    from = whole ? Number(!allowsZero(model, path)) : present / REACH,
    to = whole ? MAX_WHOLE : present * REACH,
  } = request;
  const range = whole ? { from: Math.ceil(from), to: Math.floor(to), first: 1 } : { from, to, first: to / REACH };
  if (range.from > range.to) throw new InputError(`The search from ${from} to ${to} holds no value.`);
  return { whole, ...range };
}

class Search {
  readonly points: StudyPoint[] = [];
  readonly #model: QueueModel;
  readonly #request: Request;
  readonly #bench: Bench<TargetSearch>;
  readonly #range: Range;
  readonly #label: string;

  constructor(model: QueueModel, request: Request, bench: Bench<TargetSearch>) {
    checkParameter(model, request.path);
    [this.#model, this.#request, this.#bench] = [model, request, bench];
    this.#range = rangeOf(model, request);
    this.#label = measureAt(model, request.measure).label;
  }

  async run(): Promise<void> {
    const ending = await this.#find().catch((error: unknown): Omit<TargetSearch, 'points'> => {
      if (!(error instanceof Halt)) throw error;
      return error.message ? { verdict: 'failed', message: error.message } : {};
    });
    this.#bench.report({ ...ending, points: this.points }, { done: this.points.length, text: 'Done' });
  }

  async #find(): Promise<Omit<TargetSearch, 'points'>> {
    const { whole, from, to, first } = this.#range;
    let low: StudyPoint | undefined;
    let high = await this.#try(from);
    while (!this.#isPast(high)) {
      const levelled = this.#request.to === undefined && this.#hasLevelled();
      if (high.value >= to || levelled) return this.#withoutCrossing(high, levelled);
      low = high;
      high = await this.#try(Math.min(to, 2 * high.value || first));
    }
    while (low && high.value - low.value > (whole ? 1 : 1e-6 * Math.max(high.value, first / REACH))) {
      const middle = (low.value + high.value) / 2;
      const point = await this.#try(whole ? Math.floor(middle) : Number(middle.toPrecision(DIGITS + 1)));
      if (this.#isPast(point)) high = point;
      else low = point;
    }
    const answer = this.#request.seek === 'smallest' ? high : low;
    return answer && this.#meets(answer)
      ? { verdict: 'found', value: answer.value, message: answer.message }
      : this.#unreachable(high);
  }

  async #try(value: number): Promise<StudyPoint> {
    const { path, measure, method } = this.#request;
    this.#bench.report(
      { points: [...this.points] },
      { done: this.points.length, text: `Trying ${valueText(value, DIGITS)}` },
    );
    const point = {
      value,
      ...(await solvePoint(this.#bench, withParameter(this.#model, path, value), [measure], method)),
    };
    if (point.status === 'stopped') throw new Halt();
    this.points.push(point);
    this.points.sort((a, b) => a.value - b.value);
    const outOfReach = point.status === 'solved' && this.#measured(point) === null && point.message;
    const unanswered = point.status === 'failed' || point.status === 'not-applicable' || outOfReach;
    // The low end may be degenerate, as a queue without room is.
    if (unanswered && value > this.#range.from)
      throw new Halt(`The search ended at ${path} = ${valueText(value, DIGITS)}. ${point.message}`);
    return point;
  }

  #measured = (point: StudyPoint): number | null => point.measures?.[this.#request.measure] ?? null;

  #meets(point: StudyPoint): boolean {
    const { bound, target } = this.#request;
    const value = this.#measured(point);
    return value !== null && (bound === 'at-most' ? value <= target : value >= target);
  }

  /** Whether the answer is at this value or below. A model may be invalid below one value, and again above another. */
  #isPast(point: StudyPoint): boolean {
    const isAnswered = (other: StudyPoint): boolean => other.status === 'unstable' || this.#measured(other) !== null;
    if (isAnswered(point)) return this.#meets(point) === (this.#request.seek === 'smallest');
    return this.points.some((other) => other.value < point.value && isAnswered(other));
  }

  /** Only after it has moved: below the size of a batch, say, a measure may stand still before it starts. */
  #hasLevelled(): boolean {
    const values = this.points.map(this.#measured).filter((value) => value !== null);
    const last = values[values.length - 1];
    const isLevel = (value: number): boolean => Math.abs(value - last) <= LEVEL * Math.abs(last);
    // Rounding about 0 is no move.
    const hasMoved = values.some((value) => !isLevel(value) && Math.abs(value - last) > LEVEL * this.#request.target);
    return values.length > 3 && values.slice(-3).every(isLevel) && hasMoved;
  }

  #withoutCrossing(last: StudyPoint, levelled: boolean): Omit<TargetSearch, 'points'> {
    if (!this.#meets(last)) return this.#unreachable(last, levelled);
    const message = `The target still holds at ${valueText(last.value)}, where the search ends. Larger values may meet it too.`;
    return { verdict: 'found', value: last.value, message };
  }

  #unreachable(last: StudyPoint, levelled = false): Omit<TargetSearch, 'points'> {
    const { path, bound, seek } = this.#request;
    const values = this.points.map(this.#measured).filter((value) => value !== null);
    const best = valueText(bound === 'at-most' ? Math.min(...values) : Math.max(...values));
    const none = `No value of ${path} meets the target.`;
    let message = `No value of ${path} from ${valueText(this.#range.from)} to ${valueText(last.value)} meets the target. ${this.#label} gets no further than ${best}.`;
    if (levelled) message = `${none} ${this.#label} levels off at ${valueText(this.#measured(last))}.`;
    else if (!values.length) {
      const telling = this.points.findLast(({ status }) => status !== 'invalid') ?? last;
      const cause = telling.status === 'solved' ? `${this.#label} has no value in this model.` : telling.message;
      message = `${none} ${cause}`;
    } else if (seek === 'largest')
      message = `The target is missed already at ${path} = ${valueText(last.value)}, the low end of the search.`;
    return { verdict: 'unreachable', message };
  }
}

export function findTarget(model: QueueModel, request: Request, bench: Bench<TargetSearch>): Promise<void> {
  return new Search(model, request, bench).run();
}
