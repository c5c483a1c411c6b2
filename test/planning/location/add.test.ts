import { expect, test } from 'vitest';
import { locateByAdd } from '../../../src-main/planning/location/add.ts';
import { locationCost, UNPLACED } from '../../../src-main/planning/location/problem.ts';

/** Users of size 1 and sites at points on a line; homing costs the distance. Expected values are worked by hand. */
function onLine(users, sites, options) {
  return {
    sites: sites.map(() => options),
    sizes: users.map(() => 1),
    costs: users.map((user) => Float64Array.from(sites, (site) => Math.abs(user - site))),
  };
}

test('opens a second site only when it saves more than it costs', () => {
  const users = [0, 0, 0, 10, 10];
  expect(locateByAdd(onLine(users, [0, 10], [{ capacity: 9, cost: 19 }]))).toEqual([0, 0, 0, 1, 1]);
  expect(locateByAdd(onLine(users, [0, 10], [{ capacity: 9, cost: 21 }]))).toEqual([0, 0, 0, 0, 0]);
});

test('opens as many sites as bound (2.3) asks for, whatever they cost', () => {
  const problem = onLine([0, 0, 0, 0, 0], [0, 1, 2, 3], [{ capacity: 2, cost: 1000 }]);
  expect(locationCost(problem, locateByAdd(problem))).toBe(3000 + 2 * 1 + 2);
});

test('takes one large switch where that beats two small ones', () => {
  const options = [
    { capacity: 2, cost: 10 },
    { capacity: 4, cost: 12 },
  ];
  const problem = onLine([0, 0, 0, 1], [0, 1], options);
  expect(locationCost(problem, locateByAdd(problem))).toBe(13);
});

test('leaves a user unplaced when there is no room', () => {
  const assignment = locateByAdd(onLine([0, 0, 0], [0], [{ capacity: 2, cost: 1 }]));
  expect(assignment.filter((site) => site === UNPLACED)).toHaveLength(1);
});
