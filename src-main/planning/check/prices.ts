/** The plan check of prices: what is paid once and by the year, given the network in service. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { PlanCost, PlanFile, PlanRoutes } from '../../model/plan.ts';
import type { Existing, Scenario } from '../../model/scenario.ts';
import { linesOf } from '../../model/survivability.ts';
import { byId, lookUp, range } from '../../support/collections.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import { SLACK } from './paths.ts';

type Part = 'switches' | 'access' | 'trunks' | 'other';

interface Item {
  part: Part;
  /** Items with the same identity stand for one another. */
  identity(): unknown[];
  count: number;
  oneOff: number;
  perYear: number;
}

function* itemsOf(
  scenario: Scenario,
  { switches = [], access = [], trunks = [], expansions = [] }: Existing,
): Generator<Item> {
  const [nodes, links, users] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.users)];
  const [rates, types, switchOf] = [byId(scenario.rates), byId(scenario.switchTypes), byId(switches)];
  const { perHop, perKm, perHopPerYear = 0, perKmPerYear = 0 } = scenario.cost;
  const circuit = (part: Part, user: string, ends: string[], rate: string, count: number, line: PlanRoutes): Item => {
    const routes = [line.route, line.protectionRoute ?? []];
    const { g1, g2, g2PerYear = 0 } = lookUp(rates, rate);
    let [once, yearly] = [0, 0];
    for (const { km, cost, costPerYear } of routes.flat().map((id) => lookUp(links, id))) {
      const own = cost !== undefined || costPerYear !== undefined;
      once += own ? (cost ?? 0) : perHop + perKm * km;
      yearly += own ? (costPerYear ?? 0) : perHopPerYear + perKmPerYear * km;
    }
    const identity = (): unknown[] => [
      user,
      ends.toSorted(),
      rate,
      routes.map((ids) => JSON.stringify(ids.toSorted())).sort(),
    ];
    return { part, identity, count, oneOff: g1 * once + g2, perYear: g1 * yearly + g2PerYear };
  };
  const single = (part: Part, identity: string[], oneOff = 0, perYear = 0, count = 1): Item => ({
    part,
    identity: () => identity,
    count,
    oneOff,
    perYear,
  });
  for (const { node, role, type } of switches)
    yield single('switches', [node, role, type], lookUp(types, type).cost, lookUp(types, type).costPerYear);
  for (const id of new Set(switches.map(({ node }) => node)))
    yield single('other', ['site', id], lookUp(nodes, id).siteCost, lookUp(nodes, id).siteCostPerYear);
  for (const { link, count } of expansions) {
    const { expansion } = lookUp(links, link);
    yield single('other', ['expansion', link], expansion?.cost, expansion?.costPerYear, count);
  }
  for (const entry of access.filter(({ user }) => users.has(user))) {
    const { id, node, rate, ports = 1 } = lookUp(users, entry.user);
    for (const line of linesOf(entry))
      yield circuit(
        'access',
        id,
        [node, lookUp(switchOf, line.switch).node],
        entry.rate ?? rate,
        entry.ports ?? ports,
        line,
      );
  }
  for (const trunk of trunks)
    yield circuit(
      'trunks',
      '',
      [trunk.a, trunk.b].map((id) => lookUp(switchOf, id).node),
      trunk.rate,
      1,
      trunk,
    );
}

export function costOf(scenario: Scenario, plan: PlanFile): PlanCost {
  const { existing = {}, horizon: { years = 1, discountRate = 0 } = {} } = scenario;
  const annuity = sum(range(years), (year) => (1 + discountRate) ** -year);
  const owned = new Map<string, number>();
  for (const { identity, count } of itemsOf(scenario, existing)) {
    const key = JSON.stringify(identity());
    owned.set(key, (owned.get(key) ?? 0) + count);
  }
  const homesIn = ({ switches = [], access = [] }: Existing): Map<string, string> => {
    const switchOf = byId(switches);
    return new Map(access.map((line) => [line.user, lookUp(switchOf, line.switch).node]));
  };
  const before = homesIn(existing);
  const moves =
    [...homesIn(plan)].filter(([user, node]) => (before.get(user) ?? node) !== node).length *
    (scenario.cost.perMove ?? 0);
  const cost = { switches: 0, access: 0, trunks: 0, other: moves, oneOff: moves, perYear: 0 };
  for (const { part, identity, count, oneOff, perYear } of itemsOf(scenario, plan)) {
    const key = owned.size ? JSON.stringify(identity()) : '';
    const kept = Math.min(count, owned.get(key) ?? 0);
    if (kept) owned.set(key, lookUp(owned, key) - kept);
    cost[part] += (count - kept) * oneOff + annuity * count * perYear;
    cost.oneOff += (count - kept) * oneOff;
    cost.perYear += count * perYear;
  }
  const { switches, access, trunks, other, perYear } = cost;
  const total = switches + access + trunks + other;
  const itemised = other || perYear || scenario.existing || plan.cost.oneOff !== undefined;
  return itemised ? { total, ...cost } : { total, switches, access, trunks };
}

export function* costFaults(plan: PlanFile, cost: PlanCost): Generator<Diagnostic> {
  for (const part of ['total', 'switches', 'access', 'trunks', 'other', 'oneOff', 'perYear'] as const) {
    const [stated, found = 0] = [plan.cost[part], cost[part]];
    if (stated !== undefined && Math.abs(stated - found) > SLACK * Math.max(stated, cost.total, 1e-3)) {
      yield fault(`cost.${part} is ${formatNumber(found)}, but the plan says ${formatNumber(stated)}.`);
    }
  }
  const bound = plan.lowerBound ?? 0;
  if (bound > cost.total * (1 + SLACK)) yield fault(`The lower bound, ${formatNumber(bound)}, exceeds the cost.`);
}
