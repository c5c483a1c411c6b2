/** One commodity's flow from a single source, as variables and conservation rows of a program. */
import { memo } from '../../support/collections.ts';
import type { Program, Term } from '../highs.ts';

export interface FlowArc {
  tail: number;
  head: number;
  variable: number;
  /** The link or trunk that the arc stands for, or −1. */
  edge: number;
}

export function scaled(terms: readonly Term[], factor: number): Term[] {
  return terms.map(([variable, coefficient]) => [variable, coefficient * factor]);
}

export function ones(variables: Iterable<number>): Term[] {
  return [...variables].map((variable) => [variable, 1]);
}

export class CommodityFlow {
  private readonly arcsFrom = new Map<number, FlowArc[]>();
  private readonly surplus = new Map<number, Term[]>();

  addArc(arc: FlowArc): void {
    memo(this.arcsFrom, arc.tail, () => []).push(arc);
    this.supply(arc.tail, arc.variable, -1);
    this.supply(arc.head, arc.variable, 1);
  }

  /** The node gives `amount` times the variable; a negative amount takes. */
  supply(node: number, variable: number, amount: number): void {
    memo(this.surplus, node, () => []).push([variable, amount]);
  }

  conserve(program: Program): void {
    for (const terms of this.surplus.values()) program.equal(terms, 0);
  }

  /** Takes up to `most` units out of `left`, an integer solution, along a path that visits no node twice. */
  takePath(left: Float64Array, source: number, sink: number, most: number): { arcs: FlowArc[]; units: number } {
    const paths = new Map<number, FlowArc[]>([[source, []]]);
    for (const [node, arcs] of paths) {
      if (node === sink) {
        const units = Math.min(most, ...arcs.map(({ variable }) => Math.round(left[variable])));
        for (const { variable } of arcs) left[variable] -= units;
        return { arcs, units };
      }
      for (const arc of this.arcsFrom.get(node) ?? []) {
        if (left[arc.variable] > 0.5 && !paths.has(arc.head)) paths.set(arc.head, [...arcs, arc]);
      }
    }
    throw new Error('The solver returned a flow that does not reach its sink.');
  }
}
