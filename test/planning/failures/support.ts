/** Plans written by hand, and the effect of failures worked out plainly from the plan file, for comparison. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { pricing } from '../../../src-main/model/cost.ts';
import { repoPath } from '../../support/documents.ts';
import { scenarioOn } from '../../support/planning.ts';

/** So poor that double and triple failures weigh. */
export const POOR = {
  linkCutsPer1000KmYear: 300,
  linkRepairHours: 100,
  nodeFailuresPerYear: 5,
  nodeRepairHours: 90,
  switchFailuresPerYear: 2,
  switchRepairHours: 70,
  riskFailuresPerYear: 4,
  riskRepairHours: 80,
};

const ids = (text) => text?.split(' ').filter(Boolean);

/**
 * `trunks` are [a, b, route, protection route] and are named T0, T1 and so on; `access` maps a user to [node, switch,
 * route, protection route]; a demand's `paths` are [count, trunks]. A switch stands at the node of its first letter.
 */
export function built(links, { switches, trunks = [], access, demands, ...rest }) {
  const users = Object.entries(access).map(([id, [node]]) => ({ id, node, rate: 'STM-1' }));
  const counted = demands.map((it) => ({ ...it, count: it.paths.reduce((all, [count]) => all + count, 0) }));
  const scenario = scenarioOn(links, { users, demands: counted, ...rest });
  const routes = (route, spare) => ({ route: ids(route) ?? [], protectionRoute: ids(spare) });
  const plan = {
    switches: ids(switches).map((id) => ({ id, node: id[0], type: 'large', role: id[1] ? 'transit' : 'access' })),
    trunks: trunks.map(([a, b, route, spare], i) => ({ id: `T${i}`, a, b, rate: 'STM-1', ...routes(route, spare) })),
    access: Object.entries(access).map(([user, [, at, route, spare]]) => ({
      user,
      switch: at,
      ...routes(route, spare),
    })),
    pvcs: demands.flatMap(({ paths }, demand) => paths.map(([count, path]) => ({ demand, count, trunks: ids(path) }))),
  };
  return { scenario, plan: { ...plan, cost: pricing(scenario).plan(plan) } };
}

const find = (items, id) => items.find((item) => item.id === id);

/** Each circuit as its alternatives, and each of those as the names of all that it needs. */
export function circuitsOf(scenario, plan) {
  const circuit = (item, start, switches) => {
    const ends = [start, find(plan.switches, switches.at(-1)).node];
    const needs = (route) => [
      ...switches.map((id) => `switch ${id}`),
      ...ends.map((id) => `node ${id}`),
      ...route
        .map((id) => find(scenario.links, id))
        .flatMap(({ id, a, b, risks = [] }) => [
          `link ${id}`,
          `node ${a}`,
          `node ${b}`,
          ...risks.map((risk) => `risk ${risk}`),
        ]),
    ];
    return {
      ends,
      needs,
      routes: [item.route, ...(item.protectionRoute?.length ? [item.protectionRoute] : [])].map(needs),
    };
  };
  const trunks = new Map(plan.trunks.map((it) => [it.id, circuit(it, find(plan.switches, it.a).node, [it.a, it.b])]));
  const users = new Map(
    plan.access.map((it) => [it.user, circuit(it, find(scenario.users, it.user).node, [it.switch])]),
  );
  const along = ({ demand, trunks: path }) => [
    users.get(scenario.demands[demand].from),
    users.get(scenario.demands[demand].to),
    ...path.map((id) => trunks.get(id)),
  ];
  const linesOf = (user) => {
    const line = plan.access.find((it) => it.user === user);
    return [line, line.standby ?? []]
      .flat()
      .map((it) => ({ at: it.switch, ...circuit(it, find(scenario.users, user).node, [it.switch]) }));
  };
  /** The working path and then the backups, each with its circuits and its hops as "trunk from switch". */
  const pathsOf = ({ demand, trunks: working, backups = [] }) => {
    const [from, to] = [scenario.demands[demand].from, scenario.demands[demand].to].map(linesOf);
    return [{ start: from[0].at, trunks: working }, ...backups].map(({ start, trunks: path }) => {
      let at = start;
      const hops = path.flatMap((id) => {
        const [{ a, b }, tail] = [find(plan.trunks, id), at];
        at = at === a ? b : a;
        return [tail, ...(scenario.demands[demand].duplex ? [at] : [])].map((end) => `${id} from ${end}`);
      });
      const lines = [from.find((it) => it.at === start), to.find((it) => it.at === at)];
      return { hops, circuits: [...lines, ...path.map((id) => trunks.get(id))] };
    });
  };
  return { trunks, users, along, linesOf, pathsOf };
}

export const isUp = ({ routes }, down) => routes.some((needs) => !needs.some((name) => down.includes(name)));

