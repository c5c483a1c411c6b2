<!-- A scenario's stored sweeps, newest first, and those that were deleted. -->
<script lang="ts">
  import { ArchiveRestore, LoaderCircle, Trash2 } from '@lucide/svelte';
  import type { SweepSummary } from '../../../src-main/model/sweeps/sweep.ts';
  import { sweepTitle } from '../../../src-main/wording/sweep.ts';
  import IconButton from '../../components/IconButton.svelte';
  import { formatMoment } from '../../components/units.ts';
  import { undoHistory } from '../../state/history.svelte.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { toasts } from '../../state/toasts.svelte.ts';
  import { sweepApi } from './sweep-api.ts';

  interface Props {
    open: OpenScenario;
    sweeps: SweepSummary[];
    currentId?: number;
    onpick(sweep: SweepSummary): void;
  }

  let { open, sweeps, currentId, onpick }: Props = $props();

  const { kept = [], deleted = [] } = $derived(
    Object.groupBy(sweeps, ({ deletedAt }) => (deletedAt ? 'deleted' : 'kept')),
  );

  const restore = (id: number): Promise<unknown> =>
    toasts.attempt('The sweep could not be restored', () => sweepApi.restore(id));

  async function remove({ id }: SweepSummary): Promise<void> {
    const scenario = open;
    const redo = async (): Promise<void> => void (await sweepApi.delete(id));
    await undoHistory.attempt('The sweep could not be deleted', async () => {
      await redo();
      scenario.record({ label: 'Delete sweep', undo: async () => void (await sweepApi.restore(id)), redo });
      toasts.show({ title: 'Deleted the sweep.', action: { label: 'Undo', run: () => restore(id) } });
    });
  }
</script>

{#snippet words(sweep: SweepSummary)}
  <span class="title">{sweepTitle(sweep, sweep.measure)}</span>
  <span class="muted facts">
    <span class="clip">
      {sweep.axes.map(({ values }) => values.length).join(' × ')} cells · {formatMoment(sweep.createdAt)}
    </span>
    {#if sweep.progress}<LoaderCircle size={12} class="spin" aria-label="Running" />
    {:else if sweep.stale}<span class="tag">Stale</span>
    {:else if sweep.status === 'stopped'}<span class="tag">Stopped</span>{/if}
  </span>
{/snippet}

<ul aria-label="Stored sweeps">
  {#each kept as sweep (sweep.id)}
    <li class:current={sweep.id === currentId}>
      <button class="entry" aria-current={sweep.id === currentId} onclick={() => onpick(sweep)}>
        {@render words(sweep)}
      </button>
      <IconButton icon={Trash2} label="Delete sweep" onclick={() => remove(sweep)} />
    </li>
  {/each}
</ul>
{#if deleted.length}
  <details>
    <summary class="muted">Deleted ({deleted.length})</summary>
    <ul aria-label="Deleted sweeps">
      {#each deleted as sweep (sweep.id)}
        <li>
          <div class="entry">{@render words(sweep)}</div>
          <IconButton icon={ArchiveRestore} label="Restore sweep" onclick={() => restore(sweep.id)} />
        </li>
      {/each}
    </ul>
  </details>
{/if}

<style>
  li {
    display: flex;
    align-items: center;
    margin: 0 -8px;
    border-radius: 6px;
  }
  li:hover {
    background: var(--hover);
  }
  li.current {
    background: var(--accent-soft);
  }
  .entry {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    padding: 4px 0 4px 8px;
    border-radius: 6px;
  }
  .title {
    overflow-wrap: anywhere;
  }
  .facts {
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 11px;
  }
  .tag {
    padding-block: 0;
  }
  summary {
    margin: 6px 0 2px;
  }
</style>
