import { diagnosticText } from '../../../model/diagnostic.ts';
import { countOf, formatNumber } from '../../../model/numbers.ts';
import type { EditedPlan } from '../../../model/plan-edit.ts';
import type { Scenario } from '../../../model/scenario.ts';
import { planSummary } from './plan.ts';

const MOST_LISTED = 20;

export function editSummary(scenario: Scenario, { plan, faults }: EditedPlan): string[] {
  const { last = '', costChange = 0 } = plan.edited ?? {};
  const amount = formatNumber(Math.abs(costChange));
  const { switches = [], trunks = [] } = scenario.locked ?? {};
  return [
    `${last}: the cost ${amount === '0' ? 'is unchanged' : `${costChange > 0 ? 'rises' : 'falls'} by ${amount}`}.`,
    `${faults.length ? 'Invalid plan' : 'Plan'} for "${scenario.name}" (edited by hand)`,
    ...planSummary(scenario, plan, { faultCount: faults.length }).slice(1),
    ...(switches.length
      ? [`Locked: ${countOf(switches.length, 'switch', 'switches')} and ${countOf(trunks.length, 'trunk')}.`]
      : []),
    faults.length ? `The plan breaks ${countOf(faults.length, 'rule')}:` : 'The plan is valid.',
    ...faults.slice(0, MOST_LISTED).map((item) => `  ${diagnosticText(item)}`),
    ...(faults.length > MOST_LISTED
      ? [`  and ${formatNumber(faults.length - MOST_LISTED)} more, which --json lists.`]
      : []),
  ];
}
