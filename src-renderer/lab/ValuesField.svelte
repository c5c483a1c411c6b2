<!-- A labelled list of numbers. Text that is refused stays in the box, with the reason under it. -->
<script lang="ts">
  import { readValues } from '../../src-main/model/written-numbers.ts';

  interface Props {
    label: string;
    values: number[];
    most: number;
    onchange(values: number[]): void;
  }

  let { label, values, most, onchange }: Props = $props();

  const id = $props.id();
  // Derived, so that a change from elsewhere drops the refusal along with the text.
  let shown = $derived({ text: values.join(', '), refusal: '' });

  function submit(text: string): void {
    try {
      onchange(readValues(text, most));
      shown = { text, refusal: '' };
    } catch (error) {
      shown = { text, refusal: (error as Error).message };
    }
  }
</script>

<div class="form-row">
  <label for={id}>{label}</label>
  <span class="form-box" class:bad={shown.refusal}>
    <input
      {id}
      class="number"
      autocomplete="off"
      bind:value={() => shown.text, (text) => (shown = { ...shown, text })}
      aria-invalid={!!shown.refusal}
      onkeydown={({ key }) => key === 'Escape' && (shown = { text: values.join(', '), refusal: '' })}
      onchange={({ currentTarget }) => submit(currentTarget.value)}
    />
  </span>
  {#if shown.refusal}<p class="fault" role="alert">{shown.refusal}</p>{/if}
</div>
