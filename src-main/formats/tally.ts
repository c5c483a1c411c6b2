/** Counts what the files of one import hold together, so that it stops at the file that passes a limit. */
import { LIMITS } from '../model/limits.ts';
import { formatNumber, sum } from '../support/numbers.ts';
import type { Scenario } from '../model/scenario.ts';
import type { FileContent } from './format.ts';
import { errorAt } from './source.ts';

export class Tally {
  /** Files may describe the same nodes and users, which then count once. */
  readonly #ids = { nodes: new Set<string>(), users: new Set<string>() };
  readonly #counts = { demands: 0, rows: 0, cells: 0 };

  constructor(into?: Scenario) {
    if (into) this.#count({ scenario: into });
  }

  add(file: string, content: FileContent): void {
    this.#count(content);
    const counts = { nodes: this.#ids.nodes.size, users: this.#ids.users.size, ...this.#counts };
    for (const [what, count] of Object.entries(counts)) {
      const most = LIMITS[what as keyof typeof counts];
      if (count <= most) continue;
      throw errorAt(
        { file },
        `with this file there are ${formatNumber(count)} ${what}; the limit is ${formatNumber(most)}.`,
      );
    }
  }

  #count(content: FileContent): void {
    if ('sheets' in content) {
      for (const { rows } of content.sheets) {
        this.#counts.rows += rows.length;
        this.#counts.cells += sum(rows, ({ cells }) => cells.length);
      }
      return;
    }
    const lists = 'draft' in content ? content.draft : content.scenario;
    for (const list of ['nodes', 'users'] as const) for (const { id } of lists[list] ?? []) this.#ids[list].add(id);
    this.#counts.demands +=
      'draft' in content ? sum(content.draft.demands, ({ value }) => Number(value > 0)) : lists.demands.length;
  }
}
