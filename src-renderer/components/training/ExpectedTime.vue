<script setup lang="ts">
import { Clock } from '@lucide/vue';
import { duration } from '../../../src-shared/presentation/words.ts';
import NoteBox from '../NoteBox.vue';

const MOMENT_SECONDS = 10;

defineProps<{ seconds?: number; failure: string | null }>();
</script>

<template>
  <NoteBox v-if="failure" tone="danger">{{ failure }}</NoteBox>
  <p v-else class="row muted small">
    <Clock :size="14" aria-hidden="true" />
    <template v-if="seconds === undefined">Working out how long it takes</template>
    <template v-else-if="seconds < MOMENT_SECONDS">Takes a few seconds</template>
    <template v-else>Takes about {{ duration(Number(seconds.toPrecision(2))) }}</template>
  </p>
</template>
