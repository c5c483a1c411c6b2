/** The traffic generators: uniform, gravity and growth. */
import { InputError } from '../diagnostic.ts';
import { LIMITS } from '../limits.ts';
import { formatNumber, sum } from '../numbers.ts';
import { byId, designRules, type Demand, type Scenario, type User } from '../scenario.ts';
import { fittingMbps, inConnections } from './connections.ts';
import { gravityWeights, type GravitySize } from './gravity.ts';
import { growthFactor, scaledDemands } from './growth.ts';
import { pairCount, userPairs } from './pairs.ts';
import { portsMbps } from './ports.ts';

/** `total`: Mbit/s in all. `demand`: Mbit/s of the average demand. `load`: per cent of the busiest user's ports. */
export interface Amount {
  of: 'total' | 'demand' | 'load';
  value: number;
}

export interface TrafficOptions {
  model: 'uniform' | 'gravity' | 'growth';
  /** Only traffic among these users is made, replaced or grown. Absent: all. */
  users?: string[];
  largestMbps?: number;
  amount: Amount;
  /** Keeps the demands there are. */
  add: boolean;
  /** One demand for each direction, in place of a duplex one. */
  oneWay: boolean;
  /** How many others each user exchanges traffic with. Absent: all. */
  partners?: number;
  seed: number;
  size: GravitySize;
  distanceExponent: number;
  percentPerYear: number;
  years: number;
}

export const TRAFFIC_DEFAULTS: TrafficOptions = {
  model: 'uniform',
  amount: { of: 'load', value: 50 },
  add: false,
  oneWay: false,
  seed: 1,
  size: 'ports',
  distanceExponent: 0,
  percentPerYear: 20,
  years: 1,
};

/** The Mbit/s of a demand whose pair has the weight 1. */
function unitMbps(
  scenario: Scenario,
  users: User[],
  pairs: [number, number][],
  weights: number[],
  { amount, oneWay }: TrafficOptions,
): number {
  const totalWeight = sum(weights, (weight) => weight);
  if (amount.of === 'total') return amount.value / totalWeight / (oneWay ? 2 : 1);
  if (amount.of === 'demand') return (amount.value * pairs.length) / totalWeight;
  const ofUser = users.map(() => 0);
  pairs.forEach((pair, i) => pair.forEach((user) => (ofUser[user] += weights[i])));
  const capacityOf = portsMbps(scenario);
  const fullMbps = users.reduce((least, user, i) => Math.min(least, capacityOf(user) / ofUser[i]), Infinity);
  return (fullMbps * amount.value) / 100;
}

function newDemands(scenario: Scenario, users: User[], keptCount: number, options: TrafficOptions): Demand[] {
  const { model, oneWay, partners, seed, size, distanceExponent, largestMbps = fittingMbps(scenario) } = options;
  if (users.length < 2) throw new InputError('Traffic needs two users or more. Add users to the network first.');
  const count = keptCount + pairCount(users.length, partners) * (oneWay ? 2 : 1);
  if (count > LIMITS.demands) {
    throw new InputError(
      `That makes ${formatNumber(count)} demands; the limit is ${formatNumber(LIMITS.demands)}. Give each user fewer partners.`,
    );
  }
  const pairs = userPairs(users.length, partners, seed);
  const weights =
    model === 'gravity' ? gravityWeights(scenario, users, pairs, size, distanceExponent) : pairs.map(() => 1);
  // The amount asked for counts whole cells, as totals and loads do.
  const unit = unitMbps(scenario, users, pairs, weights, options) / designRules(scenario).overhead;
  const demands: Demand[] = [];
  pairs.forEach(([a, b], i) => {
    if (!weights[i]) return;
    const [from, to, connections] = [users[a].id, users[b].id, inConnections(weights[i] * unit, largestMbps)];
    if (oneWay) demands.push({ from, to, ...connections }, { from: to, to: from, ...connections });
    else demands.push({ from, to, duplex: true, ...connections });
  });
  return demands;
}

/** All the demands that the scenario is to have. Throws an InputError if they cannot be made. */
export function generateTraffic(scenario: Scenario, changes: Partial<TrafficOptions>): Demand[] {
  const options = { ...TRAFFIC_DEFAULTS, ...changes };
  const known = byId(scenario.users);
  const ids = new Set(options.users ?? known.keys());
  for (const id of ids) if (!known.has(id)) throw new InputError(`No user has the id "${id}".`);
  const among = ({ from, to }: Demand): boolean => ids.has(from) && ids.has(to);

  if (options.model === 'growth') {
    if (!scenario.demands.some(among))
      throw new InputError('There is no traffic to grow. Generate or enter some first.');
    return scaledDemands(scenario, growthFactor(options.percentPerYear, options.years), among, options.largestMbps);
  }
  const kept = options.add ? scenario.demands : scenario.demands.filter((demand) => !among(demand));
  const users = scenario.users.filter(({ id }) => ids.has(id));
  return kept.concat(newDemands(scenario, users, kept.length, options));
}
