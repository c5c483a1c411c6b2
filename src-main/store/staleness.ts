/** Whether a stored plan still stands for its scenario. Locks are the one change that need not make it stale. */
import type { Database } from 'better-sqlite3';
import { includesLocks } from '../editing/locking.ts';
import { homeNodes } from '../model/assets.ts';
import { locksOf, type Locks, matchLocks } from '../model/locks.ts';
import { sameButForLocks } from './content.ts';

export interface Versions {
  id: number;
  scenarioId: number;
  originId: number | null;
  createdAt: string;
  planHash: string;
  scenarioHash: string;
}

const MAX_REMEMBERED = 1000;

export class Staleness {
  readonly #db: Database;
  /** Comparing locks takes the documents, which listing the library should not read each time. */
  readonly #verdicts = new Map<string, boolean>();

  constructor(db: Database) {
    this.#db = db;
  }

  isStale(versions: Versions): boolean {
    const { id, createdAt, planHash, scenarioHash } = versions;
    if (planHash === scenarioHash) return false;
    if (!sameButForLocks(planHash, scenarioHash)) return true;
    if (this.#verdicts.size > MAX_REMEMBERED) this.#verdicts.clear();
    // After a restore, an id may stand for another plan.
    const key = `${id} ${createdAt} ${scenarioHash}`;
    const stale = this.#verdicts.get(key) ?? !this.#suitsLocks(versions);
    this.#verdicts.set(key, stale);
    return stale;
  }

  /** The bound of a designed plan, if it holds for the scenario of `hash`: the same one, with the same locks or more. */
  boundFor(designedId: number, hash: string, locked: Locks): number | null {
    const [planHash, bound] = this.#read(
      `SELECT json_array(coalesce(design_hash, content_hash), document -> 'lowerBound')
       FROM plans LEFT JOIN design_hashes USING (content_hash) WHERE id = ?`,
      designedId,
    );
    return sameButForLocks(planHash, hash) && includesLocks(locked, this.#locksAtDesign(designedId)) ? bound : null;
  }

  /** It has all that is locked, and its bound does not rest on a lock that has been lifted. */
  #suitsLocks({ id, scenarioId, originId }: Versions): boolean {
    const [locked, design, users] = this.#read(
      "SELECT json_extract(document, '$.locked', '$.design', '$.users') FROM scenarios WHERE id = ?",
      scenarioId,
    );
    const [switches, trunks, access, bound] = this.#read(
      "SELECT json_extract(document, '$.switches', '$.trunks', '$.access', '$.lowerBound') FROM plans WHERE id = ?",
      id,
    );
    if (matchLocks({ locked, design: design ?? {} }, { switches, trunks }).broken.length) return false;
    const [locks, homes] = [locksOf({ locked, users }), homeNodes({ switches, access })];
    if (locks?.pins?.some(([user, node]) => homes.get(user) !== node)) return false;
    return bound === null || includesLocks(locks, this.#locksAtDesign(originId ?? id));
  }

  #locksAtDesign(planId: number): Locks {
    const [locked, users] = this.#read(
      `SELECT json_extract(s.document, '$.locked', '$.users')
       FROM plans p JOIN snapshots s USING (content_hash) WHERE p.id = ?`,
      planId,
    ) ?? [undefined, []];
    return locksOf({ locked, users });
  }

  #read(sql: string, id: number): ReturnType<typeof JSON.parse> {
    return JSON.parse(this.#db.prepare<[number], string | null>(sql).pluck().get(id) ?? 'null');
  }
}
