/** Every circuit's way through the SDH network, and what that takes of each link. */
import type { AccessLine, Trunk } from '../../model/plan.ts';
import type { SdhLink } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { decimalsFor } from '../cells.ts';
import { bundles } from '../map/layers.ts';
import { chargeFields, type Planned } from '../planned.ts';
import { tableOf, TENTHS, WHOLE, type Field, type Section, type Table } from '../report.ts';

/** Routes read "A – B – C". A link is named only where it has a parallel one. */
function routeFields<Circuit extends AccessLine | Trunk>(
  planned: Planned,
  startOf: (circuit: Circuit) => string,
): Field<Circuit>[] {
  const { scenario, link, nodeName } = planned;
  const parallel = new Set(
    bundles(scenario.links, ({ a, b }) => [a, b]).flatMap(({ items }) => (items[1] ? items : [])),
  );
  const routeText = (start: string, route: string[]): string => {
    let at = start;
    const steps = route.map(link).map((step) => {
      at = step.a === at ? step.b : step.a;
      return parallel.has(step) ? `(${step.id}) ${nodeName(at)}` : nodeName(at);
    });
    return steps.length ? [nodeName(start), ...steps].join(' – ') : `Within ${nodeName(start)}`;
  };
  const routes = (circuit: Circuit): string => {
    const [working, protection] = [circuit.route, circuit.protectionRoute ?? []].map((route) =>
      routeText(startOf(circuit), route),
    );
    return circuit.protectionRoute?.length ? `${working}; protection: ${protection}` : working;
  };
  return [
    { title: 'SDH route', cell: routes },
    { title: 'Links', sheetOnly: true, cell: ({ route }) => route.join(', ') },
    { title: 'Protection links', sheetOnly: true, cell: ({ protectionRoute }) => protectionRoute?.join(', ') },
    { title: 'Length', unit: 'km', number: TENTHS, cell: ({ route }) => sum(route, (id) => link(id).km) },
  ];
}

function totalled(table: Table, cost: number): Table {
  return { ...table, total: ['Total', ...table.columns.slice(2).map(() => null), cost] };
}

function linkFill({ scenario, usage, nodeName, capacityVc4 }: Planned): Table {
  const used = (id: string): number => lookUp(usage.linkVc4, id);
  const fill = (link: SdhLink): number | null => {
    const vc4 = capacityVc4(link);
    return vc4 ? used(link.id) / vc4 : null;
  };
  const links = scenario.links.toSorted((a, b) => (fill(b) ?? 0) - (fill(a) ?? 0) || used(b.id) - used(a.id));
  const number = decimalsFor(links.flatMap((link) => [used(link.id), capacityVc4(link) ?? 0]));
  const expanded = links.some((link) => capacityVc4(link) !== (link.vc4 ?? null));
  const unlimited = links.every(({ vc4 }) => vc4 == null);
  return tableOf(
    'SDH link fill',
    links,
    [
      { title: 'Link', cell: ({ id }) => id },
      { title: 'From', cell: ({ a }) => nodeName(a) },
      { title: 'To', cell: ({ b }) => nodeName(b) },
      { title: 'Length', unit: 'km', number: TENTHS, cell: ({ km }) => km },
      { title: 'Used', unit: 'VC-4', number, cell: ({ id }) => used(id) },
      {
        title: 'Capacity',
        unit: 'VC-4',
        number,
        sheetOnly: unlimited,
        cell: (link) => capacityVc4(link) ?? 'unlimited',
      },
      { title: 'Fill', number: 'share', sheetOnly: unlimited, cell: fill },
    ],
    {
      note: unlimited
        ? 'The most used first. No link has a limit.'
        : `The fullest first. Protection routes count too.${expanded ? ' Capacity includes the expansions.' : ''}`,
    },
  );
}

export function circuitsSection(planned: Planned): Section {
  const { scenario, plan, cost, charges, switchNode, trunkLoad } = planned;
  const users = byId(scenario.users);
  const trunks = tableOf<Trunk>(
    'Trunks',
    plan.trunks,
    [
      { title: 'Trunk', cell: ({ id }) => id },
      { title: 'From', cell: ({ a }) => a },
      { title: 'To', cell: ({ b }) => b },
      { title: 'Rate', cell: ({ rate }) => rate },
      ...routeFields<Trunk>(planned, ({ a }) => switchNode(a)),
      { title: 'Load', number: 'share', cell: trunkLoad },
      ...chargeFields<Trunk>(planned, charges.trunk),
    ],
    { note: 'Load is the bandwidth allocated in the fuller direction, over the payload.' },
  );
  const firstLines = plan.access.map((line) => ({ ...line, standby: undefined }));
  const standbyLines = plan.access.flatMap(({ user, standby }) => (standby ? { user, ...standby } : []));
  const standbyCost = sum(standbyLines, ({ user }) => charges.line(user, true).cost);
  const lineFields = (standby: boolean): Field<AccessLine>[] => [
    { title: 'User', cell: ({ user }) => user },
    { title: 'Switch', cell: (line) => line.switch },
    { title: 'Rate', cell: ({ user }) => lookUp(users, user).rate },
    { title: 'Ports', number: WHOLE, cell: ({ user }) => lookUp(users, user).ports ?? 1 },
    ...routeFields<AccessLine>(planned, ({ user }) => lookUp(users, user).node),
    ...chargeFields<AccessLine>(planned, ({ user }) => charges.line(user, standby)),
  ];
  const access = totalled(tableOf('Access lines', firstLines, lineFields(false)), cost.access - standbyCost);
  const standby = standbyLines.length
    ? [totalled(tableOf('Standby lines', standbyLines, lineFields(true)), standbyCost)]
    : [];
  const paths = tableOf(
    'Connection paths',
    plan.pvcs,
    [
      { title: 'Demand', number: WHOLE, cell: ({ demand }) => demand },
      { title: 'From', cell: ({ demand }) => scenario.demands[demand].from },
      { title: 'To', cell: ({ demand }) => scenario.demands[demand].to },
      { title: 'Connections', number: WHOLE, cell: ({ count }) => count },
      { title: 'Trunks', cell: (pvc) => pvc.trunks.join(', ') },
    ],
    { maxRows: 0 },
  );
  return {
    title: 'Circuits',
    blocks: [totalled(trunks, cost.trunks), access, ...standby, linkFill(planned), paths],
  };
}
