/** Turns the failures of SQLite and the disk into words that say what to do. */
import { statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../model/diagnostic.ts';

export type StorageFault = 'full' | 'read-only' | 'busy' | 'damaged' | 'newer' | 'foreign' | 'disk';

export class StorageError extends InputError {
  readonly fault: StorageFault;

  constructor(fault: StorageFault, message: string) {
    super(message);
    this.fault = fault;
  }
}

/** With less than this free, a failure of any other name is taken for a full disk. */
const NEARLY_FULL_BYTES = 64 * 1024;

const UNREADABLE = 'a stored document cannot be read';

const FAULTS: [RegExp, StorageFault][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'full'],
  [/^(SQLITE_(READONLY|CANTOPEN|PERM)|EROFS|EACCES|EPERM)/, 'read-only'],
  [/^SQLITE_(BUSY|LOCKED)/, 'busy'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'damaged'],
  [/^(SQLITE_IOERR|EIO)/, 'disk'],
];

function nearlyFull(folder: string): boolean {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    return blocks > 0 && bavail * bsize < NEARLY_FULL_BYTES;
  } catch {
    return false;
  }
}

export const isCorruption = (error: unknown): boolean =>
  /^SQLITE_CORRUPT/.test((error as NodeJS.ErrnoException).code ?? '');

export function damaged(file: string, cause: string): StorageError {
  return new StorageError(
    'damaged',
    `The library ${file} is damaged (${cause}). To go back to a backup, run: trunkline restore --data "${dirname(file)}"`,
  );
}

/** `file` is the one that was being read or written. An error that is not about storage comes back as it is. */
export function explained(error: unknown, file: string): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  const folder = dirname(file);
  const named = FAULTS.find(([codes]) => codes.test(code ?? ''))?.[1];
  if (code === 'SQLITE_ERROR' && message === 'malformed JSON') return damaged(file, UNREADABLE);
  if (!named) return error as Error;
  const fault = (named === 'disk' || code === 'SQLITE_CANTOPEN') && nearlyFull(folder) ? 'full' : named;
  switch (fault) {
    case 'full':
      return new StorageError(fault, `The disk that holds ${folder} is full. Free some space; what was saved is safe.`);
    case 'read-only':
      return new StorageError(
        fault,
        `${folder} or a file in it is read-only. Allow writing there, or copy the folder elsewhere and start with --data.`,
      );
    case 'busy':
      return new StorageError(fault, `Another program is holding ${file}. Try again, or close that program.`);
    case 'damaged':
      return damaged(file, message);
    default:
      return new StorageError(fault, `The disk failed on ${file} (${message}). Check the drive and its connection.`);
  }
}

/** Damage inside a text escapes SQLite's own checks, and shows here. */
export function parseStored(text: string): ReturnType<typeof JSON.parse> {
  try {
    return JSON.parse(text);
  } catch {
    throw Object.assign(new Error(UNREADABLE), { code: 'SQLITE_CORRUPT' });
  }
}

export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
}

/** The request was made on a view of things that no longer holds. Nothing was changed. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
}
