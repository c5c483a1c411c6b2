/** Costs are worked by hand: a switch is 100, a port 8, and an STM-1 trunk its length plus 8. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScenario } from '../../src-main/model/parse-scenario.ts';
import { seededRandom } from '../../src-main/support/random.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { design } from '../support/design.ts';
import { classic, pinnedUsers, randomScenario, scenarioOn } from '../support/planning.ts';

const METHODS = ['classic', 'search', 'exact'];
const lockedAt = (nodes, type = 'large') => [...nodes].map((node) => ({ node, type }));
const trunk = ([a, b]) => ({ a, b, rate: 'STM-1' });

test.each(METHODS)('%s keeps idle locked equipment, and uses what it can', async (method) => {
  const locked = { switches: lockedAt('ABX'), trunks: ['AB', 'AX'].map(trunk) };
  const demands = [
    { from: 'A', to: 'B', mbps: 10 },
    { from: 'B', to: 'C', mbps: 10 },
  ];
  const scenario = scenarioOn('A-B:10 B-C:20 A-X:50', { users: pinnedUsers('ABC'), demands, locked });
  const { plan } = await design(scenario, method);
  expect(plan.cost).toMatchObject({ switches: 400, trunks: 18 + 28 + 58 });
});

test.each(METHODS)('%s keeps a locked type, even one that is dearer and smaller than another', async (method) => {
  const switchTypes = [
    { id: 'large', capacityMbps: 100_000, cost: 100 },
    { id: 'old', capacityMbps: 320, cost: 500 },
  ];
  const users = [...'pqr'].map((id) => ({ id, node: 'A', rate: 'STM-1' }));
  const scenario = scenarioOn('A-B:10', { users, switchTypes, locked: { switches: lockedAt('A', 'old'), trunks: [] } });
  const { plan } = await design(scenario, method);
  expect(plan.cost.total).toBe(500 + 100 + 3 * 8 + 10);
});

test('the plan check names a lock that a plan does not keep', async () => {
  const free = scenarioOn('A-B:10', { users: pinnedUsers('AB') });
  const { plan } = await classic(free);
  const { faults } = checkPlan({ ...free, locked: { switches: lockedAt('AB'), trunks: [trunk('BA')] } }, plan);
  expect(faults.map(({ message }) => message)).toEqual([
    'The locked STM-1 trunk between "B" and "A" is not in the plan.',
  ]);
});

test('locks that cannot be kept are proven impossible', async () => {
  const locked = { switches: lockedAt('AB'), trunks: ['AB', 'AB'].map(trunk) };
  const why = async (links, rest) => (await classic(scenarioOn(links, { locked, ...rest }))).diagnostics[0].message;
  const switchTypes = [{ id: 'large', capacityMbps: 400, cost: 1 }];
  expect(await why('A-B:1', { switchTypes, users: pinnedUsers('A') })).toMatch(/node "A".*66.56 Mbit\/s short/);
  expect(await why('A-B:1', { design: { protection: 'trunks' } })).toMatch(/locked STM-1 trunk.*"A-B", a bridge/);
});

test.each([
  [{ switches: lockedAt('Z'), trunks: [] }, {}, 'The locked switch at "Z": no node has that id.'],
  [{ switches: lockedAt('A'), trunks: [trunk('AB')] }, {}, 'there is no locked switch at "B"'],
  [{ switches: lockedAt('A'), trunks: [] }, { levels: 2 }, 'parent must be the node of a locked transit switch'],
])('a lock that makes no sense is refused (%#)', (locked, rules, message) => {
  expect(() => scenarioOn('A-B:1', { locked, design: rules })).toThrow(message);
});

function lockPartOf(plan, random) {
  const byId = new Map(plan.switches.map((item) => [item.id, item]));
  const trunks = plan.trunks.filter(() => random() < 0.5);
  const ids = new Set([...trunks.flatMap(({ a, b }) => [a, b]), ...byId.keys().filter(() => random() < 0.4)]);
  for (const id of ids) if (byId.get(id).parent) ids.add(byId.get(id).parent);
  return {
    switches: [...ids].map((id) => {
      const { node, type, role, parent } = byId.get(id);
      return { node, type, role, parent: byId.get(parent)?.node };
    }),
    trunks: trunks.map(({ a, b, rate }) => {
      const [one, other] = [byId.get(a), byId.get(b)];
      return { a: one.node, aRole: one.role, b: other.node, bRole: other.role, rate };
    }),
  };
}

test.each([
  ['search', {}, 50],
  ['exact', { maxNodes: 4, maxUsers: 5, maxDemands: 5 }, 15],
])(
  'with part of a valid plan locked, %s finds a plan that keeps it and is hardly dearer',
  async (method, size, numRuns) => {
    const property = fc.asyncProperty(fc.nat(), async (seed) => {
      const free = randomScenario(seed, size);
      const { plan } = await classic(free);
      fc.pre(plan !== undefined);
      const scenario = parseScenario({ ...free, locked: lockPartOf(plan, seededRandom(seed)) });
      const { cost, bound } = await design(scenario, method);
      expect(cost).toBeLessThanOrEqual(plan.cost.total * (method === 'exact' ? 1 + 1e-6 : 1.1));
      expect(bound).toBeLessThanOrEqual(cost * (1 + 1e-9));
    });
    await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  },
);
