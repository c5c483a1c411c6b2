/** Rows and lists that several kinds of object share. */
import type { Charge } from '../../../src-main/model/charges.ts';
import { formatNumber } from '../../../src-main/support/numbers.ts';
import type { PlanRoutes, Trunk } from '../../../src-main/model/plan.ts';
import { STANDING_TITLES } from '../../../src-main/wording/costs.ts';
import { formatCost, formatKm, formatMbps, formatShare } from '../../components/units.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { fact, type Row, type Section } from './details.ts';

export function list(title: string, rows: Row[]): Section {
  return { title, aside: formatNumber(rows.length), rows };
}

export function meter(label: string, amount: string, load: number): Row {
  return { label, value: `${amount} · ${formatShare(load)}`, load };
}

export function nodeFact(view: NetworkView, label: string, id: string | undefined): Row[] {
  return id ? fact(label, view.nodeName(id), { kind: 'node', id }) : [];
}

export function switchFact(view: NetworkView, label: string, id: string | null | undefined): Row[] {
  return id ? fact(label, view.switchName(id), { kind: 'switch', id }) : [];
}

export function trunkRow(view: NetworkView, trunk: Trunk): Row {
  const value = `${trunk.rate} · ${formatShare(view.trunkLoad(trunk))}`;
  return { label: view.trunkName(trunk), value, subject: { kind: 'trunk', id: trunk.id } };
}

export function userRow(view: NetworkView, id: string): Row {
  const { ports = 1, rate } = view.user(id);
  return { label: id, value: `${formatNumber(ports)} × ${rate}`, subject: { kind: 'user', id } };
}

export function demandName(view: NetworkView, id: string): string {
  const { from, to, duplex } = view.demand(id);
  return `${from} ${duplex ? '–' : '→'} ${to}`;
}

export function demandRow(view: NetworkView, id: string, mbps: number): Row {
  return { label: demandName(view, id), value: formatMbps(mbps), subject: { kind: 'demand', id } };
}

/** A circuit's SDH links in the order it crosses them, from the node `start`. */
export function routeSections(view: NetworkView, start: string, circuit: PlanRoutes, standby = false): Section[] {
  const section = (title: string, route: string[]): Section => {
    let at = start;
    const rows = route.map((id): Row => {
      const [from, { a, b, km }] = [at, view.link(id)];
      at = at === a ? b : a;
      return {
        label: `${view.nodeName(from)} → ${view.nodeName(at)}`,
        value: formatKm(km),
        subject: { kind: 'link', id },
      };
    });
    return { title, aside: formatKm(view.routeKm(route)), rows };
  };
  return [
    section(standby ? 'Standby route' : 'SDH route', circuit.route),
    section(standby ? 'Standby protection route' : 'Protection route', circuit.protectionRoute ?? []),
  ];
}

/** Whether an item is kept or new, and what it adds to the plan's cost. */
export function chargeFacts(view: NetworkView, charge: Charge, label = 'Cost', statusLabel = 'Status'): Row[] {
  const { standing, kept, bought, oneOff, perYear, cost } = charge;
  const status = standing === 'extended' ? `${kept} kept, ${bought} new` : STANDING_TITLES[standing];
  return [
    ...fact(statusLabel, view.designed.existing && status),
    ...fact(perYear ? `${label}, present value` : label, formatCost(cost)),
    ...(perYear ? [...fact('One-off', formatCost(oneOff)), ...fact('Per year', formatCost(perYear))] : []),
  ];
}
