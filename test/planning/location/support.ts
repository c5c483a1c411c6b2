import fc from 'fast-check';
import { seededRandom } from '../../../src-main/support/random.ts';

/** A budget of so many looks at the progress, which makes a search reproducible. */
export function counted(looks, seed = 1) {
  let seen = 0;
  return { random: seededRandom(seed), progress: () => seen++ / looks };
}

/** The least cost over all assignments. Empty sites open where that pays, or to make up `minSites`. */
export function bruteForce({ sites, sizes, costs }, minSites = 0) {
  let least = Infinity;
  for (let code = 0; code < sites.length ** sizes.length; code++) {
    const loads = sites.map(() => undefined);
    let cost = 0;
    sizes.forEach((size, user) => {
      const site = Math.floor(code / sites.length ** user) % sites.length;
      loads[site] = (loads[site] ?? 0) + size;
      cost += costs[user][site];
    });
    const empty = [];
    sites.forEach((options, site) => {
      if (loads[site] === undefined) empty.push(options[0].cost);
      else cost += options.find(({ capacity }) => loads[site] <= capacity + 1e-7)?.cost ?? Infinity;
    });
    const missing = minSites - (sites.length - empty.length);
    empty.sort((a, b) => a - b).forEach((price, k) => (cost += k < missing || price < 0 ? price : 0));
    least = Math.min(least, cost);
  }
  return least;
}

const whole = (min, max) => fc.integer({ min, max });
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Up to four sites of up to three sizes and six users, with barred pairs and real sizes; often tight or impossible. */
export function smallProblems({ maxOptions = 3, minCost = 0 } = {}) {
  const shape = fc.tuple(whole(1, 4), whole(1, 6), fc.constantFrom(1, 155.52, 0.1), fc.constantFrom(1, 0.37));
  return shape.chain(([siteCount, userCount, unit, money]) => {
    const options = fc
      .array(fc.tuple(whole(0, 18), whole(0, 60)), { minLength: 1, maxLength: maxOptions })
      .map((steps) => {
        let [capacity, cost] = [0, minCost];
        return steps.map(([more, dearer]) => ({ capacity: (capacity += more) * unit, cost: (cost += dearer) * money }));
      });
    const cost = whole(0, 46).map((drawn) => (drawn % 8 === 5 ? Infinity : (drawn + minCost) * money));
    return fc.record({
      sites: listOf(options, siteCount),
      sizes: listOf(
        whole(0, 9).map((size) => size * unit),
        userCount,
      ),
      costs: listOf(
        listOf(cost, siteCount).map((row) => Float64Array.from(row)),
        userCount,
      ),
    });
  });
}
