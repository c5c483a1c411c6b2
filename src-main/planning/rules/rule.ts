/** What a design rule may tell the methods, and the words that its messages share. */
import type { DesignRules } from '../../model/design-rules.ts';
import type { Diagnostic, Subject } from '../../model/diagnostic.ts';
import type { Scenario } from '../../model/scenario.ts';
import { formatNumber, listOf } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import type { SdhNetwork } from '../sdh/graph.ts';
import { SdhRouter } from '../sdh/router.ts';

/** A limit on something that adds up along a connection's working path, from user to user. */
export interface PathLimit {
  /** Per demand; Infinity for none. */
  max: Float64Array;
  /** What each trunk adds. */
  perTrunk: number;
  /** Its weights are what each SDH link on the working route of a trunk or an access line adds. */
  perLink?: SdhRouter;
  /** What a demand over its limit costs the search, in typical trunks. Without it, the search never breaks the rule. */
  penalty?: number;
}

/** The first and the last weight of a penalty in an annealing run, as multiples of what the capacity itself costs. */
export type PenaltyRange = readonly [first: number, last: number];

export interface DesignRule {
  /** Proofs that no plan keeps the rule. Each may rely on those before it, and on earlier rules, having found nothing. */
  obstacles?: ((instance: Instance) => Diagnostic[])[];
  pathLimit?(scenario: Scenario, rules: DesignRules, sdh: SdhNetwork): PathLimit | undefined;
  /** The name of the rule if it is in force, and the exact method cannot keep it. */
  beyondExact?(instance: Instance): string | undefined;
}

export interface Named {
  /** As in `users "A" and "B"`. */
  text: string;
  subjects: Subject[];
}

const LISTS = { user: ['users', 'user'], node: ['nodes', 'node'], link: ['links', 'SDH link'] } as const;

export function named({ scenario }: Instance, kind: keyof typeof LISTS, indices: number[]): Named {
  const [list, noun] = LISTS[kind];
  const ids = indices.map((index) => scenario[list][index].id);
  return {
    text: `${noun}${ids.length === 1 ? '' : 's'} ${listOf(ids.map((id) => `"${id}"`))}`,
    subjects: ids.map((id) => ({ kind, id })),
  };
}

export function mbpsText(mbps: number): string {
  return `${formatNumber(mbps)} Mbit/s`;
}
