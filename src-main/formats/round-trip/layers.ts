/** The SDH and ATM layers as objects with attributes, for the graph and map writers. */
import { namesText } from '../../editing/risks.ts';
import { chargesOf } from '../../model/charges.ts';
import type { PlanFile, PlanRoutes } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { planUsage } from '../../model/usage.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { claimId, type Position } from '../draft/draft.ts';
import { plainText, tidy, type View } from './view.ts';

export type Properties = Record<string, string | number | boolean | undefined>;

export interface Vertex {
  id: string;
  position?: Position;
  properties: Properties;
}

export interface Edge {
  id: string;
  source: string;
  target: string;
  /** The position of every node and bend on the way. */
  path: (Position | undefined)[];
  properties: Properties;
}

export interface Layers {
  vertices: Vertex[];
  edges: Edge[];
}

/** A switch stands on its node, a trunk joins two switches, and an access line joins a user's node to a switch. */
export function atmLayer(scenario: Scenario, plan: PlanFile, view: View): Layers {
  const [links, users, switches, shownNodes] = [
    byId(scenario.links),
    byId(scenario.users),
    byId(plan.switches),
    byId(view.nodes),
  ];
  const [usage, charges, rates] = [planUsage(scenario, plan), chargesOf(scenario, plan), byId(scenario.rates)];
  const linkIds = new Map(scenario.links.map(({ id }, i) => [id, view.links[i].id]));
  const courses = new Map(scenario.links.map(({ id }, i) => [id, view.links[i].course]));
  const taken = new Set([...view.nodes, ...view.links].map(({ id }) => id));
  const claim = (kind: string, id: string): string => claimId(`${kind}:${plainText(id)}`, taken);
  const switchIds = new Map(plan.switches.map(({ id }) => [id, claim('switch', id)]));
  const positionOf = (node: string): Position | undefined => lookUp(shownNodes, lookUp(view.nodeIds, node)).position;
  const routeText = (route?: string[] | null): string | undefined => route?.map((id) => lookUp(linkIds, id)).join(' ');

  const circuit = (
    start: string,
    { route, protectionRoute }: PlanRoutes,
    properties: Properties,
  ): Pick<Edge, 'path' | 'properties'> => {
    const path = [positionOf(start)];
    let at = start;
    for (const id of route) {
      const [{ a, b }, course] = [lookUp(links, id), courses.get(id) ?? []];
      for (const bend of at === a ? course : course.toReversed()) path.push(bend);
      path.push(positionOf((at = at === a ? b : a)));
    }
    const routes = { route: routeText(route), protectionRoute: routeText(protectionRoute) };
    return { path, properties: { layer: 'atm', ...properties, ...routes } };
  };
  const vertices = plan.switches.map(({ id, node, type, role, parent, standbyParent }) => ({
    id: lookUp(switchIds, id),
    position: positionOf(node),
    properties: {
      layer: 'atm',
      kind: 'switch',
      name: plainText(id),
      node: lookUp(view.nodeIds, node),
      type: plainText(type),
      role,
      parent: switchIds.get(parent ?? ''),
      portsMbps: tidy(lookUp(usage.switchPortsMbps, id)),
      standbyParent: switchIds.get(standbyParent ?? ''),
    },
  }));
  const backedUp = new Map<string, number>();
  for (const { count, backups } of plan.pvcs) {
    for (const id of new Set(backups?.flatMap((backup) => backup.trunks)))
      backedUp.set(id, (backedUp.get(id) ?? 0) + count);
  }
  const trunks = plan.trunks.map((trunk) => {
    const { fromAMbps, fromBMbps } = lookUp(usage.trunkLoads, trunk.id);
    const loadMbps = tidy(Math.max(fromAMbps, fromBMbps));
    const utilisation = Number((loadMbps / lookUp(rates, trunk.rate).payloadMbps).toFixed(4));
    const properties = {
      kind: 'trunk',
      rate: plainText(trunk.rate),
      loadMbps,
      utilisation,
      cost: tidy(charges.trunk(trunk).cost),
      backupConnections: backedUp.get(trunk.id),
    };
    const ends = { source: lookUp(switchIds, trunk.a), target: lookUp(switchIds, trunk.b) };
    return { id: claim('trunk', trunk.id), ...ends, ...circuit(lookUp(switches, trunk.a).node, trunk, properties) };
  });
  const access = plan.access.map((line) => {
    const { id, node, rate, ports = 1 } = lookUp(users, line.user);
    const properties = {
      kind: 'access',
      user: plainText(id),
      rate: plainText(rate),
      ports,
      cost: tidy(charges.access(line).cost),
    };
    const ends = { source: lookUp(view.nodeIds, node), target: lookUp(switchIds, line.switch) };
    return { id: claim('access', id), ...ends, ...circuit(node, line, properties) };
  });
  // The cost of a user's access line covers its standby line too.
  const standby = plan.access.flatMap(({ user, standby: line }) => {
    if (!line) return [];
    const { node, rate, ports = 1 } = lookUp(users, user);
    const properties = { kind: 'standby', user: plainText(user), rate: plainText(rate), ports };
    const ends = { source: lookUp(view.nodeIds, node), target: lookUp(switchIds, line.switch) };
    return { id: claim('standby', user), ...ends, ...circuit(node, line, properties) };
  });
  return { vertices, edges: [...trunks, ...access, ...standby] };
}

export function allLayers(scenario: Scenario, plan: PlanFile | undefined, view: View): Layers {
  const nodes = byId(view.nodes);
  const usedVc4 = plan && planUsage(scenario, plan).linkVc4;
  const atm = plan ? atmLayer(scenario, plan, view) : { vertices: [], edges: [] };
  const vertices = view.nodes.map(({ id, name, position, candidate }): Vertex => ({
    id,
    position,
    properties: { layer: 'sdh', kind: 'node', name, candidate },
  }));
  const edges = view.links.map(({ id, a, b, km, vc4, ring, risks, course = [] }, i): Edge => {
    const used = usedVc4 && tidy(lookUp(usedVc4, scenario.links[i].id));
    const properties = {
      layer: 'sdh',
      kind: 'link',
      km,
      vc4: vc4 ?? undefined,
      ring,
      usedVc4: used,
      risks: risks && namesText(risks),
    };
    return {
      id,
      source: a,
      target: b,
      path: [lookUp(nodes, a).position, ...course, lookUp(nodes, b).position],
      properties,
    };
  });
  return { vertices: vertices.concat(atm.vertices), edges: edges.concat(atm.edges) };
}
