import { z } from 'zod';
import { countOf, formatNumber } from '../numbers.ts';
import { acceptance, brief, capacity, commonFields, listUpTo, QUEUE_LIMITS, SUM_TOLERANCE } from './fields.ts';
import { JOBS_IN_TIME, type QueueKind } from './kind.ts';
import { isBalanced, matrix, matrixFaults, rowSum } from './matrices.ts';

const jumps = listUpTo(matrix, QUEUE_LIMITS.batchSize).optional();
const level = z.object({ local: matrix, up: jumps, down: jumps });
const levels = listUpTo(level, QUEUE_LIMITS.ownLevels).optional();

const schema = z.object({
  model: z.literal('qbd'),
  ...commonFields,
  time: z.enum(['continuous', 'discrete']).optional(),
  boundary: levels,
  repeating: level,
  top: levels,
  capacity,
  acceptance,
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
  schema,
  faults: (model) => [
    ...(model.boundary ?? []).flatMap((own, j) => levelFaults(`boundary[${j}]`, own, model)),
    ...levelFaults('repeating', model.repeating, model),
    ...(model.top ?? []).flatMap((own, j) => levelFaults(`top[${j}]`, own, model)),
    ...lengthFaults(model),
  ],
  units: ({ time }) => (time === 'discrete' ? { job: 'job', time: 'slot' } : JOBS_IN_TIME),
};
