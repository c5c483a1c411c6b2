/** Turns the lines and sites of all files of an import into one network. */
import { InputError } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { countOf, formatNumber, sum } from '../../support/numbers.ts';
import type { Scenario, SdhLink } from '../../model/scenario.ts';
import { claimId, endsKey, median, type DraftLink, type NetworkDraft } from '../draft/draft.ts';
import { courseOf, rounded } from '../graph/geometry.ts';
import { errorAt } from '../source.ts';
import { joinNotes, joinWarnings } from './join-notes.ts';
import { bridgeGaps, cutAtNodes, mergeRuns, piecesAtNodes, reachSites, snapEnds, type Piece } from './noding.ts';
import { isPlaced, Sites, type Site } from './sites.ts';
import { PointIndex } from './spatial-index.ts';
import { linesOf, resolveEnds, type Line } from './stated-ends.ts';
import { settleLengthUnits } from './stated-lengths.ts';

export interface Joined {
  /** The tolerance that was used. */
  snapMetres: number;
  /** The nodes that were made where a single line ends at no site. */
  looseEnds: string[];
}

export interface MapOptions {
  /** Line ends and sites that miss each other or a line by no more than this are joined. */
  snapMetres?: number;
  /** Is called once the tolerance is known, which a preview shows even if the join fails, and again at the end. */
  onJoined?(joined: Joined): void;
}

type Network = Pick<Scenario, 'nodes' | 'links'>;

/** A map of long lines is drawn less finely than one of a town. */
function defaultSnapMetres(lines: Line[]): number {
  const metres = 1000 * (median(lines.map(({ km }) => km).filter(Boolean)) ?? 0);
  return [100, 50, 20].find((step) => step <= metres / 50) ?? 10;
}

function refuseManyPoints(drafts: NetworkDraft[]): void {
  let count = 0;
  for (const { file, lines = [] } of drafts) {
    count += sum(lines, ({ parts }) => sum(parts, ({ length }) => length));
    if (count <= LIMITS.mapPoints) continue;
    throw errorAt({ file }, `the lines have more points than the limit of ${formatNumber(LIMITS.mapPoints)}.`);
  }
}

function addEndSites(drafts: NetworkDraft[], network: Network): void {
  const listed = new Set([network, ...drafts].flatMap(({ nodes }) => nodes.map(({ id }) => id)));
  for (const draft of drafts) {
    for (const node of draft.endSites ?? []) if (listed.size < listed.add(node.id).size) draft.nodes.push(node);
  }
}

/** A site that is only named, as in a table of links, lies where its lines end. */
function placeSites(drafts: NetworkDraft[], sites: Sites): void {
  for (const draft of drafts) {
    if (draft.coordinates !== 'degrees' && draft.nodes.some(({ position }) => position)) continue;
    for (const node of draft.nodes) {
      node.position ??= sites.byId.get(node.id)?.position;
      if (node.position) draft.coordinates = 'degrees';
    }
  }
}

/** Lines of one capacity, ring and shared risks that only continue each other become one. The pieces take over their stated lengths. */
function mergeLines(pieces: Piece[], lines: Line[]): Piece[] {
  for (const piece of pieces) {
    const { drawn, km, undrawnKm = 0 } = piece.line;
    if (drawn.km !== undefined && km) piece.km *= drawn.km / (km + undrawnKm);
  }
  for (const { drawn, km } of lines) if (km) drawn.km = undefined;
  const factsOf = ({ line: { drawn } }: Piece): string =>
    JSON.stringify([String(drawn.vc4), drawn.ring, drawn.risks?.toSorted()]);
  return mergeRuns(pieces, (p, q) => factsOf(p) === factsOf(q));
}

const madeNodes = (pieces: Piece[]): [Site, Piece[]][] => [...piecesAtNodes(pieces)].filter(([site]) => site.madeFor);

/** Where there are sites, the nodes in which lines merely meet are junctions. Returns the loose ends. */
function addNodes(pieces: Piece[], sites: Sites, hasSites: boolean): string[] {
  const looseEnds: string[] = [];
  let number = sites.byId.size - sum(sites.byId.values(), ({ madeFor }) => Number(Boolean(madeFor)));
  for (const [site, own] of madeNodes(pieces)) {
    const named = Boolean(site.id);
    site.id ||= claimId(`N${++number}`, sites.taken);
    if (!named && own.length === 1) looseEnds.push(site.id);
    site.madeFor?.nodes.push({
      id: site.id,
      position: site.position && (named ? site.position : rounded(site.position)),
      junction: hasSites && !named && own.length > 1,
      place: own[0].line.drawn.place,
    });
  }
  return looseEnds;
}

/** The same for a link whichever way round it is listed. */
function shapeKey({ a, b, km, course = [] }: SdhLink | DraftLink): string {
  const totals = [0, 1].map((axis) => sum(course, (bend) => Math.round(bend[axis] * 1e6)));
  return [endsKey(a, b), km, ...totals].join();
}

