/**
 * What an exported file shows of a scenario in its format's own terms. The writer writes the view. The reader works it
 * out again from the embedded scenario, and whatever the file shows otherwise has been edited since.
 */
import { risksOfAll } from '../../editing/risks.ts';
import { connectionMbps } from '../../model/bandwidth.ts';
import { STM1_MBPS, vc4OfMbps } from '../../model/capacity.ts';
import { bendsFrom } from '../../model/course.ts';
import { designRules } from '../../model/design-rules.ts';
import type { Scenario, SdhNode } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { claimId, type DraftLink, type DraftNode, type Position } from '../draft/draft.ts';
import { KM_PER_DEGREE } from '../graph/geometry.ts';

export type ShownNode = Pick<DraftNode, 'id' | 'name' | 'position' | 'candidate'>;
export type ShownLink = Pick<DraftLink, 'id' | 'a' | 'b' | 'vc4' | 'ring' | 'risks' | 'course'> & { km: number };

/** One direction of a demand, or both where all demands are duplex, between nodes. */
export interface ShownDemand {
  id: string;
  from: string;
  to: string;
  mbps: number;
}

export interface View {
  name: string;
  /** In the order of the scenario's lists. */
  nodes: ShownNode[];
  links: ShownLink[];
  /** For each of the scenario's demands, none, one or two lines. Absent if the format has no demands. */
  demands?: ShownDemand[][];
  /** The id that each node is shown under. */
  nodeIds: Map<string, string>;
  /** What the scenario's positions are, if it has any. */
  coordinates?: 'degrees' | 'drawing';
  /** Set where a drawing is shown as degrees. */
  unitsPerDegree?: number;
}

/** Text as it survives XML, an editor and a reader. */
export function plainText(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, '')
    .trim()
    .normalize();
}

const plainId = (id: string): string => plainText(id.replace(/[\n\t]/g, ' ')) || '_';

const sndlibWord = (text: string): string => plainText(text).replace(/[^\p{L}\p{M}\p{N}_.-]/gu, '_') || '_';

/** Ids that need no cleaning keep their spelling. */
function shownIds(items: { id: string }[], clean: (id: string) => string): Map<string, string> {
  const taken = new Set(items.map(({ id }) => id).filter((id) => clean(id) === id));
  return new Map(items.map(({ id }) => [id, clean(id) === id ? id : claimId(clean(id), taken)]));
}

function viewWith(scenario: Scenario, clean: (id: string) => string): View {
  const [nodeIds, linkIds] = [shownIds(scenario.nodes, clean), shownIds(scenario.links, clean)];
  const has = (axis: 'lon' | 'x'): boolean => scenario.nodes.some((node) => node[axis] !== undefined);
  const coordinates = has('lon') ? 'degrees' : has('x') ? 'drawing' : undefined;
  const positionOf = ({ lon, lat, x, y }: SdhNode): Position | undefined => {
    const [first, second] = coordinates === 'degrees' ? [lon, lat] : [x, y];
    return first === undefined || second === undefined ? undefined : [first, second];
  };
  return {
    name: plainText(scenario.name),
    nodeIds,
    coordinates,
    nodes: scenario.nodes.map((node) => ({
      id: lookUp(nodeIds, node.id),
      name: plainText(node.name ?? node.id) || undefined,
      position: positionOf(node),
      candidate: node.candidate ?? true,
    })),
    links: scenario.links.map(({ id, a, b, km, vc4, ring, risks }) => ({
      id: lookUp(linkIds, id),
      a: lookUp(nodeIds, a),
      b: lookUp(nodeIds, b),
      km,
      vc4,
      ring: plainText(ring ?? '') || undefined,
      risks: risksOfAll([{ risks: risks?.map(plainId) }]),
    })),
  };
}

export const graphView = (scenario: Scenario): View => viewWith(scenario, plainId);

/** GeoJSON knows only degrees. A drawing is laid out from 0° N 0° E at a kilometre per unit, or less if it would not fit. */
export function mapView(scenario: Scenario): View {
  const [view, nodes] = [graphView(scenario), byId(scenario.nodes)];
  scenario.links.forEach((link, i) => (view.links[i].course = bendsFrom(link.a, link, nodes)));
  if (view.coordinates !== 'drawing') return view;
  const extent = Math.max(...view.nodes.flatMap(({ position = [] }) => position.map(Math.abs)));
  const scale = Math.max(KM_PER_DEGREE, extent / 60);
  for (const node of view.nodes) node.position &&= [node.position[0] / scale, node.position[1] / scale];
  return { ...view, unitsPerDegree: scale };
}

/** Without the last digits, where a product of two short decimals has its rounding error. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** SNDlib has no demand from a node to itself, and one rule of direction for all demands. */
function shownDemands(scenario: Scenario, nodeIds: Map<string, string>): ShownDemand[][] {
  const users = byId(scenario.users);
  const rules = designRules(scenario);
  const undirected = scenario.demands.every(({ duplex }) => duplex);
  return scenario.demands.map((demand, i) => {
    const [from, to] = [demand.from, demand.to].map((user) => lookUp(nodeIds, lookUp(users, user).node));
    if (from === to) return [];
    const forth = { id: `D${i}`, from, to, mbps: tidy((demand.count ?? 1) * connectionMbps(demand, rules)) };
    return demand.duplex && !undirected ? [forth, { ...forth, id: `D${i}_back`, from: to, to: from }] : [forth];
  });
}

export function sndlibView(scenario: Scenario): View {
  const view = viewWith(scenario, sndlibWord);
  return {
    ...view,
    name: sndlibWord(scenario.name),
    nodes: view.nodes.map(({ id, position }) => ({ id, position })),
    links: view.links.map(({ id, a, b, km, vc4 }) => ({ id, a, b, km, vc4: vc4 && vc4OfMbps(tidy(vc4 * STM1_MBPS)) })),
    demands: shownDemands(scenario, view.nodeIds),
  };
}

/** JSON in ASCII alone, which no change of encoding can harm, and without the characters that XML reserves. */
export function embeddedJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]|[<>&]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
