/** The bill of materials, and the switches with their ports. */
import { hasItemisedCosts, pricing, type PricedAsset } from '../../model/cost.ts';
import type { Switch } from '../../model/plan.ts';
import { linesOf } from '../../model/survivability.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { listOf, sum } from '../../support/numbers.ts';
import { presentValueText } from '../../wording/costs.ts';
import { priceStyle } from '../cells.ts';
import { chargeFields, type Planned } from '../planned.ts';
import { tableOf, WHOLE, type Section, type Table } from '../report.ts';

interface BillLine {
  part: string;
  item: string;
  quantity: number;
  /** Null where it differs from one to the next. */
  each: number | null;
  cost: number;
}

function billOfMaterials({ scenario, plan, cost, money }: Planned): Table {
  const [prices, users] = [pricing(scenario), byId(scenario.users)];
  const switches = scenario.switchTypes.map(({ id, cost: each }): BillLine => {
    const quantity = plan.switches.filter(({ type }) => type === id).length;
    return { part: 'Switches', item: id, quantity, each, cost: quantity * each };
  });
  const circuits = (part: string, all: { rate: string; count: number; cost: number }[]): BillLine[] =>
    scenario.rates.flatMap(({ id, g2 }) => {
      const own = all.filter(({ rate }) => rate === id);
      const [quantity, whole] = [sum(own, ({ count }) => count), sum(own, (circuit) => circuit.cost)];
      return [
        { part, item: `${id}, fixed part`, quantity, each: g2, cost: quantity * g2 },
        { part, item: `${id}, SDH transport`, quantity, each: null, cost: Math.max(0, whole - quantity * g2) },
      ];
    });
  const access = plan.access.map((line) => {
    const { rate, ports = 1 } = lookUp(users, line.user);
    return { rate, count: ports * linesOf(line).length, cost: prices.access(line) };
  });
  const trunks = plan.trunks.map((trunk) => ({ rate: trunk.rate, count: 1, cost: prices.trunk(trunk) }));
  const lines = [...switches, ...circuits('Access lines', access), ...circuits('Trunks', trunks)].filter(
    (line) => line.quantity && (line.each !== null || line.cost > 1e-9 * cost.total),
  );
  return tableOf(
    'Bill of materials',
    lines,
    [
      { title: 'Part', cell: (line) => line.part },
      { title: 'Item', cell: (line) => line.item },
      { title: 'Quantity', number: WHOLE, cell: (line) => line.quantity },
      {
        title: 'Each',
        unit: money.unit,
        number: priceStyle(lines.map(({ each }) => each ?? 0)),
        cell: (line) => line.each,
      },
      { title: 'Cost', ...money, cell: (line) => line.cost },
      { title: 'Share', number: 'share', cell: (line) => line.cost / (cost.total || 1) },
    ],
    {
      total: ['Total', null, null, null, cost.total, null],
      note: 'Transport is priced by the links and kilometres of each route.',
    },
  );
}

/** With running costs or a network in service, equal items are one line, and what is kept stands apart. */
function itemisedBill({ scenario, cost, money, charges: { bill } }: Planned): Table {
  const { presentValue } = pricing(scenario);
  const PARTS = { switch: 'Switches', access: 'Access lines', trunk: 'Trunks', site: 'Other', expansion: 'Other' };
  const itemOf = ({ asset }: PricedAsset): string => {
    if (asset.kind === 'switch') return asset.item.type;
    return asset.kind === 'site' ? 'Sites' : asset.kind === 'expansion' ? 'SDH expansions' : asset.rate;
  };
  const lines = Object.entries(PARTS).flatMap(([kind, part]) =>
    [bill.bought, bill.kept].flatMap((list) => {
      const own = list.filter(({ asset, each }) => asset.kind === kind && (kind !== 'site' || presentValue(each)));
      return [...Map.groupBy(own, itemOf)].map(([name, group]) => ({
        part,
        item: list === bill.kept ? `${name}, kept` : scenario.existing ? `${name}, new` : name,
        quantity: sum(group, ({ count }) => count),
        oneOff: list === bill.kept ? 0 : sum(group, ({ count, each }) => count * each.oneOff),
        perYear: sum(group, ({ count, each }) => count * each.perYear),
      }));
    }),
  );
  const moved = sum(bill.moves, ({ oneOff }) => oneOff);
  if (bill.moves.length)
    lines.push({ part: 'Other', item: 'Users moved', quantity: bill.moves.length, oneOff: moved, perYear: 0 });
  const worth = presentValueText(scenario);
  return tableOf(
    'Bill of materials',
    lines,
    [
      { title: 'Part', cell: (line) => line.part },
      { title: 'Item', cell: (line) => line.item },
      { title: 'Quantity', number: WHOLE, cell: (line) => line.quantity },
      { title: 'One-off', ...money, sheetOnly: !worth, cell: (line) => line.oneOff },
      { title: 'Per year', ...money, sheetOnly: !worth, cell: (line) => line.perYear },
      { title: 'Cost', ...money, cell: (line) => presentValue(line) },
      { title: 'Share', number: 'share', cell: (line) => presentValue(line) / (cost.total || 1) },
    ],
    {
      total: ['Total', null, null, cost.oneOff ?? 0, cost.perYear ?? 0, cost.total, null],
      note: worth && `Here and in the tables that follow, Cost is the ${worth}.`,
    },
  );
}

