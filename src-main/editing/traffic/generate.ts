/** The traffic generators: uniform, gravity and growth. */
import { designRules } from '../../model/design-rules.ts';
import { InputError } from '../../model/diagnostic.ts';
import { distanceKm } from '../../model/distance.ts';
import { LIMITS } from '../../model/limits.ts';
import { portsMbps } from '../../model/ports.ts';
import { userTraffic } from '../../model/scenario-warnings.ts';
import type { Demand, Scenario, User } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import { seededRandom, shuffle } from '../../support/random.ts';
import { growthFactor, inConnections, scaledDemands } from './connections.ts';
import { fittingBetween, linkLoad, usersByPiece } from './links.ts';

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
  const made = newDemands(scenario, users, kept.length, options);
  return kept.concat(options.add ? made : withRestoreKept(scenario.demands, made));
}

/** Where all the traffic between two users could be dropped in a failure, so can the traffic that replaces it. */
function withRestoreKept(old: Demand[], made: Demand[]): Demand[] {
  if (!old.some(({ restore }) => restore === false)) return made;
  const pairOf = ({ from, to }: Demand): string => JSON.stringify([from, to].sort());
  const before = Map.groupBy(old, pairOf);
  return made.map((demand) =>
    before.get(pairOf(demand))?.every(({ restore }) => restore === false) ? { ...demand, restore: false } : demand,
  );
}

/** Which users exchange traffic. Users are numbered from 0. */

export function pairCount(users: number, partners = Infinity): number {
  return Math.floor((users * Math.min(partners, users - 1)) / 2);
}

/**
 * Every pair, or `partners` for each user: its neighbours on a shuffled circle, and the one opposite if the number is
 * odd. Where the number of users is odd as well, one of them has a partner fewer. The lower number comes first.
 */
export function userPairs(users: number, partners = Infinity, seed = 1): [number, number][] {
  const numbers = Array.from({ length: users }, (_, i) => i);
  if (partners >= users - 1) return numbers.flatMap((a) => numbers.slice(a + 1).map((b): [number, number] => [a, b]));
  const circle = shuffle(seededRandom(seed), numbers);
  const pairs: [number, number][] = [];
  const join = (i: number, step: number): void => {
    const [a, b] = [circle[i], circle[(i + step) % users]];
    pairs.push(a < b ? [a, b] : [b, a]);
  };
  for (let step = 1; step <= partners >> 1; step++) for (let i = 0; i < users; i++) join(i, step);
  if (partners % 2) for (let i = 0; i < users >> 1; i++) join(i, users >> 1);
  return pairs.sort((p, q) => p[0] - q[0] || p[1] - q[1]);
}

/** The gravity model: the traffic of two users goes with the product of their sizes, over a power of their distance. */

/** A user's size: the payload of its ports, the traffic it has now, or the same for all. */
export type GravitySize = 'ports' | 'traffic' | 'equal';

function sizesOf(scenario: Scenario, users: User[], size: GravitySize): number[] {
  if (size === 'equal') return users.map(() => 1);
  if (size === 'ports') return users.map(portsMbps(scenario));
  const traffic = userTraffic(scenario);
  return users.map(({ id }) => lookUp(traffic, id).sendsMbps + lookUp(traffic, id).receivesMbps);
}

/** A weight for each pair. Users at one place count as far apart as the nearest pair that is not. */
export function gravityWeights(
  scenario: Scenario,
  users: User[],
  pairs: [number, number][],
  size: GravitySize,
  distanceExponent: number,
): number[] {
  const sizes = sizesOf(scenario, users, size);
  const products = pairs.map(([a, b]) => sizes[a] * sizes[b]);
  if (!products.some(Boolean)) throw new InputError('These users have no traffic to size them by. Size them by ports.');
  if (!distanceExponent) return products;

  const nodes = byId(scenario.nodes);
  const places = users.map(({ node }) => lookUp(nodes, node));
  const distances = pairs.map(([a, b]) => {
    const km = places[a] === places[b] ? 0 : distanceKm(places[a], places[b]);
    if (km !== undefined) return km;
    throw new InputError(
      `The distance from node "${places[a].id}" to "${places[b].id}" is unknown. Give both coordinates of one kind, or set the distance exponent to 0.`,
    );
  });
  const nearestKm = distances.reduce((least, km) => (km && km < least ? km : least), Infinity);
  return products.map((product, i) => product / Math.max(1, distances[i] / nearestKm) ** distanceExponent);
}
