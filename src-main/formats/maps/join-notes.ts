/** What the join of a map has assumed, in sentences. */
import { countOf, formatNumber, listOf, sum } from '../../support/numbers.ts';
import { betweenKm } from '../graph/geometry.ts';
import { isWhole, MAX_GAP_KM, piecesAtNodes, type Piece } from './noding.ts';
import { isPlaced, type Site } from './sites.ts';
import { PointIndex } from './spatial-index.ts';
import { REACH_SHARE, type Line } from './stated-ends.ts';

interface Outcome {
  lines: Line[];
  pieces: Piece[];
  sites: Site[];
  /** The lines that state an end which was not believed. */
  doubted: Line[];
  loops: Piece[];
  /** In km, how far each end was taken to a site beyond the tolerance. */
  steps: number[];
  /** The number of gaps within one line that were closed beyond the tolerance. */
  bridged: number;
  /** The number of nodes that were added. */
  made: number;
  snapMetres: number;
  looseEnds: string[];
}

const metres = (km: number): string => `${formatNumber(Math.ceil(1000 * km))} m`;

function* gapNote({ pieces, sites, looseEnds }: Outcome): Generator<string> {
  const [at, loose] = [piecesAtNodes(pieces), new Set(looseEnds)];
  const nodes = [...new Set([...sites, ...at.keys()])].filter(isPlaced);
  const index = new PointIndex(nodes);
  const gaps = nodes.flatMap((end) => {
    const piece = loose.has(end.id) ? at.get(end)?.[0] : undefined;
    const reachKm = Math.min(MAX_GAP_KM, (piece?.km ?? 0) / 4);
    const other = piece && index.nearest(end.position, reachKm, (node) => node !== piece.a && node !== piece.b);
    return other ? { end, other, km: betweenKm(end.position, other.position) } : [];
  });
  const nearest = gaps.sort((p, q) => p.km - q.km).at(0);
  if (!nearest) return;
  const { end, other, km } = nearest;
  yield `${countOf(gaps.length, 'loose end lies', 'loose ends lie')} near another node, the nearest being ${end.id} at ${metres(km)} from ${other.name ?? other.id}. A wider tolerance would join them.`;
}

export function* joinNotes(outcome: Outcome): Generator<string> {
  const { lines, pieces, doubted, steps, bridged, made, snapMetres } = outcome;
  const byLine = Map.groupBy(pieces, ({ line }) => line);
  const cut = sum(byLine.values(), ({ length }) => Number(length > 1));
  const measured = pieces.filter(({ line, points }) => points.length && line.drawn.km === undefined).length;

  if (lines.some((line) => !isWhole(line)))
    yield `Line ends and sites are joined where they miss by up to ${formatNumber(snapMetres)} m.`;
  if (steps.length) {
    const farthest = metres(steps.reduce((p, q) => Math.max(p, q)));
    yield `${countOf(steps.length, 'line end is', 'line ends are')} joined to a site up to ${farthest} away, which is within ${100 * REACH_SHARE} % of the link's length. A tolerance of your own rules that out.`;
  }
  if (made) yield `${countOf(made, 'node is', 'nodes are')} added where a line ends at no point.`;
  if (bridged)
    yield `${countOf(bridged, 'gap')} between the parts of one line, within ${100 * REACH_SHARE} % of its length, ${bridged > 1 ? 'are' : 'is'} closed.`;
  if (measured) yield `The length of ${countOf(measured, 'link')} is measured along its line.`;
  if (cut) yield `${countOf(cut, 'line is', 'lines are')} cut into several links, at sites, branches or gaps.`;
  if (doubted.length) {
    const [{ drawn, ends }] = doubted;
    const example = ((ends[0] ? undefined : drawn.a) ?? drawn.b ?? '').slice(0, 60);
    yield `${countOf(doubted.length, 'line states', 'lines state')} an end that fits no site on the map, such as "${example}". The drawing decides there.`;
  }
}

export function* joinWarnings(outcome: Outcome): Generator<string> {
  const { lines, loops } = outcome;
  const short = lines.filter(
    ({ undrawnKm, drawn, ends }) => undrawnKm && drawn.km === undefined && ends[0] !== ends[1],
  );
  yield* gapNote(outcome);
  if (loops.length) {
    const km = formatNumber(sum(loops, (loop) => loop.km));
    yield `Lines from a node to itself are left out: ${formatNumber(loops.length)}, of ${km} km in all.`;
  }
  if (short.length) {
    const names = short.map(({ ends }) => ends.map((end) => end?.name ?? end?.id).join(' – '));
    yield `${countOf(short.length, 'line stops', 'lines stop')} well short of the sites stated as ends, and the rest is taken as straight: ${listOf(names, 4)}.`;
  }
}
