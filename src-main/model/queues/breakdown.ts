import { z } from 'zod';
import { capacity, commonFields, perPhase, perPhaseFaults, phaseMakers, rate } from './fields.ts';
import type { QueueKind } from './kind.ts';
import type { Measures } from './result.ts';

const schema = z.object({
  model: z.literal('breakdown'),
  ...commonFields,
  processors: phaseMakers,
  arrivalRate: perPhase(rate),
  serviceRate: perPhase(rate),
  failRate: rate,
  repairRate: rate,
  failAllRate: rate.optional(),
  repairAllRate: rate.optional(),
  capacity,
});

export type BreakdownModel = z.infer<typeof schema>;

/** The measures of servers that come and go. */
export interface ServerMeasures extends Measures {
  meanWorking: number;
  meanBusy: number;
}

export const breakdown: QueueKind<BreakdownModel, ServerMeasures> = {
  title: 'Processors with breakdowns and repairs',
  schema,
  faults: ({ processors, arrivalRate, serviceRate }) => perPhaseFaults({ arrivalRate, serviceRate }, processors + 1),
  figures: ({ meanWorking, meanBusy }) => [
    { label: 'Mean working', value: meanWorking, unit: 'processors' },
    { label: 'Mean busy', value: meanBusy, unit: 'processors' },
  ],
};
