/** Expected values are worked by hand at 5 µs a km, with 100 for a switch and 8 for the ends of a circuit. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src-main/support/random.ts';
import { proveFurther } from '../../src-main/planning/bound/prove-further.ts';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { editPlan } from '../../src-main/planning/edit/edit-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { design } from '../support/design.ts';
import { classic, pinnedUsers, quietRun, randomScenario, scenarioOn } from '../support/planning.ts';

const triangle = (limit, own = {}) =>
  scenarioOn('A-B:100 B-C:100 A-C:150', {
    users: pinnedUsers('ABC'),
    demands: ['AB', 'BC', 'AC'].map(([from, to]) => ({ from, to, mbps: 1, ...(from + to === 'AC' && own) })),
    design: { maxPropagationMs: limit },
  });

test.each(['classic', 'search'])('%s builds the direct trunk that the limit needs', async (method) => {
  const { plan } = await design(triangle(0.8), method);
  expect(plan.cost.trunks).toBe(108 + 108 + 158);
});

test("a demand's own limit overrides the rule, either way", async () => {
  expect((await design(triangle(0.6, { maxPropagationMs: 1 }), 'search')).plan.cost.trunks).toBe(216);
  // A–C goes direct, and one of the short trunks can then go.
  expect((await design(triangle(null, { maxPropagationMs: 0.8 }), 'search')).plan.cost.trunks).toBe(108 + 158);
});

test.each(['classic', 'search'])('%s takes a dearer SDH route where the cheapest is too long', async (method) => {
  const demands = [{ from: 'A', to: 'B', mbps: 1, maxPropagationMs: 0.2 }];
  const rest = { users: pinnedUsers('AB'), demands, cost: { perHop: 100, perKm: 1 } };
  const { plan } = await design(scenarioOn('A-B:60 A-X:10 X-B:10', rest), method);
  expect(plan.cost.trunks).toBe(228);
});

test.each(['classic', 'search'])('%s opens a switch near users who cannot go to a far one and back', async (method) => {
  const users = [...'AAZZZ'].map((node, i) => ({ id: `U${i}`, node, rate: 'STM-1' }));
  const demands = [{ from: 'U0', to: 'U1', mbps: 1, maxPropagationMs: 0.05 }];
  const { plan } = await design(scenarioOn('A-Z:10', { users, demands }), method);
  expect(plan.access.slice(0, 2).map((line) => line.switch)).toEqual(['A', 'A']);
});

test('a limit below the shortest path is proven impossible, and exact refuses the rule by name', async () => {
  const { status, diagnostics } = await classic(triangle(0.7));
  expect([status, diagnostics[0].message]).toEqual([
    'impossible',
    expect.stringContaining('150 km, which takes 0.75 ms'),
  ]);
  await expect(design(triangle(0.8), 'exact')).rejects.toThrow('maxPropagationMs');
});

test('a hand edit that breaks the limit is kept, and says so', async () => {
  const scenario = triangle(0.8);
  const { plan } = await design(scenario, 'classic');
  const trunk = plan.trunks.find(({ route }) => route[0] === 'A-C').id;
  const { faults } = await editPlan({ scenario, plan, edits: [{ op: 'remove-trunk', trunk }] });
  expect(faults.map(({ message }) => message)).toEqual([
    'Demand 3 (A → C): its path takes 1 ms; the propagation limit is 0.8 ms.',
  ]);
});

test('limits that some plan keeps are never called impossible, and are nearly always met', async () => {
  const outcomes = [];
  const property = fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
    const scenario = randomScenario(seed);
    const { plan } = await classic(scenario, { alpha: 1, minUtilisation: 0.05 });
    fc.pre(plan !== undefined);
    const random = seededRandom(seed);
    const km = ({ route }) => route.reduce((all, id) => all + scenario.links.find((link) => link.id === id).km, 0);
    scenario.demands.forEach((demand, index) => {
      const ends = [demand.from, demand.to].map((user) => plan.access.find((line) => line.user === user));
      const lengths = plan.pvcs
        .filter((pvc) => pvc.demand === index)
        .map(({ trunks }) =>
          [...ends, ...plan.trunks.filter(({ id }) => trunks.includes(id))].reduce((all, it) => all + km(it), 0),
        );
      if (random() < 0.7) demand.maxPropagationMs = 0.005 * Math.max(...lengths) * (1 + 0.1 * random()) + 1e-4;
    });
    expect(checkPlan(scenario, plan).faults).toEqual([]);
    outcomes.push((await design(scenario, 'search', 500)).status);
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
  expect(outcomes).not.toContain('impossible');
  expect(outcomes.filter((status) => status !== 'planned').length).toBeLessThan(3);
});

/** A timed search on the lead thread, whose clock runs out after so many looks at it. */
async function timedSearch(scenario, looks) {
  const found = { cost: Infinity, bound: 0, stages: [] };
  const run = quietRun({
    secondsLeft: () => looks-- / 100,
    stage: (name) => found.stages.push(name),
    improved: (plan) => (found.cost = Math.min(found.cost, plan.cost.total)),
    bounded: (bound) => (found.bound = Math.max(found.bound, bound)),
  });
  const options = { method: 'search', alpha: 0.5, minUtilisation: 0.8, lead: true, threads: 2 };
  await designInThread(buildInstance(scenario), options, run);
  return found;
}

test('the integer program bounds a small scenario with a limit, and the search goes on if a gap is left', async () => {
  const { cost, bound, stages } = await timedSearch(triangle(0.8), 3000);
  // Three switches and three ports, with the two short trunks, or with all three.
  expect([cost, bound]).toEqual([324 + 374, expect.closeTo(324 + 216, 2)]);
  expect(stages.slice(-2)).toEqual(['Solving the integer program', 'Searching']);
});

test('Prove further closes the gap under a limit that adds no cost', async () => {
  // By hand: no two of the three large connections fit one trunk.
  const demands = [80, 90, 100, 5].map((mbps) => ({ from: 'A', to: 'B', mbps }));
  const scenario = scenarioOn('A-B:100', { users: pinnedUsers('AB'), demands, design: { maxPropagationMs: 1 } });
  let bound = 0;
  await proveFurther(scenario, (await classic(scenario)).plan, quietRun({ bounded: (value) => (bound = value) }));
  expect(bound).toBeCloseTo(216 + 3 * 108, 2);
});
