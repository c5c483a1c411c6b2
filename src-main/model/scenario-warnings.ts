/** What is allowed in a scenario but is probably not what the planner meant. */
import { byId, lookUp } from '../support/collections.ts';
import { countOf, formatNumber, listOf } from '../support/numbers.ts';
import { connectionMbps } from './bandwidth.ts';
import { designRules } from './design-rules.ts';
import { warning, type Diagnostic } from './diagnostic.ts';
import { geographyWarnings } from './geography-warnings.ts';
import { moneyWarnings } from './money-warnings.ts';
import { demandSchema, designRulesSchema, linkSchema, nodeSchema, userSchema } from './scenario-schema.ts';
import type { Scenario } from './scenario.ts';

export interface UserTraffic {
  sendsMbps: number;
  receivesMbps: number;
}

/** The bandwidth allocated to each user's connections, by user id. */
export function userTraffic(scenario: Scenario): Map<string, UserTraffic> {
  const rules = designRules(scenario);
  const traffic = new Map(scenario.users.map(({ id }) => [id, { sendsMbps: 0, receivesMbps: 0 }]));
  for (const demand of scenario.demands) {
    const mbps = (demand.count ?? 1) * connectionMbps(demand, rules);
    const [from, to] = [lookUp(traffic, demand.from), lookUp(traffic, demand.to)];
    from.sendsMbps += mbps;
    to.receivesMbps += mbps;
    if (demand.duplex) {
      to.sendsMbps += mbps;
      from.receivesMbps += mbps;
    }
  }
  return traffic;
}

function overloadedUsers(scenario: Scenario): Diagnostic[] {
  const [traffic, rates] = [userTraffic(scenario), byId(scenario.rates)];
  return scenario.users.flatMap(({ id, rate, ports = 1 }) => {
    const { sendsMbps, receivesMbps } = lookUp(traffic, id);
    const { payloadMbps } = lookUp(rates, rate);
    const mbps = Math.max(sendsMbps, receivesMbps);
    if (mbps <= ports * payloadMbps + 1e-6) return [];
    return warning(
      `User "${id}" has ${formatNumber(mbps)} Mbit/s of traffic, more than the ${formatNumber(ports * payloadMbps)} Mbit/s of its ${countOf(ports, `${rate} port`)}.`,
      [{ kind: 'user', id }],
      `Give it ${countOf(Math.ceil(mbps / payloadMbps), 'port')} or a faster rate.`,
    );
  });
}

/** A misspelt optional field would otherwise fall back to its default in silence. */
function unknownFields(scenario: Scenario): Diagnostic[] {
  const places: [string, object[], object][] = [
    ['design', [scenario.design ?? {}], designRulesSchema.shape],
    ['nodes', scenario.nodes, nodeSchema.shape],
    ['links', scenario.links, linkSchema.shape],
    ['users', scenario.users, userSchema.shape],
    ['demands', scenario.demands, demandSchema.shape],
  ];
  return places.flatMap(([place, items, shape]) => {
    const unknown = new Set<string>();
    for (const item of items) for (const key in item) if (!Object.hasOwn(shape, key)) unknown.add(key);
    if (!unknown.size) return [];
    const names = listOf([...unknown].map((key) => `"${key}"`));
    return warning(
      `In ${place}, ${names} ${unknown.size > 1 ? 'have' : 'has'} no effect on the design.`,
      undefined,
      `The fields that count are ${listOf(Object.keys(shape), 20)}.`,
    );
  });
}

export function scenarioWarnings(scenario: Scenario): Diagnostic[] {
  return [
    ...unknownFields(scenario),
    ...overloadedUsers(scenario),
    ...geographyWarnings(scenario),
    ...moneyWarnings(scenario),
  ];
}
