/** The switches in service that a table lists, and the switches that other cells name. */
import { designRules } from '../../model/design-rules.ts';
import { siteKey } from '../../model/locks.ts';
import type { Switch } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId } from '../../support/collections.ts';
import { listOf } from '../../support/numbers.ts';
import { claimId } from '../draft/draft.ts';
import type { Drafter } from './drafter.ts';
import type { Item } from './items.ts';
import { Names } from './names.ts';
import { isNear, speedMbps } from './price-list.ts';
import { fold } from './sheet.ts';
import { quoted } from './table.ts';

export type SwitchRow = Item<
  Partial<Record<'id' | 'node' | 'type' | 'role' | 'parent' | 'standbyParent', string> & { capacityMbps: number }>
>;

export class ExistingSwitches {
  readonly list: Switch[] = [];
  readonly #drafter: Drafter;
  readonly #sites = new Map<string, Switch>();
  readonly #ids = new Names([]);
  readonly #byId: Map<string, Switch>;

  /** Without rows, the switches are those that the scenario has in service. */
  constructor(rows: SwitchRow[], scenario: Scenario, drafter: Drafter) {
    this.#drafter = drafter;
    // An id that is its node's says nothing of the role.
    const add = (item: Switch, named = item.id !== item.node): void => {
      this.list.push(item);
      this.#sites.set(siteKey(item), item);
      if (named) this.#ids.add({ id: item.id });
    };
    if (!rows.length) for (const item of scenario.existing?.switches ?? []) add(item);
    const [taken, seen] = [new Set(rows.flatMap(({ values }) => values.id ?? [])), new Set<string>()];
    const transit = designRules(scenario).levels === 2 ? /transit|core|backbone|tandem/i : /^transit$/i;
    for (const row of rows) {
      const node = drafter.nodeAt(row, 'node', row.values.node ?? '', false);
      const role = transit.test(row.values.role ?? '') ? 'transit' : 'access';
      const id = row.values.id ?? claimId(role === 'transit' ? `${node} transit` : node, taken);
      if (this.#sites.has(siteKey({ node, role })))
        drafter.report(
          row,
          'node',
          `an earlier row has the ${role} switch at ${quoted(node)}, and a node holds only one. List them as one switch`,
        );
      else if (seen.has(id)) drafter.report(row, 'id', `an earlier switch is called ${quoted(id)} too`);
      seen.add(id);
      add({ id, node, type: this.#typeOf(row, scenario), role }, row.values.id !== undefined);
    }
    this.#byId = byId(this.list);
    rows.forEach((row, i) => {
      for (const key of ['parent', 'standbyParent'] as const) {
        const text = row.values[key];
        if (text) this.list[i][key] = this.find(row, key, text, 'transit')?.id;
      }
    });
  }

  /** By its name in the price list, or else by its capacity. */
  #typeOf(row: SwitchRow, { switchTypes }: Scenario): string {
    const { type = '', capacityMbps = speedMbps(type) } = row.values;
    const found =
      switchTypes.find(({ id }) => id === type) ??
      switchTypes.find(({ id }) => type && fold(id) === fold(type) && !/\d[.,]\d/.test(id + type)) ??
      switchTypes.find((each) => isNear(each.capacityMbps, capacityMbps));
    if (found) return found.id;
    const known = listOf(
      switchTypes.map((each) => `${each.id} (${each.capacityMbps} Mbit/s)`),
      20,
    );
    const stated = type ? quoted(type) : `${capacityMbps} Mbit/s`;
    const cause = `${stated} is none of the switch types${known && ` ${known}`}. Write one of them, or add the type to the price list`;
    this.#drafter.report(row, type ? 'type' : 'capacityMbps', cause);
    return type;
  }

  /** By its id, or else by its node. Of two at a node, that of the `role`. */
  find(row: Item<unknown>, key: string, text: string, role: Switch['role']): Switch | undefined {
    const [id, ...others] = this.#ids.find(text, this.#drafter.nodes.find(text, true).length > 0);
    if (id && !others.length) return this.#byId.get(id);
    const node = this.#drafter.nodeAt(row, key, text, false, 'switch or node');
    const found = ([role, 'access', 'transit'] as const).flatMap(
      (each) => this.#sites.get(siteKey({ node, role: each })) ?? [],
    );
    if (!found.length && this.#drafter.nodes.find(text).length)
      this.#drafter.report(row, key, `no switch is in service at ${quoted(text)}. Add it to the table of switches`);
    return found.at(0);
  }
}
