<!-- A list of streams, servers, levels, states or segments, each in a card. -->
<script lang="ts">
  import { Plus, Trash2 } from '@lucide/svelte';
  import { formatNumber } from '../../../src-main/support/numbers.ts';
  import ChoiceField from '../../components/ChoiceField.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import { entryName, type ListField } from './description.ts';
  import { withLength, withoutEntry } from './edits.ts';
  import Faults from './Faults.svelte';
  import Fields from './Fields.svelte';
  import Fold from './Fold.svelte';
  import { getForm } from './form.ts';
  import { dotted, listIn, objectIn, valueAt } from './paths.ts';
  import Picker from './Picker.svelte';
  import { entryFields, scopeIn, variantOf, type Place } from './places.ts';

  let { place }: { place: Place<ListField> } = $props();

  const MAX_TOGETHER = 8;
  /** With more phases, only the first card starts open. */
  const FEW_PHASES = 8;
  const form = getForm();
  const { field, path, value, scope } = $derived(place);
  const length = $derived(listIn(value).length);
  const elsewhere = $derived(
    !scope.path.length && listIn(form.model.modulators).some((part) => listIn(valueAt(part, [field.key])).length),
  );
  let picked = $state(0);
  const index = $derived(Math.min(picked, length - 1));
  const faulty = $derived(
    new Set(
      form.faults
        .filter((fault) => fault.path.startsWith(`${dotted(path)}.`))
        .map((fault) => Number(fault.path.split('.')[path.length])),
    ),
  );
  const firstFaulty = $derived([...faulty].at(0));

  $effect(() => {
    if (firstFaulty !== undefined) picked = firstFaulty;
  });

  function add(): void {
    picked = length;
    form.change((model) => withLength(model, place, length + 1));
  }

  function choose(n: number, variant: number): null {
    const { variants = [] } = field;
    const shared = Object.entries(objectIn(listIn(value)[n])).filter(
      ([key]) => !variants.some(([, own]) => key in own),
    );
    return form.set([...path, n], { ...Object.fromEntries(shared), ...variants[variant][1] });
  }

  function remove(n: number): void {
    form.change((model, offcuts) => {
      // They go by position, and the entries move up.
      offcuts.clear();
      return withoutEntry(model, place, n);
    });
  }
</script>

<Fold
  title={field.label}
  paths={[path]}
  summary={length ? formatNumber(length) : elsewhere ? 'see Independent processes' : 'none'}
>
  {#if field.hint}<p class="note muted">{field.hint}</p>{/if}
  <Faults {path} />
  {#if length > MAX_TOGETHER}
    <Picker
      bind:index={() => index, (n) => (picked = n)}
      {length}
      from={field.from}
      nameOf={(n) => entryName(field, n) + (faulty.has(n) ? ' (fault)' : '')}
    />
  {/if}
  {#each length > MAX_TOGETHER ? [index] : listIn(value).keys() as n (n)}
    <Fold card title={entryName(field, n)} paths={[[...path, n]]} folded={scope.phases > FEW_PHASES && n !== index}>
      {#snippet tools()}
        <IconButton
          icon={Trash2}
          label="Remove {field.noun} {n + field.from}"
          disabled={field.needed && length === 1}
          onclick={() => remove(n)}
        />
      {/snippet}
      {#if field.variants}
        <ChoiceField
          label="Kind"
          value={variantOf(field, listIn(value)[n])}
          options={field.variants.map(([label], v) => [v, label] as const)}
          onchange={(variant) => choose(n, variant)}
        />
      {/if}
      <Fields fields={entryFields(field, listIn(value)[n])} scope={scopeIn(place, n)} />
    </Fold>
  {/each}
  <button type="button" class="link add" onclick={add}><Plus size={13} />Add {field.noun}</button>
</Fold>
