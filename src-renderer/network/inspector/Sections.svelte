<script lang="ts">
  import type { Subject } from '../../../src-main/model/diagnostic.ts';
  import { formatNumber } from '../../../src-main/support/numbers.ts';
  import LoadBar from '../../components/LoadBar.svelte';
  import type { Section } from './details.ts';

  let { sections, onselect }: { sections: Section[]; onselect?: (subject: Subject) => void } = $props();

  const [FIRST_ROWS, MORE_ROWS] = [12, 200];
  let shown = $state<Record<number, number>>({});
</script>

{#snippet text(content: string, subject?: Subject)}
  {#if subject}
    <button class="link clip" title={content} onclick={() => onselect?.(subject)}>{content}</button>
  {:else}
    <span class="clip" title={content}>{content}</span>
  {/if}
{/snippet}

{#each sections.filter(({ rows }) => rows.length) as { title, aside, rows }, i (i)}
  {@const count = shown[i] ?? FIRST_ROWS}
  <section class="inspector-section" aria-label={title}>
    {#if title}<h3>{title}<span class="muted">{aside}</span></h3>{/if}
    <dl>
      {#each rows.slice(0, count) as { label, value, subject, valueSubject, load }, row (row)}
        <div>
          <dt class="muted">{@render text(label, subject)}</dt>
          <dd>{@render text(value, valueSubject)}</dd>
          {#if load !== undefined}<dd class="bar"><LoadBar {load} /></dd>{/if}
        </div>
      {/each}
    </dl>
    {#if rows.length > count}
      <button class="more muted" onclick={() => (shown[i] = count + MORE_ROWS)}>
        Show {formatNumber(Math.min(MORE_ROWS, rows.length - count))} more
      </button>
    {/if}
  </section>
{/each}

<style>
  dl > div {
    display: grid;
    grid-template-columns: minmax(56px, 1fr) auto;
    column-gap: 12px;
    padding: 2px 0;
  }
  dt,
  dd {
    display: flex;
    min-width: 0;
  }
  dt :global(.link:not(:hover)) {
    color: var(--text);
  }
  .bar {
    grid-column: 1 / -1;
    margin: 3px 0 4px;
  }
  .more {
    margin-top: 2px;
  }
  .more:hover {
    color: var(--accent);
  }
</style>
