/**
 * Gives a network loading problem to HiGHS as the textbook program: an arc flow for each source, and a whole number of
 * trunks of each rate on each SDH link. Every node must have one user, pinned there, and switches must be free.
 */
import { readFileSync } from 'node:fs';
import type { Scenario } from '../src-main/model/scenario.ts';
import { loadSolver, Program, type Term } from '../src-main/planning/highs.ts';

export interface HighsMeasurement {
  cost: number | null;
  bound: number;
}

const { file, seconds } = JSON.parse(process.argv[2]) as { file: string; seconds: number };
const { nodes, links, rates, users, demands, cost } = JSON.parse(readFileSync(file, 'utf8')) as Scenario;
const nodeOf = new Map(users.map(({ id, node }) => [id, node]));
const duplex = demands.every((demand) => demand.duplex);
const program = new Program();
const loads = links.map((): Term[][] => [[], []]);
for (const [source, own] of Map.groupBy(demands, ({ from }) => nodeOf.get(from))) {
  const inflow = new Map(nodes.map(({ id }) => [id, [] as Term[]]));
  links.forEach(({ a, b }, link) => {
    for (const [way, [tail, head]] of [
      [a, b],
      [b, a],
    ].entries()) {
      const flow = program.variable();
      inflow.get(tail)?.push([flow, -1]);
      inflow.get(head)?.push([flow, 1]);
      loads[link][duplex ? 0 : way].push([flow, 1]);
    }
  });
  for (const [node, terms] of inflow) {
    const received = own.filter(({ to }) => nodeOf.get(to) === node);
    if (node !== source)
      program.equal(
        terms,
        received.reduce((total, { count = 1, mbps = 0 }) => total + count * mbps, 0),
      );
  }
}
links.forEach(({ km }, link) => {
  const capacity = rates.map(({ g1, g2, payloadMbps }): Term => {
    return [program.variable({ cost: g1 * (cost.perHop + cost.perKm * km) + g2, integer: true }), -payloadMbps];
  });
  for (const load of loads[link].slice(0, duplex ? 1 : 2)) program.atMost([...load, ...capacity], 0);
});
const { objective, bound } = (await loadSolver())(program, { seconds });
console.log(JSON.stringify({ cost: objective < Infinity ? objective : null, bound } satisfies HighsMeasurement));
