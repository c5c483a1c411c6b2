/** Removes deleted scenarios and studies for good. Any that is no longer deleted stays. */
import type { Database } from 'better-sqlite3';
import type { BinContents } from './records.ts';

const PLANS = 'SELECT id FROM plans WHERE scenario_id = :id';

const REMOVALS: Record<keyof BinContents, string[]> = {
  scenarios: [
    // A duplicate's hand-edited plan may have begun as one of these.
    `UPDATE edited_plans SET origin_id = NULL WHERE origin_id IN (${PLANS})`,
    `DELETE FROM withdrawn_plans WHERE plan_id IN (${PLANS})`,
    'DELETE FROM chosen_plans WHERE scenario_id = :id',
    'DELETE FROM plans WHERE scenario_id = :id',
    'DELETE FROM sweep_designs WHERE sweep_id IN (SELECT id FROM sweeps WHERE scenario_id = :id)',
    'DELETE FROM sweeps WHERE scenario_id = :id',
    'DELETE FROM roadmaps WHERE scenario_id = :id',
    'DELETE FROM history_steps WHERE scenario_id = :id',
    'DELETE FROM design_checkpoints WHERE scenario_id = :id',
    'DELETE FROM scenarios WHERE id = :id',
  ],
  studies: ['DELETE FROM study_runs WHERE study_id = :id', 'DELETE FROM studies WHERE id = :id'],
};

/** Gives those that were removed. */
export function emptyBin(db: Database, wanted: BinContents): BinContents {
  const remove = (table: keyof BinContents): number[] => {
    const deleted = db.prepare<[], number>(`SELECT id FROM ${table} WHERE deleted_at IS NOT NULL`).pluck().all();
    const ids = deleted.filter((id) => wanted[table].includes(id));
    for (const id of ids) for (const sql of REMOVALS[table]) db.prepare(sql).run({ id });
    return ids;
  };
  const empty = db.transaction(() => {
    const removed = { scenarios: remove('scenarios'), studies: remove('studies') };
    db.exec('DELETE FROM snapshots WHERE content_hash NOT IN (SELECT content_hash FROM plans)');
    return removed;
  });
  const removed = empty.immediate();
  try {
    db.exec('VACUUM');
  } catch {
    // Shrinking the file takes room of its own. Without it, later saves use the freed pages.
  }
  return removed;
}
