/** What can be said against a scenario and its plan while it is edited, without running a design. */
import { fault, warning, type Diagnostic, type Subject } from '../../src-main/model/diagnostic.ts';
import { countOf, listOf } from '../../src-main/support/numbers.ts';
import type { PlanNetwork } from '../../src-main/model/plan.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { networkPieces } from '../../src-main/model/verdict.ts';
import type { NetworkView } from './network-view.ts';

const MAX_SUBJECTS = 12;
const MAX_PARTS = 20;

const subjects = (kind: Subject['kind'], ids: string[]): Subject[] =>
  ids.slice(0, MAX_SUBJECTS).map((id) => ({ kind, id }));

function disconnections(view: NetworkView): Diagnostic[] {
  const parts = networkPieces(view.scenario);
  if (parts.length < 2) return [];
  const partOf = new Map(
    parts.flatMap((part, i) => part.flatMap((node) => view.usersAt(node).map(({ id }) => [id, i] as const))),
  );
  const crossing = parts.map(() => 0);
  for (const { from, to } of view.scenario.demands) {
    const [a = 0, b = 0] = [partOf.get(from), partOf.get(to)];
    if (a !== b) crossing[Math.max(a, b)]++;
  }
  const problems = parts.slice(1).map((part, i) => {
    const names = listOf(part.map((id) => `"${view.nodeName(id)}"`));
    const [cut, remedy] = [
      `${part.length > 1 ? `Nodes ${names} are` : `Node ${names} is`} not connected to the rest of the network`,
      'Add a link.',
    ];
    return crossing[i + 1]
      ? fault(`${cut}, so ${countOf(crossing[i + 1], 'demand')} cannot be carried.`, subjects('node', part), remedy)
      : warning(`${cut}.`, subjects('node', part), remedy);
  });
  const shown = problems.sort((a, b) => a.severity.localeCompare(b.severity)).slice(0, MAX_PARTS);
  const more = problems.length - shown.length;
  return more ? [...shown, warning(`${countOf(more, 'more part is', 'more parts are')} not connected.`)] : shown;
}

function omissions({ scenario: { nodes, links, users, demands, switchTypes } }: NetworkView): Diagnostic[] {
  const loops = links.filter(({ a, b }) => a === b).map(({ id }) => id);
  return [
    users.length > 0 &&
      !switchTypes.length &&
      fault('The price list has no switch type.', undefined, 'Add one under Costs.'),
    users.length > 0 &&
      nodes.every(({ candidate }) => candidate === false) &&
      fault('No node may hold a switch.', undefined, 'Make one a candidate site.'),
    loops.length > 0 &&
      warning(
        `${countOf(loops.length, 'link joins', 'links join')} a node to itself.`,
        subjects('link', loops),
        'No circuit can use such a link: delete it.',
      ),
    nodes.length > 0 &&
      !users.length &&
      warning('The network has no users.', undefined, 'Add them with the map’s user tool, or import them.'),
    users.length > 1 &&
      !demands.length &&
      warning('The users have no traffic.', undefined, 'Add demands under Traffic.'),
  ].filter((problem) => problem !== false);
}

/** What a scenario without a plan needs next. */
export function nextStep({ nodes, links, users, demands }: Scenario): string {
  if (!nodes.length) return 'Draw the SDH network, place users on it and give them traffic. Then press Design.';
  if (nodes.length > 1 && !links.length) return 'Join the nodes with Draw links (L), or import a table of links.';
  if (!users.length) return 'Add users with Place users (U): a plan connects users, not nodes.';
  if (users.length > 1 && !demands.length) return 'Give the users demands under Traffic. Then press Design.';
  return 'Press Design to place the switches, choose the trunks and see the cost.';
}

export function scenarioProblems(view: NetworkView): Diagnostic[] {
  return [...omissions(view), ...disconnections(view), ...scenarioWarnings(view.scenario)];
}

/** `designed` is the plan whole; the view has what still fits of it. */
export function staleProblem(view: NetworkView, designed: PlanNetwork): Diagnostic {
  const unserved = view.scenario.users.filter(({ id }) => !view.accessLine(id)).map(({ id }) => id);
  const overloaded = (kind: Subject['kind'], items: { id: string }[]): Subject[] =>
    items.map(({ id }) => ({ kind, id })).filter((subject) => view.isOverloaded(subject));
  const [trunks, switches, links] = [
    overloaded('trunk', view.built.trunks),
    overloaded('switch', view.built.switches),
    overloaded('link', view.scenario.links),
  ];
  const counts: [number, string, string][] = [
    [designed.switches.length - view.built.switches.length, 'switch no longer fits', 'switches no longer fit'],
    [designed.trunks.length - view.built.trunks.length, 'trunk no longer fits', 'trunks no longer fit'],
    [unserved.length, 'user has no access line', 'users have no access line'],
    [trunks.length, 'trunk is overloaded', 'trunks are overloaded'],
    [switches.length, 'switch is overfull', 'switches are overfull'],
    [links.length, 'link is overfull', 'links are overfull'],
  ];
  const losses = listOf(counts.filter(([count]) => count).map((words) => countOf(...words)));
  return warning(
    `The plan is stale: the scenario has changed since it was designed${losses && `, and ${losses}`}.`,
    [...subjects('user', unserved), ...trunks, ...switches, ...links].slice(0, MAX_SUBJECTS),
    'Press Design to bring it up to date.',
  );
}
