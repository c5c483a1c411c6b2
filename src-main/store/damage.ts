/** Finds damage in a library's files. The log's layout is from SQLite's "Database File Format", section 4. */
import { readFileSync, statSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { isCorruption } from './errors.ts';

const LOG_MAGIC = 0x377f0682;
const LOG_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

export const logOf = (file: string): string => `${file}-wal`;

export const bytesOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.size;

/** What is wrong with the database's pages, or null. Throws if not even its schema can be read. */
export function pageDamage(db: Database, check: 'quick_check' | 'integrity_check'): string | null {
  db.prepare('SELECT count(*) FROM sqlite_schema').get();
  // SQLite reads a cut-off last page as if it ended in zeros.
  const pageBytes = db.pragma('page_size', { simple: true }) as number;
  if ((bytesOf(db.name) ?? 0) % pageBytes && !bytesOf(logOf(db.name))) return 'its end is missing';
  try {
    return db.pragma(`${check}(1)`, { simple: true }) === 'ok' ? null : 'some of its pages cannot be read';
  } catch (error) {
    if (!isCorruption(error)) throw error;
    return 'some of its pages cannot be read';
  }
}

function losesCommits(log: Buffer): boolean {
  if (log.length <= LOG_HEADER_BYTES) return false;
  const magic = log.readUInt32BE(0);
  if ((magic & ~1) !== LOG_MAGIC) return true;
  const word = (at: number): number => (magic & 1 ? log.readUInt32BE(at) : log.readUInt32LE(at));
  let [first, second] = [0, 0];
  const sum = (from: number, bytes: number): void => {
    for (let at = from; at < from + bytes; at += 8) {
      first = (first + word(at) + second) >>> 0;
      second = (second + word(at + 4) + first) >>> 0;
    }
  };
  const sumIsAt = (at: number): boolean => first === log.readUInt32BE(at) && second === log.readUInt32BE(at + 4);

  sum(0, 24);
  if (!sumIsAt(24)) return true;
  const [pageBytes, salt] = [log.readUInt32BE(8), log.readBigUInt64BE(16)];
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  let broken = false;
  for (let at = LOG_HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    const current = log.readBigUInt64BE(at + 8) === salt;
    sum(at, 8);
    sum(at + FRAME_HEADER_BYTES, pageBytes);
    broken ||= !current || !sumIsAt(at + 16);
    if (broken && current && log.readUInt32BE(at + 4) > 0) return true;
  }
  return false;
}

/** SQLite drops, without a word, all that follows a bad frame of the write-ahead log. True if that includes a commit. */
export function logIsDamaged(file: string): boolean {
  const look = (): boolean => Boolean(bytesOf(logOf(file))) && losesCommits(readFileSync(logOf(file)));
  // Twice, as another backend may have been in the middle of a frame.
  return look() && look();
}
