<script setup lang="ts">
import { Download, Eye } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import SegmentedField from '../../components/form/SegmentedField.vue';
import JobProgress from '../../components/jobs/JobProgress.vue';
import NoteBox from '../../components/NoteBox.vue';
import StateMessage from '../../components/StateMessage.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import ReportChoices from './ReportChoices.vue';
import ReportPreview from './ReportPreview.vue';
import { useReportForm, useReporting } from './use-report.ts';

const FORMATS = { pdf: 'PDF', docx: 'Word', html: 'HTML' };

const [form, report] = [useReportForm(), useReporting()];
const { previewing, writing } = report;
</script>

<template>
  <ViewLayout title="Report" summary="The findings, ready to hand over.">
    <template #panel><ReportChoices /></template>

    <template #actions>
      <JobProgress v-if="previewing.isBusy" :job="previewing.status" />
      <JobProgress :job="writing.status" />
      <NoteBox v-for="note in writing.status?.notes" :key="note">{{ note }}</NoteBox>
      <SegmentedField v-model="form.format" label="Format" hide-label :options="FORMATS" />
      <div class="columns">
        <AppButton :icon="Eye" :disabled="!report.isReady" @click="report.preview"
          >Preview</AppButton
        >
        <AppButton :icon="Download" kind="primary" :disabled="!report.isReady" @click="report.save"
          >Save</AppButton
        >
      </div>
    </template>

    <ReportPreview v-if="previewing.result" :document="previewing.result">
      <NoteBox v-if="report.isStale" tone="warning"
        >Your choices have changed. Choose Preview to see them.</NoteBox
      >
      <NoteBox v-for="note in previewing.status?.notes" :key="note">{{ note }}</NoteBox>
    </ReportPreview>
    <StateMessage
      v-else-if="previewing.isBusy"
      kind="busy"
      title="Preparing the report"
      text="Stored results are reused, and whatever is lacking is worked out now."
    />
    <StateMessage
      v-else-if="previewing.status?.failure"
      kind="failed"
      title="The report could not be made"
      :text="previewing.status.failure.message"
    />
    <StateMessage
      v-else
      title="No preview yet"
      :text="
        report.lacksComparison
          ? 'The report will compare kriging with the simple methods. To include Automatic or KITS, compare them under Evaluate first.'
          : 'The report takes your latest comparison, model and saved plan.'
      "
    >
      <AppButton :icon="Eye" :disabled="!report.isReady" @click="report.preview"
        >Show the report</AppButton
      >
    </StateMessage>
  </ViewLayout>
</template>
