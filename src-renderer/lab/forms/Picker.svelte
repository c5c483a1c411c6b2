<!-- Chooses the one that is shown, of entries too many to show together. -->
<script lang="ts">
  import ChoiceField from '../../components/ChoiceField.svelte';
  import FigureField from '../../components/FigureField.svelte';

  interface Props {
    index: number;
    length: number;
    /** The number of the first. */
    from: number;
    nameOf(index: number): string;
  }

  let { index = $bindable(), length, from, nameOf }: Props = $props();

  const MAX_LISTED = 2000;
</script>

{#if length <= MAX_LISTED}
  <ChoiceField label="Show" bind:value={index} options={Array.from({ length }, (_, n) => [n, nameOf(n)] as const)} />
{:else}
  <FigureField
    label="Show number"
    range={{ least: from, most: length - 1 + from, whole: true }}
    bind:value={() => index + from, (number = from) => (index = number - from)}
  />
{/if}
