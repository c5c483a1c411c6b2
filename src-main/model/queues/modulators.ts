/**
 * Independent modulating processes, joined into one by the Kronecker sum of their generators (Thornley, Zatschler and
 * Harrison, "An automated formulation of queues with multiple geometric batch processes", 2.4). Exact.
 * The phase of the last process counts fastest: with 2 and 3 phases, (a, b) becomes phase 3a + b.
 */
import type { z } from 'zod';
import { formatNumber } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { faultAt, listUpTo, QUEUE_LIMITS, streamFaults, type PerPhase, type Stream } from './fields.ts';
import { field, lengthAt, type Json } from './form.ts';
import { generatorFaults, matrix, type Rows } from './matrices.ts';

export const MAX_MODULATORS = 20;
export const MAX_SERVERS = 10_000;
export const NEGATIVES_HINT = 'They remove jobs, as corruption or cancelling does.';

export const modulatedPhases = (part: Json): number => lengthAt(part, 'Q') || 1;

export const phaseChanges = field(
  matrix.optional(),
  'Phase changes',
  'The rate from the row’s phase to the column’s.',
  {
    kind: 'matrix',
    symbol: 'Q',
    optional: true,
    phases: { label: 'Phases', symbol: 'N', hint: 'The conditions that the rates depend on.' },
  },
);

export const streams = (
  stream: z.ZodType<Stream>,
  label: string,
  noun: string,
  hint?: string,
): z.ZodOptional<z.ZodType<Stream[]>> =>
  field(listUpTo(stream, MAX_SERVERS).optional(), label, hint, {
    noun,
    from: 1,
    streams: true,
    fresh: () => ({ rate: 1 }),
  });

export const modulators = <Part>(part: z.ZodType<Part>): z.ZodOptional<z.ZodType<Part[]>> =>
  field(
    listUpTo(part, MAX_MODULATORS).optional(),
    'Independent processes',
    'Each has phases and streams of its own, as when bursts and failures are unrelated.',
    {
      noun: 'process',
      from: 1,
      phasesOf: modulatedPhases,
      fresh: () => ({
        Q: [
          [0, 1],
          [1, 0],
        ],
      }),
    },
  );

/** A modulating process with what it drives. Without `Q` it has one phase. */
export interface Modulated {
  Q?: Rows;
}

const phasesOf = ({ Q }: Modulated): number => Q?.length ?? 1;

/** The generator of independent processes side by side. The given diagonals are ignored. */
export function kroneckerSum(generators: Rows[]): Rows {
  const joint = generators.reduce(
    (left, right) =>
      left.flatMap((leftRow, a) =>
        right.map((rightRow, b) =>
          leftRow.flatMap((leftRate, c) =>
            rightRow.map((rightRate, d) => (a === c ? (b === d ? 0 : rightRate) : b === d ? leftRate : 0)),
          ),
        ),
      ),
    [[0]],
  );
  return joint.map((row, i) => row.with(i, 0 - row.reduce((total, rate) => total + rate)));
}

export interface Composition<Part> {
  Q: Rows;
  /** What `pick` finds in each part, in the order of the parts, with a value for each joint phase. */
  values(pick: (part: Part) => PerPhase | undefined): number[][];
  streams(pick: (part: Part) => Stream[] | undefined): Stream[];
}

export function compose<Part extends Modulated>(parts: Part[]): Composition<Part> {
  const Q = kroneckerSum(parts.map((part) => part.Q ?? [[0]]));
  const widened = (value: PerPhase, index: number): number[] => {
    const stride = jointPhases(parts.slice(index + 1));
    return Q.map((_, phase) => (typeof value === 'number' ? value : value[Math.floor(phase / stride) % value.length]));
  };
  return {
    Q,
    values: (pick) => parts.map(pick).flatMap((value, index) => (value === undefined ? [] : [widened(value, index)])),
    streams: (pick) =>
      parts.flatMap((part, index) =>
        (pick(part) ?? []).map(({ rate, batch = 0 }) => ({ rate: widened(rate, index), batch: widened(batch, index) })),
      ),
  };
}

const jointPhases = (parts: Modulated[]): number => parts.reduce((count, part) => count * phasesOf(part), 1);

export function streamListFaults(field: FieldPath, list: Stream[] | undefined, phases: number): FieldFault[] {
  return (list ?? []).flatMap((each, n) => streamFaults([...field, n], each, phases));
}

/** The faults of a model and of its `modulators`. `own` gives those of one of them, beyond its generator's. */
export function modulatedFaults<Part extends Modulated>(
  parts: Part[],
  own: (part: Part, phases: number) => FieldFault[],
): FieldFault[] {
  const faults = parts.flatMap((part, index) =>
    [...(part.Q ? generatorFaults(['Q'], part.Q) : []), ...own(part, phasesOf(part))].map((found) =>
      index
        ? {
            ...found,
            path: ['modulators', index - 1, ...found.path],
            cause: found.cause.replace('the model has', 'this modulator has'),
          }
        : found,
    ),
  );
  const phases = jointPhases(parts);
  if (phases > QUEUE_LIMITS.phases)
    faults.push(
      faultAt('modulators', `make ${formatNumber(phases)} phases; the limit is ${formatNumber(QUEUE_LIMITS.phases)}.`),
    );
  return faults;
}
