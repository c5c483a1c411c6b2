/** Holds the lengths that a file states against its coordinates, where that settles their unit or the drawing's scale. */
import { distanceKm } from '../../model/distance.ts';
import type { SdhNode } from '../../model/scenario.ts';
import { lookUp } from '../../support/collections.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { median, type DraftLink } from './draft.ts';

/** Lengths in metres are 1,000 times the straight distance, and more for the detours of real fibre. */
const METRE_RATIO = { min: 500, max: 3000 };
/** Within this range, a drawing is a plan in km. */
const TO_SCALE = { min: 0.8, max: 2.5 };

/** The typical stated length over the straight distance. */
function medianRatio(links: DraftLink[], nodes: Map<string, SdhNode>): number | undefined {
  return median(
    links.flatMap(({ a, b, km }) => {
      const straight = distanceKm(lookUp(nodes, a), lookUp(nodes, b));
      return km && straight ? km / straight : [];
    }),
  );
}

function withUnitSettled(links: DraftLink[], nodes: Map<string, SdhNode>, notes: string[]): DraftLink[] {
  const unitless = links.filter((link) => link.unitless && link.km !== undefined);
  if (!unitless.length) return links;
  const ratio = medianRatio(unitless, nodes) ?? 1;
  const inMetres = ratio >= METRE_RATIO.min && ratio <= METRE_RATIO.max;
  const taken = inMetres ? `metres, as it is about ${formatNumber(ratio, 0)} times the straight distance in km` : 'km';
  notes.push(`The length of ${countOf(unitless.length, 'link')} has no unit and is taken as ${taken}.`);
  if (!inMetres) return links;
  return links.map((link) =>
    link.unitless && link.km ? { ...link, km: Number((link.km / 1000).toPrecision(15)) } : link,
  );
}

/** Beside lengths in km, the pixels of a sketch count at the scale that those lengths give it. */
function withDrawingScaled(links: DraftLink[], nodes: Map<string, SdhNode>, notes: string[]): DraftLink[] {
  const drawn = links.filter(({ a, b }) => lookUp(nodes, a).x !== undefined && lookUp(nodes, b).x !== undefined);
  const unstated = new Set(drawn.filter(({ km }) => km === undefined));
  const scale = medianRatio(drawn, nodes);
  if (!unstated.size || !scale || (scale >= TO_SCALE.min && scale <= TO_SCALE.max)) return links;
  notes.push(
    `The length of ${countOf(unstated.size, 'link')} is estimated from the drawing, at the ${Number(scale.toPrecision(3))} km per unit that the other links have.`,
  );
  return links.map((link) => {
    const units = unstated.has(link) ? distanceKm(lookUp(nodes, link.a), lookUp(nodes, link.b)) : undefined;
    return units === undefined ? link : { ...link, km: Number((units * scale).toFixed(3)) };
  });
}

export function withLengthsSettled(links: DraftLink[], nodes: Map<string, SdhNode>, notes: string[]): DraftLink[] {
  return withDrawingScaled(withUnitSettled(links, nodes, notes), nodes, notes);
}
