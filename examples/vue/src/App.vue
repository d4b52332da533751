<script setup lang="ts">
import 'binary-inspector';
import type { ByteRange } from 'binary-inspector';
import { ref, shallowRef } from 'vue';

const file = shallowRef<File>();
const shown = ref(true);
const range = shallowRef<ByteRange | null>(null);

function pick(event: Event) {
  file.value = (event.target as HTMLInputElement).files?.[0];
}
</script>

<template>
  <p>
    <input type="file" aria-label="File" @change="pick" />
    <button @click="shown = !shown">{{ shown ? 'Hide' : 'Show' }}</button>
    <output>{{ range ? `${range.length} bytes at ${range.offset}` : 'Nothing is selected' }}</output>
  </p>
  <binary-inspector
    v-if="shown"
    :source="file"
    :bytesPerRow="8"
    @selection-change="range = $event.selection"
  />
</template>
