<!-- The scenario's locks as a whole. -->
<script lang="ts">
  import { Lock, LockOpen } from '@lucide/svelte';
  import { allEquipment } from '../../../src-main/editing/locking.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { equipmentText } from './details.ts';
  import Form from './Form.svelte';
  import { PlanEditor } from './plan-editor.svelte.ts';

  let { open }: { open: OpenScenario } = $props();

  const editor = $derived(PlanEditor.of(open));
  const { locked } = $derived(open.scenario);
  const free = $derived(allEquipment(open.view.built).filter((subject) => !open.view.isLocked(subject)));
  const actions = $derived([
    ...(free.length ? [{ label: 'Lock the whole plan', icon: Lock, run: () => editor.setLocked(free, true) }] : []),
    ...(locked ? [{ label: 'Unlock all', icon: LockOpen, run: () => editor.unlockAll() }] : []),
  ]);
</script>

<Form title="Locks" aside={locked ? equipmentText(locked) : 'None'} form={{ fields: [], actions }}>
  Design keeps what is locked, and plans the rest around it.
</Form>