/** Each demand's availability, by going through every combination of elements up and down. */
export function enumerated(scenario, plan, rates) {
  const odds = (perYear, hours) => (perYear * hours) / 8760;
  const elements = [
    ...scenario.links.map(({ id, km }) => [
      `link ${id}`,
      odds((km * rates.linkCutsPer1000KmYear) / 1000, rates.linkRepairHours),
    ]),
    ...scenario.nodes.map(({ id }) => [`node ${id}`, odds(rates.nodeFailuresPerYear, rates.nodeRepairHours)]),
    ...plan.switches.map(({ id }) => [`switch ${id}`, odds(rates.switchFailuresPerYear, rates.switchRepairHours)]),
    ...[...new Set(scenario.links.flatMap(({ risks = [] }) => risks))].map((id) => [
      `risk ${id}`,
      odds(rates.riskFailuresPerYear, rates.riskRepairHours),
    ]),
  ].filter(([, downToUp]) => downToUp > 0);
  const paths = plan.pvcs.map(circuitsOf(scenario, plan).pathsOf);
  const availability = scenario.demands.map(() => 0);
  const visit = (next, down, chance) => {
    if (next < elements.length) {
      const [name, downToUp] = elements[next];
      visit(next + 1, down, chance / (1 + downToUp));
      return visit(next + 1, [...down, name], (chance * downToUp) / (1 + downToUp));
    }
    plan.pvcs.forEach(({ demand, count }, i) => {
      if (paths[i].some(({ circuits }) => circuits.every((circuit) => isUp(circuit, down))))
        availability[demand] += (chance * count) / (scenario.demands[demand].count ?? 1);
    });
  };
  visit(0, [], 1);
  return availability;
}

export function ringRestored() {
  const read = (name) => JSON.parse(readFileSync(repoPath(`test/fixtures/${name}.json`), 'utf8'));
  return { scenario: read('ring-restored'), plan: read('ring-restored.plan') };
}

/** Every simple path, as the ids of its edges. */
export function walks(edges, at, end, seen = [at]) {
  if (at === end) return [[]];
  return edges.flatMap(({ id, a, b }) => {
    const next = a === at ? b : b === at ? a : at;
    return seen.includes(next) ? [] : walks(edges, next, end, [...seen, next]).map((rest) => [id, ...rest]);
  });
}

/** Its routes and paths are whole, but are chosen with no regard for diversity or capacity. */
export function randomRestoredPlan(seed, { nodes, maxMbps, demands = 10 }) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 600 });
  const below = (n) => draws.pop() % n;
  const pick = (items) => items[below(items.length)];
  const graph = (points, extra) => {
    const pairs = points.slice(1).map((point, i) => `${pick(points.slice(0, i + 1))}-${point}`);
    const all = points.flatMap((a, i) => points.slice(i + 1).map((b) => `${a}-${b}`));
    return [...new Set([...pairs, ...Array.from({ length: extra }, () => pick(all))])];
  };
  const names = [...'ABCDEFGH'].slice(0, nodes);
  const sites = names.slice(1);
  const users = names.map((node) => ({ id: node.toLowerCase(), node, rate: 'STM-1' }));
  const scenario = scenarioOn(
    graph(names, nodes - 1)
      .map((link) => `${link}:30`)
      .join(' '),
    { users },
  );
  for (const link of scenario.links) link.risks = ['duct', 'bridge'].filter(() => !below(4));
  const routes = (from, to) => {
    const all = walks(scenario.links, from, to);
    return { route: pick(all), ...(!below(3) && { protectionRoute: pick(all) }) };
  };
  const trunks = graph(sites, nodes).map(([a, , b], i) => ({ id: `T${i}`, a, b, rate: 'STM-1', ...routes(a, b) }));
  const access = users.map(({ id, node }) => {
    const [first, second] = [pick(sites), pick(sites)].map((at) => ({ switch: at, ...routes(node, at) }));
    return { user: id, ...first, ...(first.switch !== second.switch && { standby: second }) };
  });
  scenario.demands = [];
  const pvcs = Array.from({ length: demands }, (_, demand) => {
    const from = pick(access);
    const [to, count] = [pick(access.filter((it) => it !== from)), 1 + below(3)];
    scenario.demands.push({
      from: from.user,
      to: to.user,
      count,
      mbps: 1 + below(maxMbps),
      duplex: !below(2),
      restore: !!below(5),
    });
    const backups = Array.from({ length: below(4) }, () => {
      const [start, end] = [from, to].map((line) => pick([line, line.standby ?? line]).switch);
      return { start, trunks: pick(walks(trunks, start, end)) };
    });
    return { demand, count, trunks: pick(walks(trunks, from.switch, to.switch)), backups };
  });
  const plan = { switches: sites.map((id) => ({ id, node: id, type: 'large', role: 'access' })), trunks, access, pvcs };
  return { scenario, plan: { ...plan, cost: pricing(scenario).plan(plan) } };
}
