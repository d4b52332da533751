<script lang="ts">
  import 'binary-inspector';
  import type { ByteRange } from 'binary-inspector';

  let files = $state<FileList>();
  let shown = $state(true);
  let range = $state<ByteRange | null>(null);
</script>

<p>
  <input type="file" aria-label="File" bind:files />
  <button onclick={() => (shown = !shown)}>{shown ? 'Hide' : 'Show'}</button>
  <output>{range ? `${range.length} bytes at ${range.offset}` : 'Nothing is selected'}</output>
</p>
{#if shown}
  <binary-inspector
    source={files?.[0]}
    bytesPerRow={8}
    onselection-change={(event) => (range = event.selection)}
  ></binary-inspector>
{/if}
