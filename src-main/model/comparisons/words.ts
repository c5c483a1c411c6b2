/** A comparison in words, the same in the window, on the command line and in reports. */
import { missedTargetsText } from '../verdict.ts';
import type { ChangeKind, ComparedPlan, Comparison, InputGroup, PlanChange, PlanFigures } from './comparison.ts';
import { countOf, formatNumber } from '../numbers.ts';

export const INPUT_GROUP_TITLES: Record<InputGroup, string> = {
  prices: 'Prices',
  equipment: 'Equipment',
  rules: 'Design rules',
  network: 'SDH network',
  traffic: 'Users and traffic',
  options: 'Design options',
};

export const CHANGED_ITEMS: Record<PlanChange['item'], { title: string; plural: string }> = {
  switch: { title: 'Switch', plural: 'Switches' },
  trunk: { title: 'Trunk', plural: 'Trunks' },
  homing: { title: 'Homing', plural: 'Homings' },
};

export const CHANGE_KINDS: ChangeKind[] = ['added', 'removed', 'changed'];

/** "+20 %", "−3.5 %". Empty if the two are the same, or have no ratio. */
export function percentChangeText(before: number, after: number): string {
  const percent = 100 * (after / before - 1);
  if (!Number.isFinite(percent) || !Number.isFinite(before) || Math.abs(percent) < 1e-7) return '';
  const size = Math.abs(percent);
  return `${percent > 0 ? '+' : '−'}${size < 0.005 ? '<0.01' : formatNumber(size, size < 0.1 ? 2 : 1)} %`;
}

/** "Trunks: 3 added, 1 changed", for each sort of item that has changes. */
export function changeCounts(changes: PlanChange[]): string[] {
  return [...Map.groupBy(changes, ({ item }) => item)].map(([item, own]) => {
    const kinds = [...Map.groupBy(own, ({ kind }) => kind)];
    return `${CHANGED_ITEMS[item].plural}: ${kinds.map(([kind, { length }]) => `${formatNumber(length)} ${kind}`).join(', ')}`;
  });
}

export function validityText({ valid, faultCount }: PlanFigures): string {
  return valid ? 'valid' : `invalid: breaks ${countOf(faultCount, 'rule')}`;
}

/** What must be known before a valid plan's cost is compared with the others'. */
export function caveatTexts({ name, figures, refutedBound, unverifiedBound, failingDemands }: ComparedPlan): string[] {
  const wrong =
    figures.shortcomings.join(' ') || (figures.valid && failingDemands && missedTargetsText(failingDemands));
  return [
    ...(wrong ? [`The plan of “${name}” is not ready. ${wrong}`] : []),
    ...(refutedBound ? [`“${name}”: ${refutedBound}`] : []),
    ...(unverifiedBound
      ? [`The gap of “${name}” is not verified: its file does not say which scenario the bound was proven for.`]
      : []),
  ];
}

/** Says that a plan is beaten under its own inputs by another's. Undefined if it is not. */
export function cheaperText(
  { plans }: Comparison,
  { name, method, figures, cheaper }: ComparedPlan,
  costText: (cost: number) => string,
): string | undefined {
  if (!cheaper) return undefined;
  const cause =
    method === 'manual' || method === 'classic'
      ? 'That much comes from the method, not from the inputs.'
      : 'That much is search noise, not an effect of the inputs.';
  const saving = `${costText(figures.cost.total - cheaper.cost)} less than its own`;
  return `The plan of “${plans[cheaper.plan].name}” is valid for “${name}” too, and would cost ${costText(cheaper.cost)} there, ${saving}. ${cause}`;
}

/** Numbers the later of equal names: "Ring", "Ring (2)". */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let n = 2; taken.has(free) || (free !== name && names.includes(free)); n++) free = `${name} (${n})`;
    taken.add(free);
    return free;
  });
}
