<script lang="ts">
  import { loadColour } from './load.ts';

  let { load }: { load: number } = $props();

  /** Hatched, since red alone could be taken for a class of load. */
  const OVERLOADED = 'repeating-linear-gradient(120deg, var(--danger) 0 3px, var(--danger-soft) 3px 5px)';
</script>

<span class="track">
  <span style:width="{Math.min(1, load) * 100}%" style:background={load > 1 + 1e-6 ? OVERLOADED : loadColour(load)}
  ></span>
</span>

<style>
  .track {
    display: flex;
    flex: 1;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }
</style>
