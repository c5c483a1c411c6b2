/** The source of a batch Markovian arrival process: in each phase, the events that can come next. */
import type { Rows } from '../../model/queues/matrices.ts';
import type { Random } from '../../support/random.ts';
import { Choice } from './draws.ts';
import type { PhaseTally } from './environment.ts';
import type { Station } from './station.ts';

export interface SourceEvent {
  /** 0 for a change of phase alone. */
  size: number;
  phase: number;
}

export class SourcePhase {
  /** Of events, and of customers. */
  readonly rate: number;
  readonly flow: number;
  readonly #phase: number;
  readonly #events: (SourceEvent & { rate: number })[];
  readonly #choice: Choice;
  readonly #canChange: boolean;

  constructor(D: Rows[], from: number) {
    this.#phase = from;
    this.#events = D.flatMap((rows, size) =>
      rows[from].flatMap((rate, phase) => (rate > 0 && (size > 0 || phase !== from) ? { size, phase, rate } : [])),
    );
    this.#choice = new Choice(this.#events.map(({ rate }) => rate));
    this.#canChange = this.#events.some(({ phase }) => phase !== from);
    this.rate = this.#choice.total;
    this.flow = this.#events.reduce((flow, { size, rate }) => flow + size * rate, 0);
  }

  hold(time: number, tally: PhaseTally): void {
    if (this.#canChange) tally.times[this.#phase] += time;
  }

  next(random: Random, tally: PhaseTally): SourceEvent {
    const event = this.#events[this.#choice.draw(random)];
    if (event.phase !== this.#phase) tally.exits[this.#phase]++;
    return event;
  }

  /** The rate at which the station, as it now is, would turn customers away. */
  lostFlow(station: Station): number {
    return this.#events.reduce((flow, { size, rate }) => flow + rate * (size - station.fitting(size)), 0);
  }
}

export const sourceOf = (D: Rows[]): SourcePhase[] => D[0].map((_, phase) => new SourcePhase(D, phase));
