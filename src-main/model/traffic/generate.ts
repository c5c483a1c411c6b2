/** The traffic generators: uniform, gravity and growth. */
import { InputError } from '../diagnostic.ts';
import { LIMITS } from '../limits.ts';
import { formatNumber, sum } from '../numbers.ts';
import { byId, designRules, type Demand, type Scenario, type User } from '../scenario.ts';
import { inConnections } from './connections.ts';
import { gravityWeights, type GravitySize } from './gravity.ts';
import { growthFactor, scaledDemands } from './growth.ts';
import { fittingBetween, linkLoad, usersByPiece } from './links.ts';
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

/** Whole connections on whole trunks leave part of a link unused. */
const MAX_LINK_LOAD = 0.7;
/** Where no cut is fuller than this, other routes are likely to relieve the widest paths. */
const MAX_CUT_LOAD = 0.4;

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

/** The pairs that exchange traffic, each within a piece of the network, and their weights. */
function weightedPairs(
  scenario: Scenario,
  users: User[],
  keptCount: number,
  options: TrafficOptions,
): { pairs: [number, number][]; weights: number[] } {
  const { model, oneWay, partners, seed, size, distanceExponent } = options;
  if (users.length < 2) throw new InputError('Traffic needs two users or more. Add users to the network first.');
  const pieces = usersByPiece(scenario, users);
  const count = keptCount + sum(pieces, ({ length }) => pairCount(length, partners)) * (oneWay ? 2 : 1);
  if (count > LIMITS.demands) {
    throw new InputError(
      `That makes ${formatNumber(count)} demands; the limit is ${formatNumber(LIMITS.demands)}. Give each user fewer partners.`,
    );
  }
  if (pieces.length === users.length)
    throw new InputError('No two of the users are joined by links that a rate fits. Add links, or a slower rate.');
  const pairs = pieces.flatMap((piece) =>
    userPairs(piece.length, partners, seed).map(([a, b]): [number, number] => [piece[a], piece[b]]),
  );
  const weights =
    model === 'gravity' ? gravityWeights(scenario, users, pairs, size, distanceExponent) : pairs.map(() => 1);
  return { pairs, weights };
}

/** The usual load of the ports in per cent, or less where that would crowd the links. */
export function fittingLoad(scenario: Scenario, changes: Partial<TrafficOptions> = {}): number {
  const { amount } = TRAFFIC_DEFAULTS;
  const options = { ...TRAFFIC_DEFAULTS, ...changes, amount };
  if (scenario.links.every(({ vc4 }) => vc4 == null)) return amount.value;
  const ids = options.users && new Set(options.users);
  const users = scenario.users.filter(({ id }) => ids?.has(id) ?? true);
  const { pairs, weights } = weightedPairs(scenario, users, 0, options);
  const unit = unitMbps(scenario, users, pairs, weights, options);
  const { min, max } = linkLoad(
    scenario,
    pairs.map(([a, b]) => [users[a], users[b]]),
    weights.map((weight) => weight * unit),
  );
  if (max <= MAX_LINK_LOAD || min <= MAX_CUT_LOAD) return amount.value;
  return Math.min(amount.value, Number(((amount.value * MAX_LINK_LOAD) / max).toPrecision(2)));
}

function newDemands(scenario: Scenario, users: User[], keptCount: number, options: TrafficOptions): Demand[] {
  const { oneWay, largestMbps } = options;
  const { pairs, weights } = weightedPairs(scenario, users, keptCount, options);
  const fitting = largestMbps ? () => largestMbps : fittingBetween(scenario);
  // The amount asked for counts whole cells, as totals and loads do.
  const unit = unitMbps(scenario, users, pairs, weights, options) / designRules(scenario).overhead;
  const demands: Demand[] = [];
  pairs.forEach(([a, b], i) => {
    if (!weights[i]) return;
    const [from, to] = [users[a].id, users[b].id];
    const connections = inConnections(weights[i] * unit, fitting(from, to));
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
