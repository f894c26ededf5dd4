import { Database, FileText, FlaskConical, Map, MapPinPlus } from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import type { ViewName } from '../stores/navigation.ts';
import StartView from './StartView.vue';

export const STEPS = [
  { view: 'data', label: 'Data', icon: Database, about: 'Import readings and check them.' },
  { view: 'evaluate', label: 'Evaluate', icon: FlaskConical, about: 'Find the method to trust.' },
  { view: 'estimate', label: 'Estimate', icon: Map, about: 'Map places without a sensor.' },
  { view: 'plan', label: 'Plan', icon: MapPinPlus, about: 'Choose sites to add or retire.' },
  { view: 'report', label: 'Report', icon: FileText, about: 'Hand over the findings.' },
] as const;

const found = import.meta.glob<Component>('../views/*/*View.vue', { import: 'default' });
const load = (name: string): Component => {
  const loader = found[`../views/${name.toLowerCase()}/${name}View.vue`];
  return loader ? defineAsyncComponent(loader) : StartView;
};

export const VIEWS: Record<ViewName, { component: Component; needsData: boolean }> = {
  start: { component: StartView, needsData: false },
  data: { component: load('Data'), needsData: false },
  evaluate: { component: load('Evaluate'), needsData: true },
  estimate: { component: load('Estimate'), needsData: true },
  plan: { component: load('Plan'), needsData: true },
  report: { component: load('Report'), needsData: true },
  settings: { component: load('Settings'), needsData: false },
};
