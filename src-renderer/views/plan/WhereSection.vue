<script setup lang="ts">
import { computed, markRaw, toRef } from 'vue';
import { counted, percent } from '../../../src-shared/presentation/words.ts';
import { bridge } from '../../bridge/bridge.ts';
import NumberField from '../../components/form/NumberField.vue';
import SliderField from '../../components/form/SliderField.vue';
import PanelSection from '../../components/PanelSection.vue';
import AreaRow from '../../components/study/AreaRow.vue';
import PeriodFields from '../../components/study/PeriodFields.vue';
import SourceRow from '../../components/study/SourceRow.vue';
import { areaFilesText, finestCell } from '../../composables/positions.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useNotices } from '../../stores/notices.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

const [choices, datasets, notices] = [useChoices(), useDatasets(), useNotices()];
const [{ data, summary, isSurvey, hasLines }, study] = [useDataset(), useStudy()];
const form = toRef(choices, 'form');
const isAdding = computed(() => form.value.size !== 'retire');

/** What each input holds, or what stands in for it. */
const states = computed(() => {
  const [{ candidates, grid }, { area, weights }] = [form.value, study];
  const { hasRoads, places = [] } = datasets.layout.reply ?? {};
  const isOnRoads = hasRoads && grid === null;
  const isLedByCandidates = candidates && !area && !isOnRoads && isAdding.value;
  const usual = {
    area: isOnRoads ? 'The whole road network' : 'Around the sensors',
    candidates: hasLines.value
      ? 'Every stretch of road'
      : isOnRoads
        ? `${counted(places.length, 'node')} without a sensor`
        : 'A grid over the area',
    weights: hasLines.value
      ? 'The roads, by length'
      : isLedByCandidates
        ? 'Candidates and around'
        : 'Everywhere alike',
  };
  return {
    area: usual.area,
    candidates: candidates ? counted(candidates.length, 'site') : usual.candidates,
    weights: weights ? counted(weights.length, 'place') : usual.weights,
  };
});

function toggle(tool: 'area' | 'exclusions'): void {
  choices.tool = choices.tool === tool ? null : tool;
}

async function loadExclusions(file: string): Promise<void> {
  const area = await notices.attempt(() => bridge.call('planning.readArea', { file, data }));
  if (area) form.value.exclusions = markRaw([...form.value.exclusions, ...area]);
}

async function loadSites(field: 'candidates' | 'weights', file: string): Promise<void> {
  const sites = await notices.attempt(() => bridge.call('planning.readSites', { file, data }));
  if (!sites) return;
  if (field === 'weights') study.weights = sites;
  else Object.assign(form.value, { candidates: markRaw(sites), ruleOut: [] });
}
</script>

<template>
  <PanelSection
    v-if="!isSurvey"
    title="When"
    help="The period whose errors count. Left empty, it is the whole series. It holds for Estimate and Report too."
  >
    <PeriodFields label="From" />
  </PanelSection>
  <PanelSection title="Where">
    <AreaRow
      :help="`Sites stay inside it, and errors count inside it. ${areaFilesText(summary)}`"
      :usual="states.area"
      :is-drawing="choices.tool === 'area'"
      @draw="toggle('area')"
    />
    <template v-if="isAdding">
      <SourceRow
        label="Exclusions"
        help="No site goes here, but errors here still count."
        :state="form.exclusions.length > 0 ? counted(form.exclusions.length, 'zone') : 'None'"
        :is-set="form.exclusions.length > 0"
        :is-drawing="choices.tool === 'exclusions'"
        @draw="toggle('exclusions')"
        @load="loadExclusions"
        @clear="form.exclusions = []"
      />
      <SourceRow
        label="Candidates"
        help="A table or a map file of possible sites. It may have columns of cost, weight and the covariates."
        :state="states.candidates"
        :is-set="form.candidates !== null"
        @load="loadSites('candidates', $event)"
        @clear="Object.assign(form, { candidates: null, ruleOut: [] })"
      />
    </template>
    <SourceRow
      label="Places that matter"
      help="Homes, schools or hospitals: points, with a weight or population column if they differ."
      :state="states.weights"
      :is-set="study.weights !== null"
      @load="loadSites('weights', $event)"
      @clear="study.weights = null"
    />
    <SliderField
      v-if="study.weights"
      v-model="form.areaShare"
      label="Weight of everywhere else"
      :min="0"
      :max="1"
      :step="0.05"
      :value-text="percent(form.areaShare)"
    />
    <SourceRow
      v-if="form.ruleOut.length > 0"
      label="Ruled out"
      help="The sites that you took out of the plan. Planning again does not choose them."
      :state="form.ruleOut.join(', ')"
      is-set
      @clear="form.ruleOut = []"
    />
    <div v-if="isAdding" class="columns">
      <NumberField
        v-model="form.spacing"
        label="Spacing"
        help="The least distance from a new site to any other sensor."
        unit="m"
        :min="0"
      />
      <NumberField
        v-if="!hasLines"
        v-model="form.grid"
        label="Grid cells"
        unit="m"
        placeholder="Auto"
        :min="finestCell(summary)"
        optional
        :disabled="form.candidates !== null"
      />
    </div>
  </PanelSection>
</template>
