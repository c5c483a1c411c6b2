/** Puts links into the shared-risk groups that a table of groups lists. */
import { readNames, setRisks } from '../../editing/risks.ts';
import type { SdhNode } from '../../model/scenario.ts';
import { endsKey } from '../draft/draft.ts';
import type { Item } from './items.ts';
import { Names } from './names.ts';
import { columnOf, faultAt, MAX_FAULTS, quoted, TableError } from './table.ts';

interface RiskRow {
  groups: string[];
  links?: string;
  a?: string;
  b?: string;
}

interface Member {
  id: string;
  a?: string;
  b?: string;
  risks?: string[];
}

/**
 * An import cuts lines, joins spans and pairs directions, and their ids go with that. So links are marked as each file
 * gives them, and a row waits until its links turn up.
 */
export class RiskRows {
  /** `ids` are those not yet found. A row that gives ends instead has none. */
  #waiting: { item: Item<RiskRow>; ids: string[] }[];

  constructor(items: Item[]) {
    this.#waiting = (items as Item<unknown>[] as Item<RiskRow>[]).map((item) => ({
      item,
      ids: readNames(item.values.links ?? ''),
    }));
  }

  /** A row that names two nodes means every link between them. */
  mark(links: Member[], nodes: Pick<SdhNode, 'id' | 'name'>[]): void {
    if (!this.#waiting.length) return;
    const exact = Map.groupBy(links, ({ id }) => id);
    const loose = Map.groupBy(links, ({ id }) => id.toLowerCase());
    const between = Map.groupBy(links, ({ a = '', b = '' }) => endsKey(a, b));
    const names = new Names(nodes);
    const withId = (id: string): Member[] | undefined => exact.get(id) ?? loose.get(id.toLowerCase());
    this.#waiting = this.#waiting.filter((row) => {
      const { groups, links: cell, a = '', b = '' } = row.item.values;
      const join = (found: Member[] | undefined): boolean => {
        for (const link of found ?? []) setRisks(link, [...(link.risks ?? []), ...groups]);
        return Boolean(found);
      };
      if (!cell) {
        const [from, to] = [a, b].map((end) => names.find(end));
        return !(from.length === 1 && to.length === 1 && join(between.get(endsKey(from[0], to[0]))));
      }
      if (join(withId(cell))) return false;
      const spaced = (id: string): string[] => (!withId(id) && id.split(' ').every(withId) ? id.split(' ') : [id]);
      row.ids = row.ids.flatMap(spaced).filter((id) => !join(withId(id)));
      return row.ids.length > 0;
    });
  }

  /** Throws a TableError if a row names a link that no file has. */
  finish(): void {
    if (!this.#waiting.length) return;
    throw new TableError(
      this.#waiting.slice(0, MAX_FAULTS).map(({ item: { table, row, values }, ids: [id] }) => {
        const cause = id
          ? `no link has the id ${quoted(id)}`
          : `no link joins ${quoted(values.a ?? '')} and ${quoted(values.b ?? '')}`;
        return faultAt(table, row, columnOf(table, id ? 'links' : 'a'), `${cause}. Correct the row, or add the link`);
      }),
    );
  }
}
