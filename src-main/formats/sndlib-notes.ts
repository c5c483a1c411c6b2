/** What SNDlib's two formats share: the unit, and the parts that a design does not use. */
import { countOf } from '../support/numbers.ts';
import { mbpsPerUnit } from '../model/capacity.ts';
import type { NetworkDraft } from './draft/draft.ts';

export interface SndlibReading {
  draft: NetworkDraft;
  hopLimits: number;
  hasPaths: boolean;
}

const COSTS_UNUSED = "The file's link and module costs are not used: the price list sets all costs.";

/** The price of the smallest module that has any capacity, and of equal ones the lowest. */
export function smallestModulePrice(modules: { capacity: number; cost?: number }[]): number | undefined {
  const offered = modules.filter(({ capacity, cost = -1 }) => capacity > 0 && cost >= 0);
  return offered.toSorted((p, q) => p.capacity - q.capacity || (p.cost ?? 0) - (q.cost ?? 0)).at(0)?.cost;
}

export function takeModulePrices(drafts: NetworkDraft[], notes: string[]): void {
  const priced = drafts.filter(({ links }) => links.some(({ modulePrice }) => modulePrice !== undefined));
  if (!priced.length) notes.push('No file gives prices of modules, so none become link prices.');
  for (const draft of priced) {
    for (const link of draft.links) if (link.modulePrice !== undefined) link.prices = { cost: link.modulePrice };
    draft.notes = draft.notes.filter((note) => note !== COSTS_UNUSED);
    draft.notes.push(
      "A link's price is that of its smallest module. Larger modules, set-up and routing costs are not used. Set the rates' transport factors (g1) and fixed prices (g2) and the switch prices in the same money.",
    );
  }
}

export function setUnit(draft: NetworkDraft, unit: string | undefined): void {
  if (!unit) return;
  draft.unitMbps = mbpsPerUnit(unit);
  if (!draft.unitMbps) draft.notes.push(`The file's unit, "${unit}", is not one that Trunkline knows.`);
}

export function noteUnused({ draft, hopLimits, hasPaths }: SndlibReading): void {
  if (draft.links.length) draft.notes.push(COSTS_UNUSED);
  if (hopLimits) {
    draft.notes.push(
      `The path length limit of ${countOf(hopLimits, 'demand')} is not used: it counts fibre links, whereas the design rule maxHops counts trunks.`,
    );
  }
  if (hasPaths) draft.notes.push('The admissible paths are not used: circuits may take any route.');
}
