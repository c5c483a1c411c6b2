<!-- The scenario's locks as a whole. -->
<script lang="ts">
  import { Lock, LockOpen } from '@lucide/svelte';
  import { allEquipment } from '../../../src-main/editing/locking.ts';
  import { isPinnedByLock } from '../../../src-main/model/locks.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { equipmentText } from './details.ts';
  import Form from './Form.svelte';
  import { PlanEditor } from './plan-editor.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const editor = $derived(PlanEditor.of(open));
  const { locked, users } = $derived(open.scenario);
  const free = $derived(allEquipment(open.view.built).filter((subject) => !open.view.isLocked(subject)));
  const loose = $derived(users.some(({ id, switchAt }) => switchAt === undefined && open.view.accessLine(id)));
  const pinned = $derived(users.some(isPinnedByLock));
  const actions = $derived([
    ...(free.length || loose ? [{ label: 'Lock the whole plan', icon: Lock, run: () => editor.lockAll() }] : []),
    ...(locked || pinned ? [{ label: 'Unlock all', icon: LockOpen, run: () => editor.unlockAll() }] : []),
  ]);
</script>

<Form title="Locks" aside={locked ? equipmentText(locked) : 'None'} form={{ fields: [], actions }}>
  Design keeps what is locked, and plans the rest around it.
</Form>
