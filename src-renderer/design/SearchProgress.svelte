<script lang="ts">
  import type { DesignPoint } from '../../src-main/model/design.ts';
  import LinePlot from '../components/LinePlot.svelte';
  import { costPlot } from './cost-plot.ts';

  interface Props {
    history: DesignPoint[];
    classicCost: number | null;
    allowedSeconds?: number;
  }

  let { history, classicCost, allowedSeconds }: Props = $props();
  const spec = $derived(costPlot(history, classicCost, allowedSeconds));
</script>

{#if spec}
  <section class="inspector-section">
    <h3>Progress of the search</h3>
    <LinePlot {...spec} label="Progress of the search" heightPx={164} lastValues />
  </section>
{/if}
