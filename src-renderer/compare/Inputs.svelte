<script lang="ts">
  import { INPUT_GROUP_TITLES } from '../../src-main/wording/comparison.ts';
  import type { Comparison } from '../../src-main/model/comparison.ts';
  import ShortName from '../components/ShortName.svelte';

  let { comparison }: { comparison: Comparison } = $props();

  const FOLDED = 5;
  const others = $derived(comparison.plans.slice(1));
  let unfolded = $state<Record<number, boolean>>({});
</script>

<section aria-label="Inputs that differ">
  <h2>Inputs that differ from the baseline</h2>
  <div class="grid" class:named={others.length > 1}>
    {#each others as { name, inputs }, n (n)}
      {@const shown = unfolded[n] || inputs.length <= FOLDED + 1 ? inputs : inputs.slice(0, FOLDED)}
      <div class="plan">
        {#if others.length > 1}<h3><ShortName {name} /></h3>{/if}
        <dl>
          {#each shown as { group, label, change }, i (i)}
            <dt class="muted" title={INPUT_GROUP_TITLES[group]}>{label}</dt>
            <dd>{change}</dd>
          {:else}
            <dd class="whole muted">The inputs are the same.</dd>
          {/each}
          {#if shown.length < inputs.length}
            <dd class="whole">
              <button class="link" onclick={() => (unfolded[n] = true)}>Show {inputs.length - FOLDED} more</button>
            </dd>
          {/if}
        </dl>
      </div>
    {/each}
  </div>
</section>

<style>
  .grid {
    display: grid;
    grid-template-columns: fit-content(45%) 1fr;
    gap: 6px 16px;
    margin-top: 6px;
    overflow-wrap: anywhere;
  }
  .named {
    grid-template-columns: fit-content(28%) fit-content(32%) 1fr;
  }
  .plan,
  dl {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    row-gap: 2px;
  }
  .named dl {
    grid-column-start: 2;
  }
  h3 {
    min-width: 0;
    font-weight: 400;
  }
  .whole {
    grid-column: 1 / -1;
  }
</style>
