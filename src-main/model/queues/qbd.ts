import { z } from 'zod';
import { countOf, formatNumber } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import {
  acceptance,
  brief,
  capacityField,
  commonFields,
  count,
  faultAt,
  listUpTo,
  question,
  QUEUE_LIMITS,
  SUM_TOLERANCE,
} from './fields.ts';
import { field, lengthAt, section, type Json } from './form.ts';
import { JOBS_IN_TIME, THESIS, type FigureTable, type QueueKind } from './kind.ts';
import { DIAGONAL_REMEDY, isBalanced, matrix, matrixFaults, rowSum, type Rows } from './matrices.ts';
import type { Measures } from './result.ts';

const jumps = (way: string, label: string, symbol: string): z.ZodOptional<z.ZodType<Rows[]>> =>
  field(listUpTo(matrix, QUEUE_LIMITS.batchSize).optional(), label, undefined, {
    kind: 'matrices',
    symbol,
    from: 1,
    level: true,
    absent: 'None.',
    caption: (size) => `${symbol}${size}: ${way} by ${size}`,
  });

const level = z.object({
  local: field(matrix, 'Phase changes alone', 'From the row’s phase to the column’s, with no job coming or going.', {
    kind: 'matrix',
    symbol: 'A',
    level: true,
  }),
  up: jumps('up', 'Arrivals', 'B'),
  down: jumps('down', 'Departures', 'C'),
});
const levels = listUpTo(level, QUEUE_LIMITS.ownLevels).optional();
const fresh = ({ repeating }: Json): Json => ({ ...(repeating as Json) });

const schema = z.object({
  model: z.literal('qbd'),
  ...section('Process', {
    time: field(z.enum(['continuous', 'discrete']).optional(), 'Matrices hold', undefined, {
      options: [
        ['continuous', 'Rates'],
        ['discrete', 'Chances per slot'],
      ],
    }),
    capacity: capacityField('jobs', 'L', {
      phases: { label: 'Phases', hint: 'The conditions that the rates depend on.' },
    }),
    acceptance,
  }),
  repeating: field(level, 'Repeating level', 'A level is a number of jobs. This holds wherever no other is given.'),
  boundary: field(levels, 'First levels', 'Levels 0, 1, …, where they differ from the repeating one.', {
    noun: 'level',
    from: 0,
    fresh,
  }),
  top: field(levels, 'Last levels', 'In rising order, ending at the capacity.', { noun: 'top level', from: 1, fresh }),
  ...commonFields('jobs', {
    matrices: field(z.boolean().optional(), 'Matrices R and G', 'With the probability of each phase.', {
      options: [
        [false, 'Leave out'],
        [true, 'Work out'],
      ],
    }),
    phasesAt: question(
      listUpTo(count(0, Number.MAX_SAFE_INTEGER), QUEUE_LIMITS.phases),
      'Phases at',
      'Gives the probabilities by phase at each of these levels.',
    ),
  }),
});

export type QbdLevel = z.infer<typeof level>;
export type QbdModel = z.infer<typeof schema>;

export interface QbdMeasures extends Measures {
  /** Of the repeating levels, in blocks of `blockLevels`. Null where they cannot be found. */
  R?: Rows | null;
  G?: Rows | null;
  blockLevels?: number;
  /** Over all levels. */
  phaseProbabilities?: number[];
  /** For each level of `phasesAt`, by phase. */
  levelProbabilities?: Rows;
}

function levelFaults(field: FieldPath, { local, up = [], down = [] }: QbdLevel, model: QbdModel): FieldFault[] {
  const phases = model.repeating.local.length;
  const probabilities = model.time === 'discrete';
  const faults = [
    ...matrixFaults([...field, 'local'], local, phases, { probabilities, freeDiagonal: !probabilities }),
    ...up.flatMap((rows, s) => matrixFaults([...field, 'up', s], rows, phases, { probabilities })),
    ...down.flatMap((rows, s) => matrixFaults([...field, 'down', s], rows, phases, { probabilities })),
  ];
  if (faults.length) return faults;
  const all = [local, ...up, ...down];
  return local.flatMap((row, i) => {
    const [total, leftOpen] = [rowSum(all, i), row[i] === 0];
    const right = probabilities
      ? total <= 1 + SUM_TOLERANCE && (leftOpen || total >= 1 - SUM_TOLERANCE)
      : leftOpen || isBalanced(all, i) || isBalanced([local], i);
    if (right) return [];
    return probabilities
      ? faultAt([...field, 'local'], `sums with up and down to ${brief(total)}, but probabilities sum to 1.`, {
          cell: [i],
        })
      : faultAt(
          [...field, 'local'],
          `sums to ${brief(rowSum([local], i))}, and with up and down to ${brief(total)}; one of the two must be 0.`,
          { cell: [i], remedy: DIAGONAL_REMEDY },
        );
  });
}

function lengthFaults({ boundary = [], top = [], capacity }: QbdModel): FieldFault[] {
  if (!top.length) return [];
  if (capacity == null) return [faultAt('top', 'describes the last levels, so it needs a capacity.')];
  if (boundary.length + top.length <= capacity + 1) return [];
  return [
    faultAt(
      'top',
      `describe ${formatNumber(boundary.length + top.length)} levels, but a capacity of ${formatNumber(capacity)} makes ${countOf(capacity + 1, 'level')}.`,
      { also: ['boundary'] },
    ),
  ];
}

function tables(
  { R, G, phaseProbabilities, levelProbabilities = [] }: QbdMeasures,
  { phasesAt = [] }: QbdModel,
): FigureTable[] {
  const numbered = (title: string, rows?: Rows | null): FigureTable[] =>
    rows ? [{ title, labels: rows.map((_, i) => String(i)), rows }] : [];
  const byPhase = phaseProbabilities && {
    title: 'Probabilities by phase',
    labels: ['All levels', ...phasesAt.map((at) => `Level ${formatNumber(at)}`)],
    rows: [phaseProbabilities, ...levelProbabilities],
  };
  return [...(byPhase ? [byPhase] : []), ...numbered('R', R), ...numbered('G', G)];
}

export const qbd: QueueKind<QbdModel, QbdMeasures> = {
  title: 'Quasi-birth-death process',
  use: 'Use it when no other model fits, and you can write down the rates at which the queue grows and shrinks.',
  source: `${THESIS}, chapters 3 and 5`,
  schema,
  phasesOf: (model) => lengthAt(model, 'repeating', 'local') || 1,
  faults: (model) => [
    ...(model.boundary ?? []).flatMap((own, j) => levelFaults(['boundary', j], own, model)),
    ...levelFaults(['repeating'], model.repeating, model),
    ...(model.top ?? []).flatMap((own, j) => levelFaults(['top', j], own, model)),
    ...lengthFaults(model),
  ],
  units: ({ time }) => (time === 'discrete' ? { job: 'job', time: 'slot' } : JOBS_IN_TIME),
  tables,
  askingOnly: () => ({ matrices: false, phasesAt: undefined }),
  presets: [
    {
      name: 'How are processors that fail written as matrices?',
      source: 'Tran’s thesis, section 4.3',
      model: 'qbd-processors.json',
    },
    {
      name: 'How long is the queue when calm and bursts alternate?',
      source: 'One server, with rates chosen',
      model: 'qbd.json',
    },
  ],
};
