/** How proofs of impossibility name the things they are about. */
import type { Subject } from '../../model/diagnostic.ts';
import { formatNumber, listOf } from '../../model/numbers.ts';
import type { Instance } from '../instance.ts';

export interface Named {
  /** As in `users "A" and "B"`. */
  text: string;
  subjects: Subject[];
}

const LISTS = { user: ['users', 'user'], node: ['nodes', 'node'], link: ['links', 'SDH link'] } as const;

export function named({ scenario }: Instance, kind: keyof typeof LISTS, indices: number[]): Named {
  const [list, noun] = LISTS[kind];
  const ids = indices.map((index) => scenario[list][index].id);
  return {
    text: `${noun}${ids.length === 1 ? '' : 's'} ${listOf(ids.map((id) => `"${id}"`))}`,
    subjects: ids.map((id) => ({ kind, id })),
  };
}

export function mbpsText(mbps: number): string {
  return `${formatNumber(mbps)} Mbit/s`;
}
