import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { openStore } from '../src-main/store/store.ts';
import { installedPath } from '../src-main/system/installation.ts';
import { bestSecondsOf, type Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';

/** The whole command, from the start of its process, on aqi36. */
export async function measure(): Promise<Figure[]> {
  const folder = mkdtempSync(path.join(tmpdir(), 'kits-'));
  const project = path.join(folder, 'project.kits');
  const report = (format: string): unknown =>
    execFileSync(
      process.execPath,
      [
        installedPath('bin/kits.js'),
        'report',
        '--project',
        project,
        '--dataset',
        'aqi36',
        '--methods',
        'kriging,idw,mean',
        '--out',
        path.join(folder, `report.${format}`),
      ],
      { stdio: 'ignore' },
    );
  try {
    const store = openStore(project);
    store.datasets.save('aqi36', { network: await loadSet('aqi36'), settings: null, report: null });
    store.close();
    report('html');
    const figures: Figure[] = [];
    for (const format of ['pdf', 'docx', 'html']) {
      figures.push({
        name: `A report from stored results, ${format}`,
        value: await bestSecondsOf(2, () => report(format)),
        unit: 's',
        atMost: 5,
      });
    }
    return figures;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
