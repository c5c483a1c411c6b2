/** Users' traffic against their ports. */
import { byId, lookUp } from '../support/collections.ts';
import { userTraffic } from './scenario-warnings.ts';
import type { Scenario, User } from './scenario.ts';

const TOLERANCE_MBPS = 1e-6;

/** The payload of all a user's ports. */
export function portsMbps({ rates }: Scenario): (user: User) => number {
  const rateOf = byId(rates);
  return ({ rate, ports = 1 }) => ports * lookUp(rateOf, rate).payloadMbps;
}

export interface PortShortfall {
  user: User;
  /** In the busier direction. */
  trafficMbps: number;
  capacityMbps: number;
  /** How many ports of its present rate would do. */
  ports: number;
  /** The slowest rate at which its present number of ports would do. */
  rate?: string;
  /** How many ports of that rate would do, which may be fewer than it has. */
  portsAtRate?: number;
}

/** The users whose traffic exceeds their ports, the most overloaded first. */
export function portShortfalls(scenario: Scenario): PortShortfall[] {
  const [traffic, capacityOf] = [userTraffic(scenario), portsMbps(scenario)];
  const rates = scenario.rates.toSorted((a, b) => a.payloadMbps - b.payloadMbps);
  const shortfalls = scenario.users.flatMap((user) => {
    const { sendsMbps, receivesMbps } = lookUp(traffic, user.id);
    const [trafficMbps, capacityMbps] = [Math.max(sendsMbps, receivesMbps), capacityOf(user)];
    const neededMbps = trafficMbps - TOLERANCE_MBPS;
    if (neededMbps <= capacityMbps) return [];
    const portsOf = (rate: string): number => Math.ceil(neededMbps / capacityOf({ ...user, rate, ports: 1 }));
    const rate = rates.find(({ id }) => capacityOf({ ...user, rate: id }) >= neededMbps)?.id;
    return {
      user,
      trafficMbps,
      capacityMbps,
      ports: portsOf(user.rate),
      rate,
      portsAtRate: rate === undefined ? undefined : portsOf(rate),
    };
  });
  return shortfalls.sort((a, b) => b.trafficMbps / b.capacityMbps - a.trafficMbps / a.capacityMbps);
}

/** The scenario's users, those of the shortfalls with more ports, or with a faster rate where one is fast enough. */
export function remediedUsers({ users }: Scenario, shortfalls: PortShortfall[], remedy: 'ports' | 'rate'): User[] {
  const short = new Map(shortfalls.map((shortfall) => [shortfall.user.id, shortfall]));
  return users.map((user) => {
    const { ports, rate, portsAtRate } = short.get(user.id) ?? {};
    if (!ports) return user;
    return remedy === 'rate' && rate
      ? { ...user, rate, ...(user.ports && { ports: portsAtRate }) }
      : { ...user, ports };
  });
}
