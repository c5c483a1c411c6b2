<!-- What the trace does to a queue, beside what each fitted process does to it. -->
<script lang="ts">
  import { Check, TriangleAlert } from '@lucide/svelte';
  import { formatNumber } from '../../../../src-main/support/numbers.ts';
  import { replayLossText, type Replay } from '../../../../src-main/model/queues/fit.ts';

  let { replays }: { replays: Replay[] } = $props();

  const ROWS = [
    ['trace', 'Trace'],
    ['ge', 'GE'],
    ['mmpp', 'MMPP'],
    ['multiscale', 'Multiscale'],
  ] as const;
</script>

{#each replays as replay, n (n)}
  {@const queue = `Load ${replay.load}, room for ${formatNumber(replay.capacity)}`}
  <table class="number fit-table" aria-label={queue}>
    <thead>
      <tr><th scope="col" class="queue">{queue}</th><th scope="col">Mean jobs</th><th scope="col">Loss</th></tr>
    </thead>
    <tbody>
      {#each ROWS as [name, label] (name)}
        {@const parted = name !== 'trace' && replay.parted.includes(name)}
        <tr class:parted>
          <th scope="row">
            {label}
            {#if parted}
              <TriangleAlert size={12} role="img" aria-label="parts from the trace" />
            {:else if name !== 'trace'}
              <Check size={12} role="img" aria-label="follows the trace" />
            {/if}
          </th>
          <td>{Number(replay[name].meanJobs.toPrecision(3))}</td>
          <td>{replayLossText(replay[name].lossProbability, replay)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/each}

<style>
  .queue {
    width: 52%;
    color: var(--text);
    text-align: left;
  }
  th :global(svg) {
    display: inline;
    vertical-align: -2px;
  }
  .parted > * {
    color: var(--warning);
  }
</style>