function switchList(planned: Planned): Table {
  const { scenario, plan, usage, cost, charges, nodeName } = planned;
  const charged = chargeFields<Switch>(planned, charges.switch);
  const types = byId(scenario.switchTypes);
  const users = Map.groupBy(plan.access, (line) => line.switch);
  const trunkEnds = Map.groupBy(
    plan.trunks.flatMap(({ a, b }) => [a, b]),
    (id) => id,
  );
  const oneLevel = plan.switches.every(({ role }) => role === 'access');
  const portsMbps = (id: string): number => lookUp(usage.switchPortsMbps, id);
  return tableOf(
    'Switches',
    plan.switches,
    [
      { title: 'Switch', cell: ({ id }) => id },
      { title: 'Site', cell: ({ node }) => nodeName(node) },
      { title: 'Type', cell: ({ type }) => type },
      { title: 'Role', sheetOnly: oneLevel, cell: ({ role, parent }) => (parent ? `${role}, under ${parent}` : role) },
      { title: 'Users', number: WHOLE, cell: ({ id }) => users.get(id)?.length ?? 0 },
      { title: 'Trunks', number: WHOLE, cell: ({ id }) => trunkEnds.get(id)?.length ?? 0 },
      { title: 'Ports', unit: 'Mbit/s', number: WHOLE, cell: ({ id }) => portsMbps(id) },
      { title: 'Fill', number: 'share', cell: ({ id, type }) => portsMbps(id) / lookUp(types, type).capacityMbps },
      ...charged,
    ],
    { total: ['Total', null, null, null, plan.access.length, null, null, ...charged.map(() => null), cost.switches] },
  );
}

function portList({ scenario, plan }: Planned): Table {
  const users = byId(scenario.users);
  const ports = [
    ...plan.access.flatMap((line) => {
      const { rate, ports: count = 1 } = lookUp(users, line.user);
      return linesOf(line).map((each, n) => ({
        at: each.switch,
        side: n ? 'Standby lines' : 'Users',
        rate,
        count,
        toward: line.user,
      }));
    }),
    ...plan.trunks.flatMap(({ a, b, rate }) => [
      { at: a, side: 'Trunks', rate, count: 1, toward: b },
      { at: b, side: 'Trunks', rate, count: 1, toward: a },
    ]),
  ];
  const atSwitch = Map.groupBy(ports, ({ at }) => at);
  const groups = plan.switches.flatMap(({ id }) => [
    ...Map.groupBy(atSwitch.get(id) ?? [], ({ side, rate }) => side + rate).values(),
  ]);
  const towardText = (group: typeof ports): string => {
    const counts = [...Map.groupBy(group, ({ toward }) => toward)].map(([name, own]) => ({
      name,
      count: sum(own, (port) => port.count),
    }));
    return listOf(
      counts.map(({ name, count }) => (count > 1 ? `${name} (${count})` : name)),
      500,
    );
  };
  return tableOf('Ports', groups, [
    { title: 'Switch', cell: ([{ at }]) => at },
    { title: 'For', cell: ([{ side }]) => side },
    { title: 'Rate', cell: ([{ rate }]) => rate },
    { title: 'Ports', number: WHOLE, cell: (group) => sum(group, ({ count }) => count) },
    { title: 'Toward', cell: towardText },
  ]);
}

export function equipmentSection(planned: Planned): Section {
  const bill = hasItemisedCosts(planned.scenario) ? itemisedBill(planned) : billOfMaterials(planned);
  return { title: 'Equipment', blocks: [bill, switchList(planned), portList(planned)] };
}
