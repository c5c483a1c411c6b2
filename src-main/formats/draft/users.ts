/** Gives a draft's nodes users, and users the ports their traffic needs. */
import { withLinesKept } from '../../editing/follow-existing.ts';
import { userTraffic } from '../../model/scenario-warnings.ts';
import type { Rate, Scenario, User } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import { claimId, isSerial } from './draft.ts';

export interface UserDirectory {
  /** The user with this id, else the first user at the node with this id, who is created if there is none. */
  userAt(id: string): string | undefined;
  /** The first user at a node of the scenario, who is created if there is none. */
  userAtNode(node: string): string;
  /** The users created so far. They have no rate until `fitPorts`. */
  created: Set<User>;
}

export function userDirectory(scenario: Scenario): UserDirectory {
  const [nodes, users] = [byId(scenario.nodes), byId(scenario.users)];
  const firstAt = new Map(scenario.users.toReversed().map((user) => [user.node, user]));
  const created = new Set<User>();
  const taken = new Set(users.keys());
  const namesakes = Map.groupBy(scenario.nodes, ({ name }) => name);
  const create = (node: string): User => {
    const { name } = lookUp(nodes, node);
    const telling = name && isSerial(node) && namesakes.get(name)?.length === 1 && !users.has(name) && !nodes.has(name);
    const user = { id: claimId(telling ? name : node, taken), node, rate: '' };
    firstAt.set(node, user);
    scenario.users.push(user);
    users.set(user.id, user);
    created.add(user);
    return user;
  };
  return {
    created,
    userAtNode: (node) => (firstAt.get(node) ?? create(node)).id,
    userAt: (id) => (users.get(id) ?? firstAt.get(id) ?? (nodes.has(id) ? create(id) : undefined))?.id,
  };
}

const portsFor = (mbps: number, rate: Rate): number => Math.max(1, Math.ceil(mbps / rate.payloadMbps));

/** For a user without traffic: STM-1, or the fastest rate below it that a link at its node carries. */
function idleRates({ rates, links }: Scenario): (node: string) => Rate | undefined {
  const widest = new Map<string, number>();
  for (const { a, b, vc4 } of links)
    for (const end of [a, b]) widest.set(end, Math.max(widest.get(end) ?? 0, vc4 ?? 1));
  const slowFirst = rates.toSorted((p, q) => p.vc4 - q.vc4);
  return (node) => slowFirst.findLast(({ vc4 }) => vc4 <= Math.min(1, widest.get(node) ?? 1) + 1e-9);
}

/** New users get the rate that is cheapest to carry. Of the others, those in `busier` get more ports if they need them. */
export function fitPorts(scenario: Scenario, created: Set<User>, busier: Set<string>, notes: string[]): void {
  const [traffic, rates] = [userTraffic(scenario), byId(scenario.rates)];
  const enlarged: string[] = [];
  const before = { ...scenario, users: scenario.users.map((user) => ({ ...user })) };
  const idleRate = idleRates(scenario);
  for (const user of scenario.users) {
    const { sendsMbps, receivesMbps } = lookUp(traffic, user.id);
    const mbps = Math.max(sendsMbps, receivesMbps);
    if (created.has(user)) {
      const price = (rate: Rate): number => portsFor(mbps, rate) * rate.g1;
      const rate =
        (mbps ? undefined : idleRate(user.node)) ??
        scenario.rates.reduce((best, other) => (price(other) < price(best) ? other : best));
      Object.assign(user, { rate: rate.id, ports: portsFor(mbps, rate) });
    } else if (busier.has(user.id)) {
      const ports = portsFor(mbps, lookUp(rates, user.rate));
      if (ports <= (user.ports ?? 1)) continue;
      user.ports = ports;
      enlarged.push(user.id);
    }
  }
  Object.assign(scenario, withLinesKept(before, scenario));
  if (created.size) {
    notes.push(
      `${countOf(created.size, 'node gets', 'nodes get')} a user of the same name, with enough ports for its traffic and free to home on any switch.`,
    );
  }
  if (enlarged.length) notes.push(`For the added traffic, more ports are given to ${listOf(enlarged)}.`);
}
