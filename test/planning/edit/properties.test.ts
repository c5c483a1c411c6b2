/** The reference is checkPlan, which shares no code with the editor's routing, on the plan as read back from a file. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../../../src-main/editing/apply.ts';
import { allEquipment, lockEquipment, unlockEquipment } from '../../../src-main/editing/locking.ts';
import { matchLocks } from '../../../src-main/model/locks.ts';
import { parsePlan } from '../../../src-main/model/parse-plan.ts';
import { pick, seededRandom } from '../../../src-main/support/random.ts';
import { checkPlan } from '../../../src-main/planning/check-plan.ts';
import { editPlan } from '../../../src-main/planning/edit/edit-plan.ts';
import { classic, randomScenario } from '../../support/planning.ts';

/** Runs `check` on seeded scenarios that have a plan. */
function forPlans(numRuns, check) {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const scenario = randomScenario(seed);
    const result = await classic(scenario);
    fc.pre(result.status === 'planned');
    await check(scenario, result.plan, seededRandom(seed));
  });
  return fc.assert(property, { seed: 6, numRuns, endOnFailure: true });
}

function randomEdit(scenario, plan, random) {
  const any = (items) => (items.length ? pick(random, items).id : undefined);
  const [a, b, trunk, rate] = [any(plan.switches), any(plan.switches), any(plan.trunks), any(scenario.rates)];
  const node = any(scenario.nodes.filter(({ id }) => plan.switches.every((item) => item.node !== id)));
  const edits = [
    a !== b && { op: 'add-trunk', a, b, rate },
    trunk && { op: 'remove-trunk', trunk },
    trunk && { op: 'set-rate', trunk, rate },
    node && { op: 'add-switch', node },
    node && a && { op: 'move-switch', switch: a, node },
    a && { op: 'remove-switch', switch: a },
    a && { op: 'set-type', switch: a, type: any(scenario.switchTypes) },
    a && { op: 'rehome', user: any(scenario.users), switch: a },
  ];
  return pick(random, edits.filter(Boolean));
}

test("after any edits, the stated cost and faults are checkPlan's, and no path is malformed", () =>
  forPlans(60, async (scenario, plan, random) => {
    for (let step = 0; step < 6; step++) {
      const result = await editPlan({ scenario, plan, edits: [randomEdit(scenario, plan, random)] });
      const { faults, cost } = checkPlan(scenario, parsePlan(JSON.parse(JSON.stringify(result.plan))));
      expect([result.faults, result.plan.cost]).toEqual([faults, cost]);
      expect(result.plan.edited.costChange).toBeCloseTo(cost.total - plan.cost.total);
      expect(result.plan.valid).toBe(faults.length ? false : undefined);
      expect(String(result.plan.brokenRules)).not.toMatch(/not lead|share SDH|it crosses|PVC has|plan says|twice/);
      plan = result.plan;
    }
  }));

test('adding a trunk to a valid plan leaves all its traffic routed and within capacity', () =>
  forPlans(60, async (scenario, plan, random) => {
    const [a, b, rate] = [plan.switches, plan.switches, scenario.rates].map((items) => pick(random, items).id);
    const edits = a === b ? [] : [{ op: 'add-trunk', a, b, rate }];
    const result = await editPlan({ scenario, plan, edits });
    expect(result.plan.pvcs).toEqual(plan.pvcs);
    expect(result.faults.filter(({ message }) => /^Demand|^Trunk.*short/.test(message))).toEqual([]);
    if (a === b) expect(result.faults).toEqual([]);
  }));

test('exactly the trunks asked for are locked, the locks are sound, and unlocking the switches frees all', () =>
  forPlans(40, (scenario, plan, random) => {
    const chosen = allEquipment(plan).filter(() => random() < 0.4);
    // applyEdit refuses a locked trunk without its switches, and a locked switch without its parent.
    const locked = applyEdit(scenario, (draft) => lockEquipment(draft, plan, chosen));
    const { trunks, broken } = matchLocks(locked, plan);
    expect(broken).toEqual([]);
    expect([...trunks.keys()].map(({ id }) => ({ kind: 'trunk', id }))).toEqual(
      chosen.filter(({ kind }) => kind === 'trunk'),
    );
    expect(applyEdit(locked, (draft) => lockEquipment(draft, plan, chosen))).toBe(locked);

    const some = allEquipment(plan).filter(() => random() < 0.3);
    const left = matchLocks(
      applyEdit(locked, (draft) => unlockEquipment(draft, plan, some)),
      plan,
    );
    expect(allEquipment({ switches: [...left.switches.keys()], trunks: [...left.trunks.keys()] })).toSatisfy((held) =>
      held.every(({ id }) => some.every((freed) => freed.id !== id)),
    );
    const switches = allEquipment({ ...plan, trunks: [] });
    expect(applyEdit(locked, (draft) => unlockEquipment(draft, plan, switches))).toEqual(scenario);
  }));
