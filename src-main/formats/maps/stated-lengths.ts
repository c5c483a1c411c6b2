/** Tells the unit of the lengths that lines state, by holding them against the drawing. */
import { countOf } from '../../support/numbers.ts';
import { median } from '../draft/draft.ts';
import type { Line } from './stated-ends.ts';

/** By the least ratio of the stated number to the drawn kilometres. Slack and detours make fibre longer than its drawing. */
const UNITS = [
  { minRatio: 30_000 },
  { minRatio: 2900, unit: 'feet', km: 0.0003048 },
  { minRatio: 100, unit: 'metres', km: 0.001 },
  { minRatio: 0.1, km: 1 },
  { minRatio: 0 },
];

/** Layers that were merged mix km and metres. A length fits a unit if it is then this many times its drawing. */
const FIT = { min: 0.8, max: 2 };

/** `lines` are those of one draft. Lengths that fit no unit, such as a GIS's lengths in degrees, are dropped. */
export function settleLengthUnits(lines: Line[], notes: string[]): void {
  const own = lines.filter(({ drawn }) => drawn.km !== undefined && drawn.unitless);

  const ratio = median(own.flatMap(({ drawn, km }) => (drawn.km && km ? drawn.km / km : [])));
  // Without a drawing, the lengths are later held against the distances between the sites.
  if (ratio === undefined && own.every(({ km }) => !km)) return;
  const { unit, km } = UNITS.find(({ minRatio }) => (ratio ?? 1) >= minRatio) ?? {};
  let odd = 0;
  for (const { drawn, km: drawnKm } of own) {
    const stated = drawn.km ?? 0;
    const fits = (size: number): boolean => stated * size >= FIT.min * drawnKm && stated * size <= FIT.max * drawnKm;
    const size = km && drawnKm && !fits(km) ? ([1, 0.001].find(fits) ?? km) : km;
    if (size !== km) odd++;
    Object.assign(drawn, { km: size && Number((stated * size).toPrecision(15)), unitless: false });
  }
  const lengths = `The length of ${countOf(own.length, 'line')} has no unit`;
  if (unit) notes.push(`${lengths} and is taken as ${unit}, which is what fits the drawing.`);
  else if (km) notes.push(`${lengths} and is taken as km.`);
  else notes.push(`${lengths}, fits the drawing in neither km, metres nor feet, and is not used.`);
  if (odd)
    notes.push(
      `Of these, ${odd} ${odd > 1 ? 'fit' : 'fits'} the drawing only as ${km === 1 ? 'metres' : 'km or metres'}, and ${odd > 1 ? 'are' : 'is'} taken so.`,
    );
  // A length of zero on a line that has a length is a field that was never filled in.
  for (const { drawn, km } of own) if (drawn.km === 0 && km > 0.001) drawn.km = undefined;
}
