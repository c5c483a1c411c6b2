<!-- Fields that belong together, as those of one class. An optional group is added and removed as a whole. -->
<script lang="ts">
  import { Plus, Trash2 } from '@lucide/svelte';
  import ChoiceField from '../../components/ChoiceField.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import type { GroupField } from './description.ts';
  import Faults from './Faults.svelte';
  import Fields from './Fields.svelte';
  import Fold from './Fold.svelte';
  import { getForm } from './form.ts';
  import { groupFields, scopeIn, variantOf, type Place } from './places.ts';

  let { place }: { place: Place<GroupField> } = $props();

  const form = getForm();
  const { field, path, value } = $derived(place);
  const name = $derived(field.label.toLowerCase());
  const absent = $derived(!!field.fresh && !value);
  /** What each variant last held, so that trying another loses nothing. */
  const last: unknown[] = [];

  function choose(variant: number): null {
    last[variantOf(field, value)] = value;
    return form.set(path, last[variant] ?? field.variants?.[variant][1]);
  }
</script>

<Fold title={field.label} paths={[path]} summary={absent ? 'none' : undefined}>
  {#snippet tools()}
    {#if field.fresh && value}
      <IconButton icon={Trash2} label="Remove {name}" onclick={() => form.set(path, undefined)} />
    {/if}
  {/snippet}
  {#if field.hint}<p class="note muted">{field.hint}</p>{/if}
  <Faults {path} />
  {#if absent}
    <button type="button" class="link add" onclick={() => form.set(path, field.fresh)}>
      <Plus size={13} />Add {name}
    </button>
  {:else}
    {#if field.variants}
      <ChoiceField
        label="Given as"
        value={variantOf(field, value)}
        options={field.variants.map(([label], n) => [n, label] as const)}
        onchange={choose}
      />
    {/if}
    <Fields fields={groupFields(field, value)} scope={scopeIn(place)} />
  {/if}
</Fold>
