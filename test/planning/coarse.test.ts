import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { toPlan } from '../../src-main/planning/network/layout.ts';
import { CoarseDesign } from '../../src-main/planning/search/coarse/design.ts';
import { layoutFrom } from '../../src-main/planning/search/coarse/layout.ts';
import { CoarseModel } from '../../src-main/planning/search/coarse/model.ts';
import { coarseMovesFor } from '../../src-main/planning/search/coarse/moves.ts';
import { routed } from '../../src-main/planning/search/starts.ts';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import { classic, randomScenario } from '../support/planning.ts';

function designOf(model, { switches, homeSwitch, trunks }) {
  const design = new CoarseDesign(model);
  const sites = switches.map(
    ({ node, transit }) => model.instance.candidates.indexOf(node) + transit * model.accessSites,
  );
  homeSwitch.forEach((s, group) => design.setHome(group, sites[s]));
  for (const { a, b } of trunks) design.backbone.join(sites[a], sites[b]);
  return design;
}

test('the running energy is right, and is the cost of a layout without overloads', async () => {
  const seen = { changes: 0, valid: 0 };
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed, { maxNodes: 14, maxUsers: 20, maxDemands: 40 });
    delete scenario.design.maxHops;
    const start = await classic(scenario);
    fc.pre(start.status === 'planned');
    const instance = buildInstance(scenario);
    const model = new CoarseModel(instance);
    Object.assign(model.penalties, { trunk: 1e9, ports: 1e4 });
    const random = seededRandom(seed);
    let [present, next] = [designOf(model, start.layout), new CoarseDesign(model)];
    fc.pre(present.evaluate() < Infinity);
    for (let step = 0; step < 60; step++) {
      next.copy(present);
      const made = pick(random, coarseMovesFor(model))({ model, random, present, next, disturbed: [] });
      if (made && next.evaluate() < Infinity && random() < 0.6) {
        [present, next] = [next, present];
        seen.changes++;
      }
      const group = pick(random, model.freeGroups);
      const site = group === undefined ? -1 : pick(random, model.sitesOfGroup[group]);
      if (
        present.backbone.depth[site] >= 0 &&
        present.groupCount[present.home[group]] > 1 &&
        site !== present.home[group]
      )
        present.rehome(group, site);
      const fresh = new CoarseDesign(model);
      fresh.copy(present);
      expect(present.energy / fresh.evaluate()).toBeCloseTo(1, 6);
      if (step % 10) continue;
      const plan = toPlan(instance, routed(instance, layoutFrom(fresh)), 'search');
      const { faults } = checkPlan(scenario, plan);
      expect(faults.filter(({ message }) => !/ short\.$/.test(message))).toEqual([]);
      if (faults.length || model.sdhLimited) continue;
      expect(plan.cost.total).toBeCloseTo(fresh.energy, 4);
      seen.valid++;
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
  expect(seen.changes).toBeGreaterThan(300);
  expect(seen.valid).toBeGreaterThan(20);
});
