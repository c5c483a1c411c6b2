/** The plan check of homing, and of the SDH routes of access lines and trunks. */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import type { AccessLine, PlanFile, PlanRoutes } from '../../model/plan.ts';
import type { Scenario, User } from '../../model/scenario.ts';
import { isDualHomed } from '../../model/survivability.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { about, joins, walk } from './paths.ts';

export function* circuitFaults(scenario: Scenario, plan: PlanFile): Generator<Diagnostic> {
  const protection = scenario.design?.protection ?? 'none';
  const [links, switches] = [byId(scenario.links), byId(plan.switches)];
  /** Names the first thing that two routes from `start` share and may not. */
  function sharedBy(start: string, one: string[], other: string[], commonEnds: string[]): string | undefined {
    const [these, those] = [one, other].map((route) => {
      const passed = route.map((id) => lookUp(links, id));
      const nodes = scenario.design?.diversity === 'node' ? (walk(start, passed) ?? []) : [];
      return [
        ...route.map((id) => `SDH link "${id}"`),
        ...passed.flatMap(({ risks = [] }) => risks.map((risk) => `the risk "${risk}"`)),
        ...nodes.flatMap((node) => (commonEnds.includes(node) ? [] : `node "${node}"`)),
      ];
    });
    return those.find((name) => these.includes(name));
  }
  function* causes(circuit: PlanRoutes, start: string, end: string, protect: boolean): Generator<string> {
    const leads = (route: string[]): boolean =>
      joins(
        start,
        end,
        route.map((id) => lookUp(links, id)),
      );
    const spare = circuit.protectionRoute ?? [];
    if (!leads(circuit.route)) yield `its route does not lead from "${start}" to "${end}"`;
    if (spare.length && !leads(spare)) yield `its protection route does not lead from "${start}" to "${end}"`;
    if (protect && start !== end && !spare.length) yield 'it has no protection route';
    const shared = spare.length > 0 && sharedBy(start, circuit.route, spare, [start, end]);
    if (shared) yield `its two routes share ${shared}`;
  }
  function* standbyCauses(user: User, { standby, route, switch: home }: AccessLine): Generator<string> {
    if (!standby) return yield* isDualHomed(scenario, user) ? [' is dual-homed, but has no standby line'] : [];
    if (!isDualHomed(scenario, user)) yield ' has a standby line, but is not dual-homed';
    const { node, role } = lookUp(switches, standby.switch);
    if (role === 'transit' || node === lookUp(switches, home).node)
      yield `'s standby line needs an access switch at another node than "${lookUp(switches, home).node}"`;
    for (const cause of causes(standby, user.node, node, false)) yield `, standby line: ${cause}`;
    const shared = sharedBy(user.node, route, standby.route, [user.node]);
    if (shared) yield `: its access line and its standby line share ${shared}`;
  }
  const entriesOf = Map.groupBy(plan.access, (line) => line.user);
  for (const user of scenario.users) {
    const broken = (cause: string): Diagnostic => fault(`User "${user.id}"${cause}.`, about('user', user.id));
    const lines = entriesOf.get(user.id) ?? [];
    if (lines.length !== 1) yield broken(` has ${lines.length} access lines instead of one`);
    for (const line of lines) {
      const { id, node, role } = lookUp(switches, line.switch);
      if (role === 'transit') yield broken(` is on transit switch "${id}"`);
      if ((user.switchAt ?? node) !== node) yield broken(` is pinned to "${user.switchAt}" but homed at "${node}"`);
      const protect = (protection === 'all' || protection === 'access') && !isDualHomed(scenario, user);
      for (const cause of causes(line, user.node, node, protect)) yield broken(`, access line: ${cause}`);
      for (const cause of standbyCauses(user, line)) yield broken(cause);
    }
  }
  for (const trunk of plan.trunks) {
    const [a, b] = [lookUp(switches, trunk.a), lookUp(switches, trunk.b)];
    for (const cause of causes(trunk, a.node, b.node, protection === 'all' || protection === 'trunks')) {
      yield fault(`Trunk "${trunk.id}": ${cause}.`, about('trunk', trunk.id));
    }
  }
}
