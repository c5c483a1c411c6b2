<!-- The selected cell: its plan in a line, or why it has none, and the way into the library. -->
<script lang="ts">
  import { gapText } from '../../../src-main/model/bound.ts';
  import { formatShare } from '../../../src-main/model/failures.ts';
  import { countOf, formatNumber } from '../../../src-main/support/numbers.ts';
  import type { DesignResult, SweepCell, SweepSummary } from '../../../src-main/model/sweeps/sweep.ts';
  import { designNote } from '../../../src-main/wording/sweep.ts';
  import { inputsText } from '../../../src-main/model/sweeps/values.ts';
  import { formatCost } from '../../components/units.ts';
  import { library } from '../../state/library.svelte.ts';
  import { sweepApi } from './sweep-api.ts';

  let { sweep, cell, place }: { sweep: SweepSummary; cell: SweepCell; place: number } = $props();

  const designs = $derived(cell.peak ? [cell, cell.peak] : [cell]);

  function figures({ status, measures, caveats }: DesignResult): string {
    if (!measures) return status === 'stopped' ? `Not designed${sweep.progress ? ' yet' : ''}.` : '';
    const { cost, lowerBound, switches, trunks, worstFailureShare, downMinutesPerYear } = measures;
    const parts = [
      formatCost(cost),
      !caveats && gapText(cost, lowerBound),
      countOf(switches ?? 0, 'switch', 'switches'),
      countOf(trunks ?? 0, 'trunk'),
      worstFailureShare != null && `worst failure loses ${formatShare(worstFailureShare)}`,
      downMinutesPerYear != null && `down ${formatNumber(downMinutesPerYear, 1)} min a year`,
    ];
    return parts.filter(Boolean).join(' · ');
  }

  function note(design: DesignResult): string {
    const { borrowed } = design;
    const own = borrowed && (borrowed.ownCost === null ? 'found none' : `cost ${formatCost(borrowed.ownCost)}`);
    return `${designNote(sweep, design)}${own ? ` Its own design ${own}.` : ''}`;
  }
</script>

<section aria-label="Selected cell">
  <h3>{inputsText(sweep.axes, cell.inputs)}</h3>
  {#each designs as design, n (n)}
    <div class="design">
      {#if cell.peak}<span class="allocation muted">{n ? 'Peak' : 'Effective'}</span>{/if}
      <div class="words">
        <p>{figures(design)}</p>
        <p class:muted={design.measures}>{note(design)}</p>
      </div>
      <button
        class="button"
        onclick={() => library.addFrom('Open cell as scenario', () => sweepApi.openCell(sweep.id, place, n > 0))}
      >
        Open as scenario
      </button>
    </div>
  {/each}
</section>

<style>
  section {
    flex: none;
    min-height: 84px;
    max-height: 40%;
    padding: 8px 14px 10px;
    overflow-y: auto;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .design {
    display: flex;
    gap: 12px;
    min-height: 36px;
    margin-top: 3px;
  }
  .allocation {
    flex: none;
    width: 52px;
  }
  .words {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
