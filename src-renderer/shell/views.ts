import type { Component } from 'vue';
import type { ViewName } from '../stores/navigation.ts';
import DataView from '../views/data/DataView.vue';
import EstimateView from '../views/estimate/EstimateView.vue';
import EvaluateView from '../views/evaluate/EvaluateView.vue';
import PlanView from '../views/plan/PlanView.vue';
import ReportView from '../views/report/ReportView.vue';
import SettingsView from '../views/settings/SettingsView.vue';
import StartView from './StartView.vue';

export const VIEWS: Record<ViewName, { component: Component; needsData: boolean }> = {
  start: { component: StartView, needsData: false },
  data: { component: DataView, needsData: false },
  evaluate: { component: EvaluateView, needsData: true },
  estimate: { component: EstimateView, needsData: true },
  plan: { component: PlanView, needsData: true },
  report: { component: ReportView, needsData: true },
  settings: { component: SettingsView, needsData: false },
};
