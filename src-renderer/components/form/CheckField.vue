<script setup lang="ts">
import HelpTip from '../HelpTip.vue';
import type { FieldProps } from './FormField.vue';

defineProps<Omit<FieldProps, 'hideLabel'>>();
const isChecked = defineModel<boolean>({ required: true });
</script>

<template>
  <div>
    <div class="check row">
      <label class="row" :class="{ muted: disabled }">
        <input v-model="isChecked" type="checkbox" :disabled />
        {{ label }}
      </label>
      <HelpTip v-if="help" :text="help" />
    </div>
    <p v-if="hint" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.check {
  gap: 3px;
}

input {
  flex: none;
  width: 14px;
  height: 14px;
  margin: 0;
}

p {
  margin-left: 22px;
}
</style>
