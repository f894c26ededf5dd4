<script setup lang="ts" generic="Name extends string">
import { computed, useId } from 'vue';

const { tabs } = defineProps<{
  label: string;
  /** Each tab's content is the slot of its name. */
  tabs: readonly { readonly value: Name; readonly label: string }[];
}>();
const chosen = defineModel<Name>();

const id = useId();
const shown = computed(() => (tabs.find((tab) => tab.value === chosen.value) ?? tabs[0]).value);

function move(by: number): void {
  const at = tabs.findIndex((tab) => tab.value === shown.value);
  const { value } = tabs[(at + by + tabs.length) % tabs.length];
  chosen.value = value;
  document.getElementById(`${id}-${value}`)?.focus();
}
</script>

<template>
  <div class="tabs">
    <div role="tablist" :aria-label="label" @keydown.left="move(-1)" @keydown.right="move(1)">
      <button
        v-for="tab in tabs"
        :id="`${id}-${tab.value}`"
        :key="tab.value"
        type="button"
        role="tab"
        :aria-selected="tab.value === shown"
        :tabindex="tab.value === shown ? 0 : -1"
        @click="chosen = tab.value"
      >
        {{ tab.label }}
      </button>
    </div>
    <div :key="shown" class="content" role="tabpanel" :aria-labelledby="`${id}-${shown}`">
      <slot :name="shown" />
    </div>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

[role='tablist'] {
  display: flex;
  flex: none;
  padding: 0 6px;
  border-bottom: 1px solid var(--border);
  overflow-x: auto;
}

button {
  padding: 8px 10px 6px;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--muted);
  font-weight: 540;
  white-space: nowrap;
  outline-offset: -2px;
  cursor: pointer;
}

button:hover {
  color: var(--text);
}

button[aria-selected='true'] {
  border-color: var(--accent);
  color: var(--accent);
}

.content {
  display: flex;
  flex: 1;
  min-height: 0;
}

.content > :deep(* + *) {
  border-left: 1px solid var(--border);
}
</style>
