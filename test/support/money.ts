/** Scenarios with every kind of price, and the bounds on them. */
import { BranchAndBound } from '../../src-main/planning/bound/branch-and-bound.ts';
import { trafficCommodities } from '../../src-main/planning/bound/commodities.ts';
import { FlowRelaxation } from '../../src-main/planning/bound/flow-relaxation.ts';
import { lowerBound } from '../../src-main/planning/bound/lower-bound.ts';
import { startProof } from '../../src-main/planning/bound/proof.ts';
import { relaxedInstance } from '../../src-main/planning/bound/relaxed-instance.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import { tinyScenario } from '../planning/exact/tiny-scenario.ts';
import { design } from './design.ts';
import { inServiceOn, withRandomPrices } from './planning.ts';

/** Most have a network in service, which was designed for other lengths, traffic, pins and protection. */
export async function tinyWithMoney(seed) {
  const random = seededRandom(seed, 4);
  const scenario = withRandomPrices(tinyScenario(seed), seed);
  const before = structuredClone(scenario);
  for (const link of before.links) if (random() < 0.3) link.km = pick(random, [1, 200]);
  for (const demand of before.demands) demand.count = pick(random, [1, 1, 2, 3]);
  for (const user of before.users) {
    if (random() < 0.3) user.ports = pick(random, [1, 2]);
    if (random() < 0.4) user.switchAt = pick(random, ['N0', 'N1']);
  }
  if (random() < 0.2) before.design.protection = pick(random, ['none', 'trunks', 'all']);
  const { plan } = random() < 0.85 ? await design(before, 'classic') : {};
  if (!plan) return scenario;
  const access = plan.access.map((line, u) => ({ ...line, ports: before.users[u].ports }));
  return inServiceOn(scenario, { ...plan, access: access.filter(() => random() < 0.9) });
}

/** The highest of the first bound, the proof after so many steps, and the relaxation that large networks get. */
export async function everyBound(scenario, plan, steps) {
  const instance = relaxedInstance(buildInstance(scenario));
  const sparse = new FlowRelaxation(instance, trafficCommodities(instance, Infinity), 1 + (scenario.users.length % 2));
  let bound = lowerBound(instance, plan, () => false);
  for (const proof of [await startProof(instance, () => ({ seconds: Infinity })), new BranchAndBound(sparse).begin()]) {
    let left = steps;
    for (const value of proof) {
      bound = Math.max(bound, value);
      if (!left--) break;
    }
  }
  return bound;
}

/** The same problem on one level, with its prices moved to the sites, to the links or to the years. */
export function restated(given, kind) {
  const scenario = structuredClone(given);
  const { nodes, links, rates, switchTypes, cost } = scenario;
  if (kind === 'site') {
    const siteCost = Math.min(...switchTypes.map((type) => type.cost));
    for (const type of switchTypes) type.cost -= siteCost;
    for (const node of nodes) node.siteCost = siteCost;
  } else if (kind === 'link') {
    for (const link of links) link.cost = cost.perHop + cost.perKm * link.km;
    scenario.cost = { perHop: 7, perKm: 1 };
  } else {
    const years = 1 + 1 / 1.25 + 1 / 1.25 ** 2;
    scenario.horizon = { years: 3, discountRate: 0.25 };
    for (const type of switchTypes) Object.assign(type, { cost: 0, costPerYear: type.cost / years });
    for (const rate of rates) Object.assign(rate, { g2: 0, g2PerYear: rate.g2 / years });
    scenario.cost = { perHop: 0, perKm: 0, perHopPerYear: cost.perHop / years, perKmPerYear: cost.perKm / years };
  }
  return scenario;
}
