/** Tells what a draft's coordinates mean. */
import { countOf } from '../../support/numbers.ts';
import type { SdhNode } from '../../model/scenario.ts';
import { errorAt } from '../source.ts';
import type { NetworkDraft, Position } from './draft.ts';

/** Once round the earth. National grids and UTM reach further, as they count metres. */
const MAX_GRID_KM = 40_000;

/** Small drawings fit the range of degrees. They show by their whole, positive numbers, starting near the origin. */
function isSmallGrid(positions: Position[]): boolean {
  const whole = positions.flat().every((value) => Number.isInteger(value) && value >= 0);
  return whole && positions.length >= 6 && positions.some(([, y]) => y < 20);
}

const isOffGlobe = ([x, y]: Position): boolean => Math.abs(x) > 180 || Math.abs(y) > 90;

function drawingEvidence({ coordinates, nodes }: NetworkDraft, positions: Position[]): string | undefined {
  if (coordinates === 'drawing') return 'are not geographical';
  const strays = nodes.filter(({ position }) => position && isOffGlobe(position));
  // Converters put whole drawings under the names of degrees. A few strays among degrees are slips.
  if (coordinates === 'degrees' && strays.length && strays.length <= positions.length / 4) {
    const [{ id, position, place }] = strays;
    throw errorAt(place, `node "${id}": ${position?.join(', ')} is not a longitude and a latitude.`);
  }
  if (strays.length) return 'lie outside the range of degrees';
  return !coordinates && isSmallGrid(positions) ? 'are small whole numbers' : undefined;
}

function refuseRepeatedNodes({ nodes }: NetworkDraft): void {
  const seen = new Set<string>();
  for (const { id, place } of nodes) {
    if (seen.has(id)) throw errorAt(place, `node "${id}" is listed twice.`);
    seen.add(id);
  }
}

/** Programs write zeros, or one default spot, for coordinates they do not have. */
function arePlaceholders(positions: Position[]): boolean {
  const [[x, y] = [0, 0]] = positions;
  return positions.every((other) => other[0] === x && other[1] === y) && (positions.length > 1 || (!x && !y));
}

/** The positions of an export are `exact`: they are in km, and may well lie on one spot. */
export function draftNodes(draft: NetworkDraft, notes: string[], exact = false): SdhNode[] {
  refuseRepeatedNodes(draft);
  const positions = draft.nodes.flatMap(({ position }) => (position ? [position] : []));
  const located = exact ? positions.flat().some(Boolean) : !arePlaceholders(positions);
  if (!located && !exact && positions[0]?.some(Boolean))
    draft.warnings.push('All nodes lie on one spot, so their coordinates are not used.');
  const evidence = drawingEvidence(draft, positions);
  const inMetres =
    !exact && evidence && positions.some((position) => position.some((value) => Math.abs(value) > MAX_GRID_KM));
  const inKm = (value: number): number => (inMetres ? Number((value / 1000).toPrecision(15)) : value);
  if (located) {
    const [meaning, lengths] = evidence
      ? inMetres
        ? ['are too large for kilometres, so they are taken as a grid in metres', 'straight lines']
        : [`${evidence}, so they are taken as a drawing`, 'straight lines at 1 km per unit']
      : ['are taken as longitude and latitude', 'great-circle distances; real fibre is longer'];
    const stated = draft.links.filter(({ km }) => km !== undefined).length;
    const measured = ` ${stated ? 'Lengths that the file does not give' : 'Link lengths'} are ${lengths}.`;
    notes.push(`Coordinates ${meaning}.${(stated || draft.joined) && stated === draft.links.length ? '' : measured}`);
    const unplaced = draft.nodes.length - positions.length;
    if (unplaced) notes.push(`${countOf(unplaced, 'node has', 'nodes have')} no coordinates.`);
  }
  const junctions = draft.nodes.filter(({ junction }) => junction).length;
  if (junctions) {
    notes.push(
      `${countOf(junctions, 'node is a junction', 'nodes are junctions')}, with no user and no room for a switch.`,
    );
  }
  return draft.nodes.map(({ id, name, position, prices, junction, candidate = junction ? false : undefined }) => ({
    id,
    ...(name !== undefined && name !== id && { name }),
    ...(located &&
      position &&
      (evidence ? { x: inKm(position[0]), y: inKm(position[1]) } : { lon: position[0], lat: position[1] })),
    ...(candidate === false && { candidate }),
    ...prices,
  }));
}
