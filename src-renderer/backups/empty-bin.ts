import { Trash } from '@lucide/svelte';
import type { BinContents } from '../../src-main/api/types.ts';
import { countOf } from '../../src-main/support/numbers.ts';
import type { MenuItem } from '../components/Menu.svelte';
import { call } from '../state/api.ts';
import { question } from './question.svelte.ts';

const WORDS = {
  scenarios: { one: 'scenario', parts: 'plans, sweeps and history' },
  studies: { one: 'study', parts: 'results' },
};

/** Removes only those that are in the bin now: another window may add to it while the question is open. */
export function emptyBinItem(kind: keyof BinContents, bin: { id: number; name: string }[]): MenuItem {
  const { one, parts } = WORDS[kind];
  const single = bin.length === 1;
  const run = (): void =>
    question.ask({
      title: `Delete ${single ? `“${bin[0].name}”` : countOf(bin.length, one, kind)} for good?`,
      text: `${single ? 'Its' : 'Their'} ${parts} go too. This cannot be undone, other than by restoring an earlier backup.`,
      action: 'Delete for good',
      run: () => call('POST', 'library/empty-bin', { [kind]: bin.map(({ id }) => id) }),
    });
  return { label: 'Empty the bin…', detail: `Deletes ${countOf(bin.length, one, kind)} for good`, icon: Trash, run };
}
