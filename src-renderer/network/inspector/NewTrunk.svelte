<!-- Adds a trunk from one switch to another, which is `to` or else is chosen here. -->
<script lang="ts">
  import { Plus } from '@lucide/svelte';
  import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
  import Form from './Form.svelte';
  import { choice, idOptions, type Field, type Option } from './form.ts';
  import { PlanEditor } from './plan-editor.svelte.ts';
  import { switchOptions } from './plan-forms.ts';

  let { open, from, to }: { open: OpenScenario; from: string; to?: string } = $props();

  const { view } = $derived(open);
  const others = $derived(switchOptions(view, ({ id }) => id !== from));
  const rates = $derived(idOptions(view.scenario.rates));
  const chosen = $state({ To: '', Rate: '' });

  const among = (options: Option[], ...wanted: (string | undefined)[]): string =>
    wanted.find((id) => options.some(({ value }) => value === id)) ?? options[0].value;
  const b = $derived(to ?? among(others, chosen.To));
  const rate = $derived(among(rates, chosen.Rate, view.trunksOf(from).at(0)?.rate, 'STM-1'));

  const field = (label: keyof typeof chosen, value: string, options: Option[]): Field =>
    choice(label, value, options, (picked) => {
      chosen[label] = picked;
      return null;
    });
  const run = (): unknown => PlanEditor.of(open).edit('Add trunk', [{ op: 'add-trunk', a: from, b, rate }]);
</script>

{#if others.length && rates.length}
  <Form
    title="New trunk"
    form={{
      fields: [...(to ? [] : [field('To', b, others)]), field('Rate', rate, rates)],
      actions: [{ label: 'Add trunk', icon: Plus, run }],
    }}
  />
{/if}
