/** A sweep's results as tables and words, the same in the window and on the command line. */
import { SURVIVABILITY_RULES } from '../model/design-rules.ts';
import type { Scenario } from '../model/scenario.ts';
import { ALLOCATION, SURVIVE } from '../model/sweeps/inputs.ts';
import { wayText } from '../model/survival-choices.ts';
import {
  isItemisedMeasure,
  isFailureMeasure,
  measureKeys,
  MEASURES,
  shownValue,
  type MeasureKey,
} from '../model/sweeps/measures.ts';
import {
  STATUS_WORDS,
  type DesignResult,
  type SweepCell,
  type SweepProgress,
  type SweepRequest,
  type SweepSetup,
} from '../model/sweeps/sweep.ts';
import { inputsText } from '../model/sweeps/values.ts';
import { hasTargets } from '../model/verdict.ts';
import { countOf, formatFixed, formatNumber } from '../support/numbers.ts';

export const unitText = (unit: string | undefined, currency: string): string =>
  unit === 'share' ? '%' : (unit ?? '').replace('cost', () => currency);

/** "Price per km (λ), EUR/km". */
export const headingOf = ({ label, unit }: { label: string; unit?: string }, currency: string): string =>
  unit ? `${label}, ${unitText(unit, currency)}` : label;

/** "Switches against price per km (λ) and traffic". */
export const sweepTitle = ({ axes }: SweepSetup, measure: MeasureKey): string =>
  `${MEASURES[measure].label} against ${axes.map(({ label }) => label.replace(/^[A-Z](?=[a-z ]+( \(.\))?$)/, (first) => first.toLowerCase())).join(' and ')}`;

/** "search, 2 s a design, seed 1". */
export function optionsText({ options: { method, seconds, iterations, seed } }: SweepSetup): string {
  if (method === 'classic') return method;
  const effort = [seconds && `${formatNumber(seconds)} s`, iterations && `${formatNumber(iterations)} moves`];
  return `${method}, ${effort.filter(Boolean).join(' or ')} a design, seed ${seed}`;
}

/** Without its unit. Where there is no figure, says why. */
export function measureText(cell: SweepCell, key: MeasureKey): string {
  const value = shownValue(cell.measures, key);
  if (value === null) {
    const lacking = [cell, cell.peak].find((design) => design && design.status !== 'planned');
    return lacking ? STATUS_WORDS[lacking.status] : '–';
  }
  return formatFixed(value, MEASURES[key].decimals ?? (value >= 1000 ? 0 : 2));
}

/** Why there is no plan, or where the plan came from. Empty for a plan that is simply the cell's own. */
export function designNote(
  { axes }: SweepSetup,
  { reason, caveats = [], borrowed, cutShort, way }: DesignResult,
): string {
  const sentences = [
    reason,
    ...caveats,
    (way === 'restoration' || way === 'protection') && `By ${wayText(way)}.`,
    cutShort && 'Stop cut its design short.',
    borrowed && `Adapted from the plan for ${inputsText(axes, borrowed.from)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** The one-off and yearly costs are among them only if some cell has those. */
export function measuresIn({ againstPeak, measure }: SweepSetup, cells: SweepCell[]): MeasureKey[] {
  const itemised = isItemisedMeasure(measure) || cells.some(({ measures }) => measures?.oneOffCost !== undefined);
  return measureKeys(againstPeak, itemised);
}

/** A row for each cell, with every measure unrounded, under the names that the JSON has. */
export function sweepRows(setup: SweepSetup, cells: SweepCell[]): unknown[][] {
  const [paths, all] = [setup.axes.map(({ path }) => path), measuresIn(setup, cells)];
  // Readers may count on the places of the other columns.
  const isLast = (key: MeasureKey): boolean => isFailureMeasure(key) || isItemisedMeasure(key);
  const [keys, last] = [all.filter((key) => !isLast(key)), all.filter(isLast)];
  const standing = (design?: DesignResult): string[] => (design ? [design.status, designNote(setup, design)] : []);
  return [
    [...paths, ...keys, 'status', 'note', ...(setup.againstPeak ? ['peakStatus', 'peakNote'] : []), ...last],
    ...cells.map((cell) => [
      ...paths.map((path) => cell.inputs[path] ?? 'unlimited'),
      ...keys.map((key) => cell.measures?.[key] ?? null),
      ...standing(cell),
      ...standing(cell.peak),
      ...last.map((key) => cell.measures?.[key] ?? null),
    ]),
  ];
}

/** The columns of a table with a row for each cell. */
export function listedMeasures({ againstPeak, axes }: SweepSetup, chosen: MeasureKey): MeasureKey[] {
  const usual: MeasureKey[] = againstPeak
    ? ['effectiveOverPeak', 'cost', 'peakCost']
    : axes.some(({ path }) => path === SURVIVE || SURVIVABILITY_RULES.some((name) => path === `design.${name}`))
      ? ['cost', 'worstCutShare', 'worstFailureShare', 'downMinutesPerYear', 'provenGap']
      : ['cost', 'switches', 'trunks', 'provenGap'];
  return [...new Set([chosen, ...usual])];
}

export function progressText({ stage, done, total }: SweepProgress): string {
  if (stage === 'borrowing') return "Trying each cell's plan in the others";
  return stage === 'stopping' ? 'Stopping' : `${done} of ${countOf(total, 'design')} done`;
}

export const UNSETTLED =
  "The sweep ended before its cells had tried each other's plans, so small differences may be search noise.";

/** What makes a sweep tell less than one might expect. */

export const NO_ON_OFF =
  'The scenario has no on-off traffic, so effective and peak allocation give the same plans. Give some demands an on-off profile first.';

/** Paths are as `findInput` spells them. */
export function sweepWarnings(scenario: Scenario, { vary, againstPeak, measure }: SweepRequest): string[] {
  const comparesAllocations = againstPeak || vary.some(({ path }) => path === ALLOCATION);
  const pinned = scenario.users.length > 0 && scenario.users.every(({ switchAt }) => switchAt);
  return [
    comparesAllocations && !hasTargets(scenario) && NO_ON_OFF,
    measure === 'switches' &&
      pinned &&
      'Every user is pinned to a switch, so prices can hardly change the number of switches.',
  ].filter((text) => text !== false);
}
