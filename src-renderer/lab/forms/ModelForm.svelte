<!-- The form of a queue model of any kind, drawn from its description. It may emit a model that is not valid. -->
<script lang="ts">
  import { InputError } from '../../../src-main/model/diagnostic.ts';
  import '../../components/form.css';
  import { descriptionOf, type Json } from './description.ts';
  import { withField, type Offcuts } from './edits.ts';
  import { checkModel } from './faults.ts';
  import Faults from './Faults.svelte';
  import Fields from './Fields.svelte';
  import { setForm, type Form } from './form.ts';
  import './model-form.css';
  import { rootScope } from './places.ts';
  import { fillsOf } from './trace/fills.ts';
  import TraceFit from './trace/TraceFit.svelte';

  interface Props {
    model: Json;
    onchange: (model: Json) => void;
  }

  let { model: given, onchange }: Props = $props();

  const model = $derived($state.snapshot(given) as Json);
  const kind = $derived(model.model);
  const checked = $derived(checkModel(model));
  const fills = $derived(fillsOf(model));
  /** They belong to the model that was last emitted, and not to one that comes from elsewhere. */
  let kept: { of: string; offcuts: Offcuts } | undefined;

  const form: Form = {
    get model() {
      return model;
    },
    get faults() {
      return checked.faults;
    },
    change(edit) {
      const offcuts: Offcuts = kept?.of === JSON.stringify(model) ? kept.offcuts : new Map();
      try {
        const next = edit(model, offcuts);
        const text = JSON.stringify(next);
        kept = { of: text, offcuts };
        if (next !== model) onchange(JSON.parse(text));
        return null;
      } catch (error) {
        if (error instanceof InputError) return error.message;
        throw error;
      }
    },
    set(path, value) {
      form.change((model, offcuts) => withField(model, path, value, offcuts));
      return null;
    },
  };
  setForm(form);
</script>

<div class="model-form">
  <Faults path={[]} />
  {#key kind}
    {#if fills.length}<TraceFit {fills} />{/if}
    <Fields fields={descriptionOf(model).fields} scope={rootScope(model)} />
  {/key}
  {#each checked.warnings as warning (warning)}<p class="note caution">{warning}</p>{/each}
</div>
