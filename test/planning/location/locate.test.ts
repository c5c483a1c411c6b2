import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LOCATION_METHODS } from '../../../src-main/model/location.ts';
import { locate } from '../../../src-main/planning/location/locate.ts';
import { locationCost } from '../../../src-main/planning/location/problem.ts';
import { seededRandom } from '../../../src-main/support/random.ts';
import { scratchFolder, trunkline } from '../../support/processes.ts';
import { bruteForce, smallProblems } from './support.ts';

/** Runs a method by a clock that loses a tenth of a second at every look. */
async function located(file, method) {
  let left = 20;
  let result;
  const none = await locate(file, method, {
    random: seededRandom(1),
    secondsLeft: () => (left -= 0.1),
    stopped: () => false,
    improved: (better) => (result = better),
  });
  return none ?? result;
}

test('every method agrees with brute force on what is possible, and bound ≤ exact ≤ search ≤ add, drop', async () => {
  const property = fc.asyncProperty(smallProblems({ maxOptions: 1 }), async (problem) => {
    const file = {
      sites: problem.sites.flat(),
      users: problem.sizes.map((size, user) => ({
        size,
        costs: Array.from(problem.costs[user], (cost) => (cost < Infinity ? cost : null)),
      })),
    };
    const optimum = bruteForce(problem);
    for (const method of LOCATION_METHODS) {
      const { status, assignment, cost, lowerBound } = await located(file, method);
      expect(status, method).toBe(optimum < Infinity ? undefined : 'impossible');
      if (status) continue;
      expect(cost).toBe(locationCost(problem, assignment));
      expect(cost).toBeLessThan(Infinity);
      expect(lowerBound).toBeLessThan(optimum + 1e-6);
      if (method === 'search' || method === 'exact') expect(cost, method).toBeCloseTo(optimum, 6);
      if (method === 'exact') expect(lowerBound).toBeCloseTo(optimum, 4);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 50 });
}, 30_000);

test.each(['add', 'drop', 'search'])(
  '%s packs sites that have no room to spare',
  async (method) => {
    const random = seededRandom(3);
    const draw = (least, most) => least + Math.floor(random() * (most - least + 1));
    const sizes = Array.from({ length: 24 }, () => draw(10, 29));
    const sites = Array.from({ length: 6 }, () => ({ capacity: 0, cost: draw(500, 900) }));
    sizes.forEach((size, user) => (sites[user % 6].capacity += size));
    const users = sizes.map((size) => ({ size, costs: sites.map(() => draw(0, 99)) }));
    const { assignment } = await located({ sites, users }, method);
    const room = sites.map(({ capacity }) => capacity);
    assignment.forEach((site, user) => (room[site] -= sizes[user]));
    expect(room).toEqual([0, 0, 0, 0, 0, 0]);
  },
  30_000,
);

describe('the locate command', () => {
  const scratch = scratchFolder();
  const sites = [
    { capacity: 5, cost: 10 },
    { capacity: 5, cost: 12 },
  ];
  const user = (size, ...costs) => ({ size, costs });
  // By hand: both sites are needed, and the second user loses least by going to the second.
  const problem = { sites, users: [user(3, 1, 9), user(3, 2, 4), user(2, 1, null)] };

  test('gives the result as JSON, from a file with a byte-order mark too', async () => {
    const path = scratch('marked.json', `\ufeff${JSON.stringify(problem)}`);
    const { code, stdout } = await trunkline('locate', path, '--method', 'exact', '--seed', '3', '--json');
    const result = { assignment: [0, 1, 0], cost: 28, lowerBound: 28, seconds: expect.any(Number) };
    expect([code, JSON.parse(stdout)]).toEqual([0, result]);
  });

  test('prints a summary', async () => {
    const { stdout } = await trunkline('locate', scratch('plain.json', problem), '--time', '2');
    expect(stdout).toMatch(/^3 users on 2 of 2 sites \(search.*Total cost +28\n.*proven optimal/s);
  });

  test('exits with 1 when the users cannot be packed', async () => {
    const path = scratch('full.json', { sites, users: Array(3).fill(user(3, 1, 1)) });
    const { code, stdout } = await trunkline('locate', path, '--time', '4', '--json');
    expect([code, JSON.parse(stdout).status]).toEqual([1, 'impossible']);
  });

  test.each([
    [{ sites, users: [user(1, 1, 1), user(1, 1)] }, 'users[1]: costs has 1 entry, but the problem has 2 sites.'],
    [{ sites: [{ capacity: -1, cost: 1 }], users: [] }, 'sites[0]: capacity must be at least 0, not -1.'],
    [{ sites: Array(5001).fill(sites[0]), users: [] }, '5,001 sites; the limit is 5,000.'],
    [{ sites: Array(501).fill(sites[0]), users: Array(500).fill(user(1, ...Array(501).fill(1))) }, 'is 250,000.'],
  ])('exits with 2 and names the fault (%#)', async (file, message) => {
    const ended = await trunkline('locate', scratch('bad.json', file), '--method', 'exact');
    expect(ended).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
