<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { ref, useTemplateRef } from 'vue';
import { bridge } from '../../bridge/bridge.ts';
import { useNotices } from '../../stores/notices.ts';
import AppButton from '../AppButton.vue';
import { useArrivingFiles } from './arriving-files.ts';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; accept?: string; multiple?: boolean }>();
/** Paths that the service can read. */
const emit = defineEmits<{ choose: [paths: string[]] }>();

const notices = useNotices();
const input = useTemplateRef('input');
const isBusy = ref(false);
const arriving = useArrivingFiles();

async function handOver(): Promise<void> {
  if (!input.value?.files?.length) return;
  const files = [...input.value.files];
  // Otherwise choosing the same file again would raise no event.
  input.value.value = '';
  isBusy.value = true;
  arriving.value++;
  const paths = await notices.attempt(() => bridge.pathsOf(files));
  isBusy.value = false;
  arriving.value--;
  if (paths) emit('choose', paths);
}
</script>

<template>
  <AppButton :icon="FolderOpen" :disabled="isBusy" v-bind="$attrs" @click="input?.click()">
    {{ label }}
  </AppButton>
  <input ref="input" type="file" hidden :aria-label="label" :accept :multiple @change="handOver" />
</template>
