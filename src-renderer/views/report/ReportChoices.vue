<script setup lang="ts">
import { computed } from 'vue';
import { SECTION_NAMES, SECTION_TITLES } from '../../../src-shared/api/report.ts';
import { baseName } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import CheckGroup from '../../components/form/CheckGroup.vue';
import FileButton from '../../components/form/FileButton.vue';
import NumberField from '../../components/form/NumberField.vue';
import type { Options } from '../../components/form/options.ts';
import SegmentedField from '../../components/form/SegmentedField.vue';
import SelectField from '../../components/form/SelectField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useReportForm } from './use-report.ts';

const SECTIONS = SECTION_NAMES.map((value) => ({ value, label: SECTION_TITLES[value] }));
const PAPERS = { a4: 'A4', letter: 'Letter' };

const [form, models, { data, withUnit }] = [useReportForm(), useModels(), useDataset()];
const plans = useAnswer('plans.list', () => data);

const optionsOf = (
  usual: string,
  items: readonly { name: string }[],
): Options<string | undefined> => [
  { value: undefined, label: usual },
  ...items.map(({ name }) => ({ value: name, label: name })),
];
const modelOptions = computed(() => optionsOf('The method that validation chose', models.finished));
const planOptions = computed(() => {
  const saved = plans.reply ?? [];
  return optionsOf(saved.length > 0 ? 'The latest saved plan' : 'A new plan of five sites', saved);
});
</script>

<template>
  <PanelSection title="Cover">
    <TextField v-model="form.title" label="Title" placeholder="Sensor network assessment" />
    <TextField v-model="form.client" label="Client" />
    <div class="columns">
      <TextField v-model="form.author" label="Author" />
      <TextField v-model="form.date" label="Date" placeholder="Today" />
    </div>
    <div v-if="form.logo" class="row">
      <span class="grow truncate">{{ baseName(form.logo) }}</span>
      <AppButton @click="form.logo = undefined">Remove the logo</AppButton>
    </div>
    <FileButton
      v-else
      label="Choose a logo"
      accept=".png,.jpg,.jpeg,.svg"
      @choose="form.logo = $event[0]"
    />
  </PanelSection>

  <PanelSection title="Sections">
    <CheckGroup v-model="form.sections" label="Sections" hide-label :options="SECTIONS" />
    <SegmentedField v-model="form.paper" label="Paper" :options="PAPERS" />
  </PanelSection>

  <PanelSection title="Maps and plan">
    <SelectField v-model="form.model" label="Model" :options="modelOptions" />
    <div class="columns">
      <TextField v-model="form.from" type="date" label="Mean from" />
      <TextField v-model="form.to" type="date" label="To" />
    </div>
    <NumberField
      v-model="form.limit"
      :label="withUnit('Limit')"
      help="One map shows the chance of exceeding it."
      placeholder="Chosen from the readings"
      optional
    />
    <SelectField v-model="form.plan" label="Plan" :options="planOptions" />
  </PanelSection>
</template>
