/** The choice, for each circuit of a program, between a new one and one in service, which has routes of its own. */
import { memo } from '../../support/collections.ts';
import { keptTrunkCost } from '../bound/kept-trunks.ts';
import type { Program, Term } from '../highs.ts';
import type { OwnedCircuit } from '../network/in-service.ts';
import type { Instance } from '../network/instance.ts';
import { lineCost, routedCost } from '../network/prices.ts';
import { linksOf, type Routes } from '../sdh/graph.ts';
import { accessCircuit } from '../network/layout.ts';
import { ones } from './flow.ts';

interface Choice {
  owned: OwnedCircuit;
  vc4: number;
  /** The variable that keeps it, and the one that counts all the circuits which it may be one of. */
  variable: number;
  count: number;
}

export class KeptChoices {
  private readonly program: Program;
  private readonly instance: Instance;
  private readonly choices: Choice[] = [];
  private readonly byTrunk = new Map<OwnedCircuit, number[]>();

  constructor(program: Program, instance: Instance) {
    this.program = program;
    this.instance = instance;
  }

  /** Splits a count of trunks. Returns the variable that counts the new ones, for the caller to price. */
  trunks(count: number, a: number, b: number, rate: number): number {
    const { program, instance } = this;
    const owned = instance.inService?.trunksBetween(a, b).filter((trunk) => trunk.rate === rate) ?? [];
    const choices = owned.map((trunk): Choice => {
      const variable = program.binary(keptTrunkCost(instance, trunk));
      memo(this.byTrunk, trunk, () => []).push(variable);
      return { owned: trunk, vc4: instance.rates[rate].vc4, variable, count };
    });
    return this.split(count, choices, 0);
  }

  /** Follows the last call of `trunks`. Under two levels, several pairs of switches may claim one trunk. */
  limitTrunks(): void {
    for (const claims of this.byTrunk.values()) if (claims.length > 1) this.program.atMost(ones(claims), 1);
  }

  /** Splits a user's homing at a node, and returns the variable of a new line. Each pays its excess over the cheapest. */
  line(home: number, user: number, node: number): number {
    const { program, instance } = this;
    const owned = instance.inService?.lines[user].filter(({ to }) => to === node) ?? [];
    if (!owned.length) return home;
    const line = instance.users[user];
    const newCost = routedCost(instance, line, instance.router.routes(accessCircuit(line, node)) as Routes);
    const costs = owned.map(({ routes }) => lineCost(instance, user, node, routes));
    const lowest = Math.min(newCost, ...costs);
    const choices = owned.map((each, i): Choice => {
      return { owned: each, vc4: line.vc4, variable: program.binary(costs[i] - lowest), count: home };
    });
    return this.split(home, choices, newCost - lowest);
  }

  /** Per SDH link, the VC-4s that the kept circuits take. */
  loads(): Term[][] {
    const loads = Array.from(this.instance.sdh.vc4, (): Term[] => []);
    for (const { owned, vc4, variable } of this.choices)
      for (const link of linksOf(owned.routes)) loads[link].push([variable, vc4]);
    return loads;
  }

  /** The circuit in service that a solution keeps for a count of one. */
  chosen(count: number, values: Float64Array): OwnedCircuit | undefined {
    return this.choices.find((choice) => choice.count === count && values[choice.variable] > 0.5)?.owned;
  }

  private split(count: number, choices: Choice[], cost: number): number {
    if (!choices.length) return count;
    const { program } = this;
    const bought = program.variable({ cost, upper: program.variables[count].upper, integer: true });
    program.equal([...ones([bought, ...choices.map(({ variable }) => variable)]), [count, -1]], 0);
    this.choices.push(...choices);
    return bought;
  }
}
