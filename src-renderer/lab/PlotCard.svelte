<!-- A titled plot, with the choice of its scales and its export. -->
<script lang="ts">
  import { Download } from '@lucide/svelte';
  import { fileNameOf } from '../../src-main/support/file-names.ts';
  import LinePlot from '../components/LinePlot.svelte';
  import { plotFile } from '../components/plot-file.ts';
  import { saveFile } from '../state/api.ts';
  import { lab } from './lab.svelte.ts';
  import type { TitledPlot } from './plots.ts';

  let { plot, heightPx = 220 }: { plot: TitledPlot; heightPx?: number } = $props();

  const chosen = $state<{ x?: boolean; y?: boolean }>({});
  const spec = $derived({
    series: plot.series,
    target: plot.target,
    x: { ...plot.x, log: chosen.x ?? plot.x.log },
    y: { ...plot.y, log: chosen.y ?? plot.y.log },
  });

  function download(): void {
    const study = lab.current?.name ?? '';
    saveFile(fileNameOf(`${study} ${plot.title}`, '.svg'), plotFile(plot.title, study, spec));
  }
</script>

<section aria-label={plot.title}>
  <header>
    <h3 class="clip">{plot.title}</h3>
    {#each ['x', 'y'] as const as name (name)}
      <button class="segment" aria-pressed={!!spec[name].log} onclick={() => (chosen[name] = !spec[name].log)}>
        Log {name}
      </button>
    {/each}
    <button class="segment" title="Save this plot as SVG" onclick={download}><Download size={12} />SVG</button>
  </header>
  <LinePlot {...spec} label={plot.title} {heightPx} />
</section>

<style>
  section {
    min-width: 0;
    padding: 6px 12px 8px;
    border: 1px solid var(--border);
    border-radius: 8px;
  }
  header {
    display: flex;
    align-items: center;
    margin: 0 -6px 4px 0;
  }
  h3 {
    margin-right: auto;
  }
  button {
    padding: 0 6px;
    font-size: 11px;
  }
</style>
