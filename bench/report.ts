import { openStore } from '../src-main/store/store.ts';
import { costOfCommand, inScratch } from './command.ts';
import type { Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';

export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => {
    const store = openStore(file('project.kits'));
    store.datasets.save('aqi36', { network: await loadSet('aqi36'), settings: null, report: null });
    store.close();
    const words = [
      'report',
      '--project',
      store.file,
      '--dataset',
      'aqi36',
      '--methods',
      'kriging,idw,mean',
    ];
    const secondsFor = (format: string): number =>
      costOfCommand(...words, '--out', file(`report.${format}`)).seconds;
    // The first report makes the results that the others reuse.
    secondsFor('html');
    return ['pdf', 'docx', 'html'].map((format) => ({
      name: `aqi36: a report from stored results, as ${format}`,
      value: Math.min(secondsFor(format), secondsFor(format)),
      unit: 's',
      atMost: 5,
    }));
  });
}
