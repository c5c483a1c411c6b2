<script lang="ts">
  import type { QueueFailure } from '../../src-main/model/queues/result.ts';
  import { STATUS_WORDS } from '../../src-main/wording/study.ts';

  let { failure }: { failure: QueueFailure } = $props();
</script>

<p class="lab-notice" class:danger={failure.status !== 'unstable'} role="alert">
  <strong>{STATUS_WORDS[failure.status]}.</strong>
  {failure.message}
</p>
