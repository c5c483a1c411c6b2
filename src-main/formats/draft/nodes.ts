/** Tells what a draft's coordinates mean. */
import type { SdhNode } from '../../model/scenario.ts';
import { errorAt } from '../source.ts';
import type { NetworkDraft } from './draft.ts';

type Position = [number, number];

/** Small drawings fit the range of degrees. They show by their whole, positive numbers, starting near the origin. */
function isSmallGrid(positions: Position[]): boolean {
  const whole = positions.flat().every((value) => Number.isInteger(value) && value >= 0);
  return whole && positions.length >= 6 && positions.some(([, y]) => y < 20);
}

function drawingEvidence(positions: Position[]): string | undefined {
  if (positions.some(([x, y]) => Math.abs(x) > 180 || Math.abs(y) > 90)) return 'lie outside the range of degrees';
  return isSmallGrid(positions) ? 'are small whole numbers' : undefined;
}

export function draftNodes({ nodes }: NetworkDraft, notes: string[]): SdhNode[] {
  const seen = new Set<string>();
  for (const { id, place } of nodes) {
    if (seen.has(id)) throw errorAt(place, `node "${id}" is listed twice.`);
    seen.add(id);
  }
  const positions = nodes.flatMap(({ position }) => (position ? [position] : []));
  // Programs write zeros for coordinates they do not have.
  if (positions.flat().every((value) => value === 0)) return nodes.map(({ id }) => ({ id }));

  const evidence = drawingEvidence(positions);
  notes.push(
    evidence
      ? `Coordinates ${evidence}, so they are taken as a drawing. Link lengths are straight lines at 1 km per unit.`
      : 'Coordinates are taken as longitude and latitude. Link lengths are great-circle distances; real fibre is longer.',
  );
  return nodes.map(({ id, position }) => {
    if (!position) return { id };
    const [x, y] = position;
    return evidence ? { id, x, y } : { id, lon: x, lat: y };
  });
}
