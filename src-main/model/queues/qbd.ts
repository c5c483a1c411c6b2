import { z } from 'zod';
import { countOf, formatNumber } from '../numbers.ts';
import { acceptance, brief, capacityField, commonFields, listUpTo, QUEUE_LIMITS, SUM_TOLERANCE } from './fields.ts';
import { field, lengthAt, section, type Json } from './form.ts';
import { JOBS_IN_TIME, THESIS, type QueueKind } from './kind.ts';
import { isBalanced, matrix, matrixFaults, rowSum, type Rows } from './matrices.ts';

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
  ...commonFields('jobs', {}),
});

export type QbdLevel = z.infer<typeof level>;
export type QbdModel = z.infer<typeof schema>;

function levelFaults(field: string, { local, up = [], down = [] }: QbdLevel, model: QbdModel): string[] {
  const phases = model.repeating.local.length;
  const probabilities = model.time === 'discrete';
  const faults = [
    ...matrixFaults(`${field}.local`, local, phases, { probabilities, freeDiagonal: !probabilities }),
    ...up.flatMap((rows, s) => matrixFaults(`${field}.up[${s}]`, rows, phases, { probabilities })),
    ...down.flatMap((rows, s) => matrixFaults(`${field}.down[${s}]`, rows, phases, { probabilities })),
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
      ? `${field}, row ${i}: the probabilities of local, up and down sum to ${brief(total)}, not 1.`
      : `${field}.local, row ${i} sums to ${brief(rowSum([local], i))}, and with up and down to ${brief(total)}; one of the two must be 0. Correct it, or write 0 on the diagonal to have that entry worked out.`;
  });
}

function lengthFaults({ boundary = [], top = [], capacity }: QbdModel): string[] {
  if (!top.length) return [];
  if (capacity == null) return ['top describes the last levels, so it needs a capacity.'];
  if (boundary.length + top.length <= capacity + 1) return [];
  return [
    `top and boundary describe ${formatNumber(boundary.length + top.length)} levels, but a capacity of ${formatNumber(capacity)} makes ${countOf(capacity + 1, 'level')}.`,
  ];
}

export const qbd: QueueKind<QbdModel> = {
  title: 'Quasi-birth-death process',
  use: 'Use it when no other model fits, and you can write down the rates at which the queue grows and shrinks.',
  source: `${THESIS}, chapters 3 and 5`,
  schema,
  phasesOf: (model) => lengthAt(model, 'repeating', 'local') || 1,
  faults: (model) => [
    ...(model.boundary ?? []).flatMap((own, j) => levelFaults(`boundary[${j}]`, own, model)),
    ...levelFaults('repeating', model.repeating, model),
    ...(model.top ?? []).flatMap((own, j) => levelFaults(`top[${j}]`, own, model)),
    ...lengthFaults(model),
  ],
  units: ({ time }) => (time === 'discrete' ? { job: 'job', time: 'slot' } : JOBS_IN_TIME),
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
