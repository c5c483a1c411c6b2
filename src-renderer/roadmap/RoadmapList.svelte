<!-- A scenario's stored roadmaps, newest first. -->
<script lang="ts">
  import { Trash2 } from '@lucide/svelte';
  import type { RoadmapRecord } from '../../src-main/model/roadmap.ts';
  import { formatNumber } from '../../src-main/support/numbers.ts';
  import { roadmapTitle } from '../../src-main/wording/roadmap.ts';
  import IconButton from '../components/IconButton.svelte';
  import { formatMoment } from '../components/units.ts';
  import { call } from '../state/api.ts';
  import { undoHistory } from '../state/history.svelte.ts';
  import type { OpenScenario } from '../state/open-scenario.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';

  interface Props {
    open: OpenScenario;
    records: RoadmapRecord[];
    currentId?: number;
    onpick(id: number): void;
  }

  let { open, records, currentId, onpick }: Props = $props();

  async function remove(id: number): Promise<void> {
    const [scenario, path] = [open, `roadmaps/${id}`];
    const redo = async (): Promise<void> => void (await call('DELETE', path));
    const undo = async (): Promise<void> => void (await call('POST', `${path}/restore`));
    await undoHistory.attempt('The roadmap could not be deleted', async () => {
      await redo();
      scenario.record({ label: 'Delete roadmap', undo, redo });
      const run = (): unknown => toasts.attempt('The roadmap could not be restored', undo);
      toasts.show({ title: 'Deleted the roadmap.', action: { label: 'Undo', run } });
    });
  }
</script>

<ul aria-label="Stored roadmaps">
  {#each records as { id, options, presentValue, createdAt, stale, stopped } (id)}
    <li class:current={id === currentId}>
      <button aria-current={id === currentId} onclick={() => onpick(id)}>
        <span class="clip">{roadmapTitle(options)}</span>
        <small class="muted">
          <span class="clip">{formatNumber(presentValue, 0)} · {formatMoment(createdAt)}</span>
          {#if stale || stopped}<span class="tag">{stale ? 'Stale' : 'Stopped'}</span>{/if}
        </small>
      </button>
      <IconButton icon={Trash2} label="Delete roadmap" onclick={() => remove(id)} />
    </li>
  {/each}
</ul>

<style>
  li,
  small {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  li {
    margin: 0 -8px;
    border-radius: 6px;
  }
  .current {
    background: var(--accent-soft);
  }
  button {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    padding: 4px 0 4px 8px;
  }
  small {
    font-size: 11px;
  }
  .tag {
    padding-block: 0;
  }
</style>
