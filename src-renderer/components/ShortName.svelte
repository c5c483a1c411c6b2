<!-- A name that is cut short in the middle, since variants of a scenario differ at the end. -->
<script lang="ts">
  let { name }: { name: string } = $props();

  const MAX_KEPT = 10;
  const cut = $derived(name.length > 2 * MAX_KEPT ? name.indexOf(' ', name.length - MAX_KEPT) : -1);
  const [head, tail] = $derived(cut < 0 ? [name, ''] : [name.slice(0, cut), name.slice(cut)]);
</script>

<span class="name" title={name}><span class="clip">{head}</span><span class="tail">{tail}</span></span>

<style>
  .name {
    display: inline-flex;
    min-width: 0;
    max-width: 100%;
  }
  .tail {
    white-space: pre;
  }
</style>
