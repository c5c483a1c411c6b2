/** Scenarios of any size, in the manner of metro-42: rings of three nodes hung on a grid of hubs. */
import { defaultRates } from '../src-main/formats/draft/price-list.ts';
import { seededRandom } from '../src-main/support/random.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION, type Demand, type Scenario } from '../src-main/model/scenario.ts';

export interface ScenarioSize {
  nodes: number;
  users: number;
  demands: number;
}

const HUB_SPACING_KM = 20;
const RING_NODES = 3;
/** The mean traffic of a user, which is the same at every size. */
const USER_MBPS = 30;
const ON_OFF_SHARE = 0.2;

function network(nodeCount: number, random: () => number): Pick<Scenario, 'nodes' | 'links'> {
  const hubCount = Math.ceil(nodeCount / (RING_NODES + 1));
  const side = Math.ceil(Math.sqrt(hubCount));
  const hubNode = (hub: number): number => hub * (RING_NODES + 1);
  const nodes = Array.from({ length: nodeCount }, (_, i) => {
    const hub = Math.floor(i / (RING_NODES + 1));
    const [x, y] = [hub % side, Math.floor(hub / side)].map((at) => Math.round(HUB_SPACING_KM * (at + random() / 2)));
    return { id: `N${i}`, x, y };
  });
  const links: Scenario['links'] = [];
  const join = (a: number, b: number): void => {
    const km = Math.round(1 + Math.hypot(nodes[a].x - nodes[b].x, nodes[a].y - nodes[b].y));
    links.push({ id: `L${links.length}`, a: nodes[a].id, b: nodes[b].id, km });
  };
  for (let hub = 0; hub < hubCount; hub++) {
    const last = Math.min(hubNode(hub) + RING_NODES, nodeCount - 1);
    for (let node = hubNode(hub); node < last; node++) join(node, node + 1);
    const hasNeighbour = (hub + 1) % side > 0 && hub + 1 < hubCount;
    join(last, hubNode(hasNeighbour ? hub + 1 : hub));
    if (hasNeighbour) join(hubNode(hub), hubNode(hub + 1));
    if (hub + side < hubCount) join(hubNode(hub), hubNode(hub + side));
  }
  return { nodes, links };
}

/** Users are numbered along the grid, and a partner is as likely to be 1 to 10 places away as 10 to 100. */
export function scaleScenario(size: ScenarioSize): Scenario {
  const random = seededRandom(1);
  const mbps = Number(((USER_MBPS * size.users) / (2 * size.demands)).toPrecision(2));
  const demands = Array.from({ length: size.demands }, (_, i): Demand => {
    const from = i % size.users;
    const ends = { from: `U${from}`, to: `U${(from + Math.floor((size.users / 2) ** random())) % size.users}` };
    if (random() >= ON_OFF_SHARE) return { ...ends, duplex: true, mbps };
    return {
      ...ends,
      duplex: true,
      onOff: { peakMbps: 2 * mbps, meanMbps: mbps / 2, burstMs: 2, loss: 1e-8, delayMs: 100 },
    };
  });
  return {
    format: SCENARIO_FORMAT,
    version: SCENARIO_VERSION,
    name: `${size.users} users`,
    ...network(size.nodes, random),
    rates: defaultRates([]),
    switchTypes: [
      { id: '2.5G', capacityMbps: 2500, cost: 120_000 },
      { id: '10G', capacityMbps: 10_000, cost: 350_000 },
      { id: '160G', capacityMbps: 160_000, cost: 3_000_000 },
    ],
    cost: { perHop: 1000, perKm: 1000 },
    users: Array.from({ length: size.users }, (_, i) => ({
      id: `U${i}`,
      node: `N${Math.floor((i * size.nodes) / size.users)}`,
      rate: 'STM-1',
    })),
    demands,
    design: { allocation: 'effective' },
  };
}
