import { z } from 'zod';
import { capacityField, commonFields, perPhase, perPhaseFaults, perTime, phaseMakers, rate } from './fields.ts';
import { field, noneToAll, section } from './form.ts';
import { THESIS, type QueueKind } from './kind.ts';
import type { Measures } from './result.ts';
import { waitingFields, waitingMeasures, waitingOnly, type WaitingMeasures } from './waiting.ts';

const schema = z.object({
  model: z.literal('breakdown'),
  ...section('Work', {
    processors: field(phaseMakers, 'Processors', 'Or parallel trunks. The phase is the number that work.', {
      symbol: 'N',
    }),
    arrivalRate: field(perPhase(rate), 'Arrival rate', 'Jobs come one by one, at random.', perTime('σ')),
    serviceRate: field(perPhase(rate), 'Service rate', 'Of one busy processor.', perTime('μ')),
    capacity: capacityField('jobs', 'L'),
  }),
  ...section('Failures and repairs', {
    failRate: field(rate, 'Failure rate', 'Of one processor: 1 / mean time to failure.', perTime('ξ')),
    repairRate: field(rate, 'Repair rate', 'Of one processor: 1 / mean time to repair.', perTime('η')),
    failAllRate: field(
      rate.optional(),
      'Joint failure rate',
      'All fail at once, as in a power cut.',
      perTime('ξ₀', '0'),
    ),
    repairAllRate: field(rate.optional(), 'Joint repair rate', 'All come back at once.', perTime('ηₙ', '0')),
  }),
  ...commonFields('jobs', waitingFields()),
});

export type BreakdownModel = z.infer<typeof schema>;

/** The measures of servers that come and go. */
export interface ServerMeasures extends Measures, WaitingMeasures {
  meanWorking: number;
  meanBusy: number;
}

export const breakdown: QueueKind<BreakdownModel, ServerMeasures> = {
  title: 'Processors with breakdowns and repairs',
  use: 'Use it for parallel trunks or processors that fail and are repaired while work keeps coming.',
  source: `${THESIS}, section 4.3`,
  schema,
  phasesOf: noneToAll('processors'),
  faults: ({ processors, arrivalRate, serviceRate }) => perPhaseFaults({ arrivalRate, serviceRate }, processors + 1),
  waits: () => true,
  measures: (model) => [
    { path: 'meanWorking', label: 'Mean working', unit: 'processors' },
    { path: 'meanBusy', label: 'Mean busy', unit: 'processors' },
    ...waitingMeasures(model),
  ],
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'How much work can processors that fail take?',
      source: 'Tran’s thesis, Table 4.4',
      model: 'breakdown.json',
      sweep: { path: 'arrivalRate', values: [1, 2, 3, 4, 5, 6, 6.5], measures: ['meanJobs'] },
    },
  ],
};
