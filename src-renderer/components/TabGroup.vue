<script setup lang="ts" generic="Name extends string">
import { computed, useId } from 'vue';

const { tabs } = defineProps<{
  label: string;
  /** Each tab's name, with its label. Its content is the slot of that name. */
  tabs: Readonly<Partial<Record<Name, string>>>;
}>();
const chosen = defineModel<Name>();

const id = useId();
const names = computed(() => Object.keys(tabs) as Name[]);
const shown = computed(() => names.value.find((name) => name === chosen.value) ?? names.value[0]);

function move(by: number): void {
  const next = names.value.at((names.value.indexOf(shown.value) + by) % names.value.length);
  chosen.value = next;
  document.getElementById(`${id}-${next}`)?.focus();
}
</script>

<template>
  <div class="pane">
    <div role="tablist" :aria-label="label" @keydown.left="move(-1)" @keydown.right="move(1)">
      <button
        v-for="name in names"
        :id="`${id}-${name}`"
        :key="name"
        type="button"
        role="tab"
        :aria-selected="name === shown"
        :tabindex="name === shown ? 0 : -1"
        @click="chosen = name"
      >
        {{ tabs[name] }}
      </button>
    </div>
    <div :key="shown" class="content cards" role="tabpanel" :aria-labelledby="`${id}-${shown}`">
      <slot :name="shown" />
    </div>
  </div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  flex: none;
  padding: 0 6px;
  border-bottom: 1px solid var(--border);
  overflow-x: auto;
}

button {
  padding: 8px 10px 6px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 540;
  white-space: nowrap;
  outline-offset: -2px;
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
</style>
