<!-- Chooses the failure under which loss and delay are evaluated. -->
<script lang="ts">
  import { ChevronDown } from '@lucide/svelte';
  import {
    FAILURE_KINDS,
    FAILURE_KIND_NAMES,
    parseFailedElement,
    type FailureKind,
  } from '../../src-main/model/failures.ts';
  import { riskGroups } from '../../src-main/model/survivability.ts';
  import '../components/form.css';
  import type { NetworkView } from '../state/network-view.ts';
  import type { Appraisal } from './appraisal.svelte.ts';

  let { appraisal, view }: { appraisal: Appraisal; view: NetworkView } = $props();

  const options: Record<FailureKind, [id: string, name: string][]> = $derived({
    link: view.scenario.links.map((link) => [link.id, `${view.linkName(link)} (${link.id})`]),
    risk: [...riskGroups(view.scenario).keys()].map((risk) => [risk, risk]),
    node: view.scenario.nodes.map(({ id }) => [id, `Node ${view.nodeName(id)}`]),
    switch: view.built.switches.map(({ id }) => [id, `Switch ${view.switchName(id)}`]),
  });
  const { failed } = $derived(appraisal);
</script>

<span class="form-box">
  <select
    aria-label="Failure"
    title="Evaluate the plan as it runs during a failure"
    value={failed ? `${failed.kind}:${failed.id}` : ''}
    onchange={({ currentTarget }) => (appraisal.failed = parseFailedElement(currentTarget.value))}
  >
    <option value="">No failure</option>
    {#each FAILURE_KINDS.filter((kind) => options[kind].length) as kind (kind)}
      <optgroup label={FAILURE_KIND_NAMES[kind]}>
        {#each options[kind].toSorted((a, b) => a[1].localeCompare(b[1])) as [id, name] (id)}
          <option value="{kind}:{id}">{name}</option>
        {/each}
      </optgroup>
    {/each}
  </select><ChevronDown size={14} />
</span>

<style>
  .form-box {
    flex: none;
    width: 170px;
    height: 28px;
  }
</style>
