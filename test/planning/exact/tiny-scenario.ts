import { parseScenario } from '../../../src-main/model/parse-scenario.ts';
import { range } from '../../../src-main/support/collections.ts';
import { pick, seededRandom } from '../../../src-main/support/random.ts';
import { E3, randomLinks, STM1, STM4 } from '../../support/planning.ts';

/** Small enough for brute force, and tight enough in ports, trunks and SDH links for every rule to bind at times. */
export function tinyScenario(seed) {
  const random = seededRandom(seed);
  const levels = pick(random, [1, 1, 1, 2]);
  const nodes = range(levels === 2 ? 3 : pick(random, [3, 4])).map((i) => {
    return { id: `N${i}`, candidate: i < 2 || random() < (levels === 2 ? 0.3 : 0.8) };
  });
  const rates = pick(random, [[STM1], [STM1, STM4], [E3, STM1]]);
  const pinnedShare = pick(random, [0, 0.7, 1]);
  const users = range(pick(random, [3, 4])).map((i) => {
    const { id: node, candidate } = nodes[i % nodes.length];
    const pin = candidate && random() < pinnedShare && { switchAt: node };
    return { id: `U${i}`, node, rate: pick(random, rates).id, ports: pick(random, [1, 1, 1, 2]), ...pin };
  });
  const demands = pick(random, [[1, 1, 1, 1], [2, 1, 1], [3, 1], [1]]).map((count) => {
    const [from, to] = [pick(random, users).id, pick(random, users).id];
    return { from, to, count, duplex: random() < 0.6, mbps: pick(random, [0, 30, 60, 80, 80, 90, 110]) };
  });
  return parseScenario({
    format: 'trunkline-scenario',
    version: 1,
    name: `Seed ${seed}`,
    nodes,
    links: randomLinks(random, nodes.length, pick(random, [[null], [2, 3, 4], [1, 2, 8, null]])),
    rates,
    switchTypes: [
      { id: 'small', capacityMbps: 480, cost: 10 },
      { id: 'large', capacityMbps: pick(random, [800, 2500]), cost: 35 },
    ],
    cost: { perHop: pick(random, [0, 2]), perKm: 1 },
    users,
    demands,
    design: {
      levels,
      maxUtilisation: pick(random, [1, 1, 0.8]),
      maxHops: pick(random, [null, null, 1, 2, 3]),
      maxRegionSize: pick(random, [null, 1, 2]),
      protection: pick(random, ['none', 'none', 'none', 'trunks', 'all']),
    },
  });
}

/** A ring of three or four nodes, with a link more or less, under some mix of the survivability rules. */
export function tinySurvivableScenario(seed) {
  const random = seededRandom(seed, 2);
  const nodes = range(pick(random, [3, 3, 4])).map((i) => ({ id: `N${i}`, candidate: i < 2 || random() < 0.8 }));
  const ring = nodes.map((_, i) => [i, (i + 1) % nodes.length]);
  const ends = pick(random, [ring, ring, [...ring, [0, 2]], [...ring, [0, 2]], [...ring.slice(1), [1, 2]]]);
  const riskShare = pick(random, [0, 0, 0.4]);
  const links = ends.map(([a, b], i) => {
    const risks = random() < riskShare && { risks: ['duct'] };
    return { id: `L${i}`, a: `N${a}`, b: `N${b}`, km: pick(random, [10, 15, 20, 30, 45]), ...risks };
  });
  const pinnedShare = pick(random, [0, 0.6, 1, 1]);
  const dualShare = pick(random, [0, 0, 0.4, 1]);
  const users = range(3).map((i) => {
    const { id: node, candidate } = nodes[i];
    const home = random() < 0.1 ? 'N0' : node;
    const pin = candidate && random() < pinnedShare && { switchAt: home };
    return { id: `U${i}`, node, rate: 'STM-1', dualHomed: random() < dualShare, ...pin };
  });
  const demands = range(pick(random, [2, 3])).map((i) => {
    const [from, to] = [users[i].id, users[(i + pick(random, [1, 2])) % 3].id];
    return { from, to, duplex: random() < 0.6, restore: random() < 0.85, mbps: pick(random, [20, 60, 80, 110]) };
  });
  return parseScenario({
    format: 'trunkline-scenario',
    version: 1,
    name: `Seed ${seed}`,
    nodes,
    links,
    rates: pick(random, [[STM1], [STM1], [STM1], [STM1, STM4]]),
    switchTypes: [
      { id: 'small', capacityMbps: 480, cost: 10 },
      { id: 'large', capacityMbps: pick(random, [800, 2500]), cost: 35 },
    ],
    cost: { perHop: pick(random, [0, 2]), perKm: 1 },
    users,
    demands,
    design: {
      protection: pick(random, ['none', 'none', 'none', 'access', 'access', 'trunks', 'all']),
      diversity: pick(random, ['link', 'node']),
      restoration: pick(random, ['none', 'links', 'links', 'links', 'nodes', 'nodes']),
      maxUtilisation: pick(random, [1, 1, 0.8]),
      maxUtilisationAfterFailure: pick(random, [1, 1, 0.9]),
    },
  });
}
