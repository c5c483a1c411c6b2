/** What SNDlib's two formats share: the unit, and the parts that a design does not use. */
import { countOf } from '../support/numbers.ts';
import { mbpsPerUnit } from '../model/capacity.ts';
import type { NetworkDraft } from './draft/draft.ts';

export interface SndlibReading {
  draft: NetworkDraft;
  hopLimits: number;
  hasPaths: boolean;
}

export function setUnit(draft: NetworkDraft, unit: string | undefined): void {
  if (!unit) return;
  draft.unitMbps = mbpsPerUnit(unit);
  if (!draft.unitMbps) draft.notes.push(`The file's unit, "${unit}", is not one that Trunkline knows.`);
}

export function noteUnused({ draft, hopLimits, hasPaths }: SndlibReading): void {
  if (draft.links.length)
    draft.notes.push("The file's link and module costs are not used: the price list sets all costs.");
  if (hopLimits) {
    draft.notes.push(
      `The path length limit of ${countOf(hopLimits, 'demand')} is not used: it counts fibre links, whereas the design rule maxHops counts trunks.`,
    );
  }
  if (hasPaths) draft.notes.push('The admissible paths are not used: circuits may take any route.');
}
