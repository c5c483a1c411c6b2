/** The table of shared-risk groups. Their links are chosen in the table of links, or on the map. */
import { renameRisks } from '../../../src-main/editing/risks.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { riskGroups } from '../../../src-main/model/survivability.ts';
import { sum } from '../../../src-main/support/numbers.ts';
import { idField } from '../../components/grid/fields.ts';
import { listTable } from '../../components/grid/list-table.ts';
import type { Table } from '../../components/table.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { KM, WHOLE } from '../tables/looks.ts';

/** `name` stays as it was while `id` is typed over. */
interface Group {
  id: string;
  name: string;
}

const collator = new Intl.Collator('en', { numeric: true });

/** The renamed groups become the selection. Gives null, or why the change was refused. */
export function renameGroups(open: OpenScenario, renames: Map<string, string>): string | null {
  const refusal = open.edit('Rename risk group', (draft) => renameRisks(draft, renames), { quiet: true });
  if (!refusal) open.select([...renames.values()].map((id) => ({ kind: 'risk', id })));
  return refusal;
}

export function riskTable(open: OpenScenario): Table {
  const { view } = open;
  return listTable<Group>({
    kind: 'risk',
    title: 'Risks',
    items: [...riskGroups(view.scenario).keys()].sort(collator.compare).map((name) => ({ id: name, name })),
    empty:
      'Links in one duct fail together. Select them and group them in the inspector, or press the bulb for suggestions.',
    actions: {
      change(groups) {
        const refusal = renameGroups(open, new Map(groups.map(({ id, name }) => [name, id])));
        if (refusal) throw new InputError(refusal);
      },
      remove: (groups) => open.delete(groups.map(({ id }) => ({ kind: 'risk', id }))),
    },
    fields: [
      idField('Risk group', { short: true }),
      { title: 'Links', ...WHOLE, of: ({ name }) => view.linksIn(name).length },
      { title: 'Total length', ...KM, of: ({ name }) => sum(view.linksIn(name), ({ km }) => km) },
      {
        title: 'Members',
        of: ({ name }) =>
          view
            .linksIn(name)
            .map((link) => view.linkName(link))
            .join(', '),
      },
    ],
  });
}
