<script lang="ts">
  import { CircleAlert, TriangleAlert } from '@lucide/svelte';
  import { diagnosticText, type Subject } from '../../../src-main/model/diagnostic.ts';
  import { countOf } from '../../../src-main/support/numbers.ts';
  import { matcher } from '../../components/table.ts';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import { KIND_NAMES, shownId } from '../inspector/details.ts';

  let { open, filter }: { open: OpenScenario; filter: string } = $props();

  const PAGE = 100;
  const MAX_SUBJECTS = 12;

  let shown = $state(PAGE);
  const problems = $derived.by(() => {
    const matches = matcher(filter);
    return open.problems.filter((problem) => matches(diagnosticText(problem)));
  });
  const isSelected = ({ kind, id }: Subject): boolean => open.selection?.kind === kind && open.selection.id === id;
</script>

{#if problems.length}
  <ul aria-label="Problems">
    {#each problems.slice(0, shown) as { severity, message, remedy, ...problem } (message)}
      {@const subjects = problem.subjects?.filter((subject) => open.view.has(subject)) ?? []}
      <li class:selected={subjects.some(isSelected)}>
        {#if severity === 'error'}
          <CircleAlert size={14} color="var(--danger)" aria-label="Error" />
        {:else}
          <TriangleAlert size={14} color="var(--warning)" aria-label="Warning" />
        {/if}
        <div>
          <button onclick={() => open.select(subjects[0] ?? null)}>
            {message} <span class="muted">{remedy}</span>
          </button>
          {#if subjects.length > 1}
            <p>
              {#each subjects.slice(0, MAX_SUBJECTS) as subject, i (i)}
                <button class="link" onclick={() => open.select(subject)}>
                  {KIND_NAMES[subject.kind]}
                  {shownId(subject)}
                </button>
              {/each}
            </p>
          {/if}
        </div>
      </li>
    {/each}
    {#if problems.length > shown}
      <li>
        <button class="link" onclick={() => (shown += PAGE)}>Show more of {countOf(problems.length, 'problem')}</button>
      </li>
    {/if}
  </ul>
{:else if open.problems.length}
  <p class="empty">Nothing matches “{filter}”. Change or clear the filter.</p>
{:else}
  <p class="empty">
    No problems. {open.view.plan ? 'The plan keeps every rule and is ready to export.' : 'Press Design to make a plan.'}
  </p>
{/if}

<style>
  ul {
    height: 100%;
    overflow-y: auto;
  }
  li {
    display: flex;
    gap: 8px;
    padding: 6px 14px;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  li:hover {
    background: var(--hover);
  }
  li.selected {
    background: var(--accent-soft);
  }
  li > :global(svg) {
    margin-top: 2px;
  }
  li p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
    margin-top: 2px;
  }
</style>