/** A stated length is shared out among a line's pieces. A piece that another file or the scenario has is left out. */
function addLinks(pieces: Piece[], drafts: NetworkDraft[], known: SdhLink[]): void {
  const others = [...known, ...drafts.flatMap(({ links }) => links)];
  const used = new Set(others.map(({ id }) => id));
  const taken = new Set([...used, ...pieces.map(({ line }) => line.drawn.id)]);
  const shapes = new Set(others.map(shapeKey));
  const byLine = Map.groupBy(pieces, ({ line }) => line);
  const stated = new Map(known.map(({ id, a, b }) => [id, endsKey(a, b)]));
  let number = 0;
  const nextId = (): string => {
    while (taken.has(`L${++number}`));
    return claimId(`L${number}`, taken);
  };
  for (const [draft, own] of Map.groupBy(pieces, ({ line }) => line.draft)) {
    const before = draft.links.length;
    for (const { line, a, b, points, km: drawnKm } of own) {
      const { id, km: statedKm, unitless, vc4, ring, risks, place } = line.drawn;
      const share = byLine.get(line)?.length === 1 ? 1 : drawnKm / (line.km + (line.undrawnKm ?? 0)) || 0;
      const measured = Number((statedKm === undefined ? drawnKm : statedKm * share).toFixed(3));
      const km = !points.length || (statedKm !== undefined && share === 1) ? statedKm : measured;
      const course = points.length ? courseOf(points) : [];
      const link: DraftLink = { id, a: a.id, b: b.id, km, unitless, vc4, ring, risks, oneWay: false, course, place };
      if (shapes.has(shapeKey(link)) || stated.get(id) === endsKey(link.a, link.b)) continue;
      if (!id || used.has(id)) link.id = id ? claimId(id, taken) : nextId();
      used.add(link.id);
      draft.links.push(link);
    }
    const added = draft.links.slice(before);
    for (const link of added) shapes.add(shapeKey(link));
    const repeats = own.length - added.length;
    if (repeats) draft.notes.push(`${countOf(repeats, 'link is', 'links are')} there already, and not added again.`);
  }
}

/** Replaces the drafts' lines with links, and adds a node wherever one ends at no site. `network` is what they join. */
export function joinMaps(drafts: NetworkDraft[], network: Network, options: MapOptions = {}): void {
  const maps = drafts.filter(({ lines }) => lines);
  refuseManyPoints(maps);
  addEndSites(drafts, network);
  const sites = new Sites(network.nodes, drafts);
  const hasSites = [...sites.byId.values()].some(isPlaced);
  const lines = maps.flatMap((draft) => {
    const own = linesOf(draft);
    settleLengthUnits(own, draft.notes);
    return own;
  });
  const { snapMetres = defaultSnapMetres(lines) } = options;
  if (!(snapMetres >= 0 && snapMetres <= LIMITS.snapMetres))
    throw new InputError(`The tolerance must be from 0 to ${formatNumber(LIMITS.snapMetres)} m, not ${snapMetres}.`);
  if (lines.length) options.onJoined?.({ snapMetres, looseEnds: [] });
  // Even a tolerance of zero allows for the rounding of coordinates.
  const toleranceKm = Math.max(snapMetres, 0.2) / 1000;
  const doubted = resolveEnds(lines, sites, new PointIndex([...sites.byId.values()].filter(isPlaced)), toleranceKm);
  const all = [...sites.byId.values()];
  const notes: string[] = [];

  const cut = cutAtNodes(snapEnds(lines, all, toleranceKm), all, toleranceKm);
  const isLink = ({ a, b }: Piece): boolean => a !== b;
  let pieces = mergeRuns(cut.filter(isLink), (p, q) => p.line === q.line);
  const isDefault = options.snapMetres === undefined;
  const bridged = isDefault ? bridgeGaps(pieces) : 0;
  if (bridged) pieces = mergeRuns(pieces, (p, q) => p.line === q.line);
  if (all.length + madeNodes(pieces).length > LIMITS.nodes) {
    const count = pieces.length;
    pieces = mergeLines(pieces, lines);
    notes.push(
      `To stay within the limit of nodes, lines that only continue each other are one link: ${formatNumber(count - pieces.length)} joints are no nodes.`,
    );
  }
  const loops = [...cut, ...pieces].filter((piece) => !isLink(piece) && piece.km > 4 * toleranceKm);
  pieces = pieces.filter(isLink);
  const steps = isDefault ? reachSites(pieces, all) : [];
  const made = madeNodes(pieces).length;
  const nodeCount = all.filter(({ madeFor }) => !madeFor).length + made;
  if (nodeCount > LIMITS.nodes) {
    throw errorAt(
      { file: maps[maps.length - 1].file },
      `joined within ${formatNumber(snapMetres)} m, the map has ${formatNumber(nodeCount)} nodes; the limit is ${formatNumber(LIMITS.nodes)}. Choose a larger tolerance, or import a part of it.`,
    );
  }
  const looseEnds = addNodes(pieces, sites, hasSites);
  placeSites(drafts, sites);
  addLinks(pieces, drafts, network.links);

  const outcome = { lines, pieces, sites: all, doubted, loops, steps, bridged, made, snapMetres, looseEnds };
  const first = lines.at(0)?.draft ?? maps[0];
  first.notes.push(...notes, ...joinNotes(outcome));
  first.warnings.push(...joinWarnings(outcome));
  for (const draft of drafts) if (lines.length && (draft.lines || draft.nodes.length)) draft.joined = true;
  for (const draft of maps) draft.lines = undefined;
  if (lines.length) options.onJoined?.({ snapMetres, looseEnds });
}
