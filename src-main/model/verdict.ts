/** The one verdict on a plan: ready, or what is wrong with it. The window, the report and the commands all give this. */
import { lookUp } from '../support/collections.ts';
import { DisjointSets } from '../support/disjoint-sets.ts';
import { countOf, formatNumber, listOf } from '../support/numbers.ts';
import { portShortfalls } from './ports.ts';
import type { Scenario } from './scenario.ts';

export interface Shortcoming {
  kind: 'stale' | 'invalid' | 'no-traffic' | 'pieces' | 'ports' | 'targets';
  message: string;
  remedy: string;
}

export interface Verdict {
  /** `unchecked`: nothing is known to be wrong, but the loss and delay targets have not been evaluated. */
  status: 'ready' | 'not-ready' | 'unchecked';
  /** The verdict in a sentence, without the shortcomings. */
  text: string;
  shortcomings: Shortcoming[];
  /** False where the cost is not that of a working network, so that neither a gap nor a saving may be claimed. */
  costStands: boolean;
  failingDemands?: number;
}

export interface PlanState {
  stale?: boolean;
  faultCount?: number;
  /** The demands that miss their loss or delay targets, if the plan has been evaluated. */
  failingDemands?: number;
}

export const VERDICT_TITLES: Record<Verdict['status'], string> = {
  ready: 'Ready',
  'not-ready': 'Not ready',
  unchecked: 'Targets not checked',
};

/** The node ids of each connected piece of the SDH network, the largest first. */
export function networkPieces({ nodes, links }: Pick<Scenario, 'nodes' | 'links'>): string[][] {
  const index = new Map(nodes.map(({ id }, node) => [id, node]));
  const sets = new DisjointSets(nodes.length);
  for (const { a, b } of links) sets.join(lookUp(index, a), lookUp(index, b));
  return sets
    .sets()
    .map((piece) => piece.map((node) => nodes[node].id))
    .sort((a, b) => b.length - a.length);
}

/** The pieces that hold users. A stray node without any harms no plan. */
export function servedPieces(scenario: Scenario): string[][] {
  const served = new Set(scenario.users.map(({ node }) => node));
  return networkPieces(scenario).filter((piece) => piece.some((node) => served.has(node)));
}

/** Only on-off demands have loss and delay targets. */
export const hasTargets = ({ demands }: Scenario): boolean => demands.some(({ onOff }) => onOff);

/** What is wrong with every plan of the scenario, valid or not. */
export function scenarioShortcomings(scenario: Scenario): Shortcoming[] {
  const found: Shortcoming[] = [];
  if (!scenario.demands.some(({ from, to, mbps }) => from !== to && mbps !== 0)) {
    const message = 'The users have no traffic, so the plan carries nothing.';
    found.push({ kind: 'no-traffic', message, remedy: 'Add traffic, and design again.' });
  }
  const pieces = servedPieces(scenario);
  if (pieces.length > 1) {
    const message = `The SDH network is in ${formatNumber(pieces.length)} pieces, whose users cannot reach each other.`;
    found.push({ kind: 'pieces', message, remedy: 'Add the links that join them, and design again.' });
  }
  const shortfalls = portShortfalls(scenario);
  if (shortfalls.length) {
    const [{ trafficMbps, capacityMbps }] = shortfalls;
    const one = shortfalls.length === 1;
    const names = listOf(
      shortfalls.map(({ user }) => `"${user.id}"`),
      3,
    );
    const excess = formatNumber(Math.ceil(100 * (trafficMbps / capacityMbps - 1) - 1e-9));
    found.push({
      kind: 'ports',
      message: `${countOf(shortfalls.length, 'user has', 'users have')} ${one ? '' : 'up to '}${excess} % more traffic than ${one ? 'its' : 'their'} ports carry: ${names}.`,
      remedy: `Give ${one ? 'this user the ports it needs' : 'these users the ports they need'}, and design again.`,
    });
  }
  return found;
}

export const missedTargetsText = (failingDemands: number): string =>
  `${countOf(failingDemands, 'demand misses its', 'demands miss their')} loss or delay targets.`;

export function planVerdict(scenario: Scenario, { stale, faultCount, failingDemands }: PlanState): Verdict {
  const shortcomings = scenarioShortcomings(scenario);
  if (faultCount) {
    const message = `The plan breaks ${countOf(faultCount, 'rule')}.`;
    shortcomings.unshift({ kind: 'invalid', message, remedy: 'Correct the plan, or design again.' });
  }
  if (stale) {
    const message = 'The scenario has changed since the plan was designed.';
    shortcomings.unshift({ kind: 'stale', message, remedy: 'Design again.' });
  }
  const costStands = !shortcomings.length;
  if (costStands && failingDemands) {
    const message = missedTargetsText(failingDemands);
    shortcomings.push({ kind: 'targets', message, remedy: 'Design to target, or give the switches larger buffers.' });
  }
  const found = { shortcomings, costStands, failingDemands };
  if (shortcomings.length) return { status: 'not-ready', text: '', ...found };
  const [carried, targets] = ['The plan carries all traffic within the design rules', hasTargets(scenario)];
  return targets && failingDemands === undefined
    ? { status: 'unchecked', text: `${carried}. Its loss and delay are not known yet.`, ...found }
    : { status: 'ready', text: `${carried}${targets ? ', and meets every target' : ''}.`, ...found };
}

/** What follows the verdict's title, with the remedies. */
export function verdictText({ text, shortcomings }: Verdict): string {
  return text || shortcomings.map(({ message, remedy }) => `${message} ${remedy}`).join(' ');
}
