<script lang="ts">
  import { loadColour } from './load.ts';

  let { load }: { load: number } = $props();
</script>

<span class="track"><span style:width="{Math.min(1, load) * 100}%" style:background={loadColour(load)}></span></span>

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
