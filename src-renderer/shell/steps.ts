import { Database, FileText, FlaskConical, Map, MapPinPlus } from '@lucide/vue';

export const STEPS = [
  { view: 'data', label: 'Data', icon: Database, about: 'Import readings and check them.' },
  { view: 'evaluate', label: 'Evaluate', icon: FlaskConical, about: 'Find the method to trust.' },
  { view: 'estimate', label: 'Estimate', icon: Map, about: 'Map places without a sensor.' },
  { view: 'plan', label: 'Plan', icon: MapPinPlus, about: 'Choose sites to add or retire.' },
  { view: 'report', label: 'Report', icon: FileText, about: 'Hand over the findings.' },
] as const;
