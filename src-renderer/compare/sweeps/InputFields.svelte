<!-- One input of a sweep, and its values. -->
<script lang="ts">
  import { currencyOf, type Scenario } from '../../../src-main/model/scenario.ts';
  import { presentValue, TRAFFIC } from '../../../src-main/model/sweeps/inputs.ts';
  import { unitText } from '../../../src-main/wording/sweep.ts';
  import { valueText } from '../../../src-main/model/sweeps/values.ts';
  import ChoiceField from '../../components/ChoiceField.svelte';
  import { offeredInputs, readInput, suggestedValues, type DraftInput } from './draft.ts';

  const OTHER = '?';

  interface Props {
    label: string;
    scenario: Scenario;
    draft: DraftInput;
    optional?: boolean;
  }

  let { label, scenario, draft = $bindable(), optional }: Props = $props();

  const id = $props.id();
  const options = $derived<[string, string][]>([
    ...(optional ? [['', 'Nothing else'] as [string, string]] : []),
    ...offeredInputs(scenario),
    [OTHER, 'Another value…'],
  ]);
  const { input, refusal } = $derived(readInput(scenario, draft));
  const present = $derived(input && presentValue(scenario, input));

  function pick(path: string): void {
    const typed = path === OTHER;
    draft = { path: typed ? '' : path, typed, values: typed || !path ? '' : suggestedValues(scenario, path) };
  }
</script>

<fieldset aria-label={label}>
  <ChoiceField {label} {options} bind:value={() => (draft.typed ? OTHER : draft.path), pick} />
  {#if draft.typed}
    <div class="form-row">
      <label for="{id}-path">Path</label>
      <span class="form-box" class:bad={draft.path && !input}>
        <input
          id="{id}-path"
          autocomplete="off"
          spellcheck="false"
          aria-describedby="{id}-note"
          bind:value={draft.path}
        />
      </span>
    </div>
  {/if}
  {#if draft.path || draft.typed}
    <div class="form-row">
      <label for={id}>Values</label>
      <span class="form-box" class:bad={input && draft.values && refusal}>
        <input
          {id}
          class="number"
          autocomplete="off"
          spellcheck="false"
          aria-invalid={!!refusal}
          aria-describedby="{id}-note"
          bind:value={draft.values}
        />
      </span>
      {#if refusal}
        <p id="{id}-note" class={(input ? draft.values : draft.path) ? 'fault' : 'muted'}>{refusal}</p>
      {:else if input?.path === TRAFFIC}
        <p id="{id}-note" class="muted present">Times the present traffic</p>
      {:else if present !== undefined}
        <p id="{id}-note" class="muted present">
          Now {valueText(present)}
          {unitText(input?.unit, currencyOf(scenario))}
        </p>
      {/if}
    </div>
  {/if}
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .form-box input {
    text-align: left;
  }
  .form-row > .present {
    grid-column: 2;
    margin: 0 0 0 9px;
  }
</style>
