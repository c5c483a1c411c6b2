/** The gravity model: the traffic of two users goes with the product of their sizes, over a power of their distance. */
import { lookUp } from '../cost.ts';
import { InputError } from '../diagnostic.ts';
import { distanceKm } from '../distance.ts';
import { userTraffic } from '../scenario-warnings.ts';
import { byId, type Scenario, type User } from '../scenario.ts';
import { portsMbps } from './ports.ts';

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
