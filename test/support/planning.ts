/** Small scenarios for the planning tests, written out or drawn from a seed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { range } from '../../src-main/support/collections.ts';
import { designClassic } from '../../src-main/planning/classic/classic.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { pick, randomIndex, seededRandom } from '../../src-main/support/random.ts';

export const E3 = { id: 'E3', lineMbps: 34.368, payloadMbps: 33.92, vc4: 1 / 3, g1: 0.45, g2: 3 };
export const STM1 = { id: 'STM-1', lineMbps: 155.52, payloadMbps: 149.76, vc4: 1, g1: 1, g2: 8 };
export const STM4 = { id: 'STM-4', lineMbps: 622.08, payloadMbps: 599.04, vc4: 4, g1: 2.8, g2: 22 };

export function readScenario(path) {
  return parseScenario(JSON.parse(readFileSync(join(import.meta.dirname, '../..', path), 'utf8')));
}

/** `links` reads "A-B:km" or "A-B:km:vc4", with spaces between links. Nodes come from the links and the users. */
export function scenarioOn(links, rest = {}) {
  const parsed = links
    .split(' ')
    .filter(Boolean)
    .map((text) => {
      const [id, km, vc4] = text.split(':');
      const [a, b] = id.split('-');
      return { id, a, b, km: Number(km), vc4: vc4 === undefined ? null : Number(vc4) };
    });
  const ids = [...parsed.flatMap(({ a, b }) => [a, b]), ...(rest.users ?? []).map(({ node }) => node)];
  return parseScenario({
    format: 'trunkline-scenario',
    version: 1,
    name: 'Test',
    nodes: [...new Set(ids)].map((id) => ({ id })),
    links: parsed,
    rates: [STM1],
    switchTypes: [{ id: 'large', capacityMbps: 100_000, cost: 100 }],
    cost: { perHop: 0, perKm: 1 },
    users: [],
    demands: [],
    ...rest,
  });
}

/** One STM-1 user at each node named, called after it and pinned to it. */
export function pinnedUsers(nodes) {
  return [...nodes].map((node) => ({ id: node, node, rate: 'STM-1', switchAt: node }));
}

export function randomLinks(random, nodeCount, capacities = [null]) {
  const pairs = range(nodeCount - 1).map((i) => [i + 1, random() < 0.7 ? i : randomIndex(random, i + 1)]);
  if (random() < 0.8) pairs.push([0, nodeCount - 1]);
  for (let extra = randomIndex(random, nodeCount); extra > 0; extra--) {
    pairs.push([randomIndex(random, nodeCount), randomIndex(random, nodeCount)]);
  }
  return pairs.map(([a, b], i) => ({
    id: `L${i}`,
    a: `N${a}`,
    b: `N${b}`,
    km: random() < 0.1 ? 0 : 1 + randomIndex(random, 60),
    vc4: pick(random, capacities),
  }));
}

/** Mixes every feature of the format. Many of these scenarios are tight, and some have no valid plan. */
export function randomScenario(seed, { maxNodes = 9, maxUsers = 14, maxDemands = 25 } = {}) {
  const random = seededRandom(seed);
  const between = (least, most) => least + randomIndex(random, most - least + 1);
  const nodes = range(between(2, maxNodes)).map((i) => ({ id: `N${i}`, candidate: i === 0 || random() < 0.85 }));
  const rates = pick(random, [[STM1], [STM1, STM4], [STM1, STM4], [E3, STM1, STM4]]);
  const pinnedShare = pick(random, [0, 0, 0.3, 1]);
  const users = range(between(2, maxUsers)).map((i) => {
    const node = pick(random, nodes);
    return {
      id: `U${i}`,
      node: node.id,
      rate: random() < 0.85 ? 'STM-1' : pick(random, rates).id,
      ports: random() < 0.85 ? 1 : 2,
      ...(node.candidate && random() < pinnedShare && { switchAt: node.id }),
    };
  });
  const demands = range(between(0, maxDemands)).map(() => {
    const mbps = random() < 0.03 ? pick(random, [0, 200]) : pick(random, [2, 12, 12, 34, 34, 50, 80]);
    const onOff = { peakMbps: mbps, meanMbps: mbps / 4, burstMs: 5, loss: 1e-6, delayMs: 50 };
    return {
      from: pick(random, users).id,
      to: pick(random, users).id,
      count: between(1, 3),
      duplex: random() < 0.6,
      ...(mbps && random() < 0.3 ? { onOff } : { mbps }),
    };
  });
  const [small, medium, large] = [1250, 2500, 10_000].map((capacityMbps, i) => {
    return { id: `S${i}`, capacityMbps, cost: [40, 70, 200][i] };
  });
  return parseScenario({
    format: 'trunkline-scenario',
    version: 1,
    name: `Seed ${seed}`,
    nodes,
    links: randomLinks(random, nodes.length, pick(random, [[null], [null], [4, 8, 16], [2, 4, 6, 16, null]])),
    rates,
    switchTypes: pick(random, [[medium], [small, medium], [small, medium, large], [large]]),
    cost: { perHop: pick(random, [0, 2]), perKm: pick(random, [0.5, 3]) },
    users,
    demands,
    design: {
      allocation: pick(random, ['peak', 'effective']),
      maxUtilisation: pick(random, [1, 1, 0.8]),
      maxHops: pick(random, [null, null, null, 1, 2, 3]),
      levels: pick(random, [1, 1, 1, 2]),
      maxRegionSize: pick(random, [null, 2, 4]),
      protection: pick(random, ['none', 'none', 'none', 'trunks', 'all']),
    },
  });
}

