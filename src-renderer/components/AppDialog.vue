<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';
import { provideArrivingFiles } from './form/arriving-files.ts';

defineProps<{
  title: string;
  wide?: boolean;
  /** The label of the button that submits. */
  action: string;
  danger?: boolean;
  disabled?: boolean;
}>();
const emit = defineEmits<{ close: []; submit: [] }>();

const id = useId();
const arriving = provideArrivingFiles();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog
    ref="dialog"
    class="floating"
    :class="{ wide }"
    :aria-labelledby="id"
    @close="emit('close')"
  >
    <form @submit.prevent="emit('submit')">
      <h2 :id>{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div class="actions row">
        <slot name="status" />
        <AppButton @click="emit('close')">Cancel</AppButton>
        <AppButton
          type="submit"
          :kind="danger ? 'danger' : 'primary'"
          :disabled="disabled || arriving > 0"
          >{{ action }}</AppButton
        >
      </div>
    </form>
    <AppButton class="close" :icon="X" label="Close" @click="dialog?.close()" />
  </dialog>
</template>

<style scoped>
dialog {
  width: 420px;
  padding: 0;
  border-radius: 10px;
}

dialog.wide {
  width: 640px;
}

dialog::backdrop {
  background: rgb(10 16 22 / 45%);
}

form {
  display: flex;
  flex-direction: column;
  max-height: 86vh;
}

h2 {
  padding: 16px 52px 8px 18px;
  font-size: 15px;
  overflow-wrap: anywhere;
}

.body {
  padding: 4px 18px 18px;
  overflow-y: auto;
}

.actions {
  justify-content: flex-end;
  padding: 12px 18px;
  border-top: 1px solid var(--border);
}

.close {
  position: absolute;
  top: 11px;
  right: 11px;
}
</style>