/** A random scenario with shared risks, and some mix of the survivability rules. */
export function survivableScenario(seed, sizes = undefined) {
  const scenario = randomScenario(seed, sizes);
  const random = seededRandom(seed, 1);
  const riskShare = pick(random, [0, 0.15, 0.3]);
  for (const link of scenario.links) {
    if (random() < riskShare) link.risks = [pick(random, ['duct', 'bridge'])];
    link.vc4 &&= 4 * link.vc4;
  }
  for (const user of scenario.users) if (random() < 0.1) user.dualHomed = random() < 0.5;
  for (const demand of scenario.demands) if (random() < 0.15) demand.restore = false;
  Object.assign(scenario.design, {
    protection: pick(random, ['none', 'none', 'none', 'access', 'trunks', 'all']),
    diversity: pick(random, ['link', 'node']),
    dualHoming: random() < 0.4,
    restoration: pick(random, ['none', 'links', 'links', 'nodes', 'nodes']),
    maxUtilisationAfterFailure: pick(random, [1, 1, 0.9]),
  });
  return scenario;
}

/** Gives a scenario some mix of site, link and running costs and of SDH capacity that can be bought. */
export function withRandomPrices(scenario, seed) {
  const random = seededRandom(seed, 2);
  const sometimes = (share, ...values) => (random() < share ? pick(random, values) : undefined);
  const [sites, own, yearly, expandable] = range(4).map(() => pick(random, [0, 0.4, 1]));
  for (const node of scenario.nodes)
    Object.assign(node, { siteCost: sometimes(sites, 0, 15, 90), siteCostPerYear: sometimes(sites * yearly, 4) });
  for (const link of scenario.links) {
    Object.assign(link, { cost: sometimes(own / 2, 0, 10, 70), costPerYear: sometimes((own * yearly) / 2, 0, 12) });
    link.expansion = sometimes(expandable, { vc4: 1, cost: 20 }, { vc4: 4, cost: 150, costPerYear: 5 });
    if (link.expansion && link.vc4) link.vc4 = pick(random, [0, 1, link.vc4]);
  }
  for (const rate of (scenario.rates = structuredClone(scenario.rates))) rate.g2PerYear = sometimes(yearly, 1, 3);
  for (const type of scenario.switchTypes) type.costPerYear = sometimes(yearly, 5, 30);
  Object.assign(scenario.cost, {
    perKmPerYear: sometimes(yearly, 0.2),
    perHopPerYear: sometimes(yearly, 1),
    perMove: sometimes(0.6, 3, 50),
  });
  scenario.horizon = sometimes(0.7, { years: 3 }, { years: 5, discountRate: 0.1 });
  return parseScenario(JSON.parse(JSON.stringify(scenario)));
}

/** The scenario with the plan's equipment in service. */
export function inServiceOn(scenario, { switches, access, trunks, expansions }) {
  return parseScenario(JSON.parse(JSON.stringify({ ...scenario, existing: { switches, access, trunks, expansions } })));
}

/** The same network some time later: traffic has changed, a user has left, and another has more ports. */
export function changedSince(scenario, plan, seed) {
  const random = seededRandom(seed, 3);
  const later = inServiceOn(scenario, plan);
  const growth = pick(random, [0.3, 1, 1.6]);
  for (const demand of later.demands) demand.count = Math.max(1, Math.round(growth * (demand.count ?? 1)));
  const [gone, grown] = [later.users.length > 2 && pick(random, later.users), pick(random, later.users)];
  later.existing.access.find(({ user }) => user === grown.id).ports = grown.ports ?? 1;
  grown.ports = 2;
  later.users = later.users.filter((user) => user !== gone);
  later.demands = later.demands.filter(({ from, to }) => from !== gone.id && to !== gone.id);
  return later;
}

/** A run with no deadline that nobody watches. */
export function quietRun(overrides = {}) {
  const ignore = () => {};
  return {
    random: seededRandom(1),
    secondsLeft: () => Infinity,
    stopped: () => false,
    stage: ignore,
    improved: ignore,
    bounded: ignore,
    ...overrides,
  };
}

export function classic(scenario, parameters = {}) {
  return designClassic(buildInstance(scenario), { alpha: 0.5, minUtilisation: 0.8, ...parameters }, quietRun());
}
