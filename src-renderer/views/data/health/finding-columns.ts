import type { DatasetSummary } from '../../../../src-shared/api/project.ts';
import { SUSPECT_KINDS, type Suspect } from '../../../../src-shared/domain/health.ts';
import { treatmentOf } from '../../../../src-shared/presentation/health-words.ts';
import type { Column } from '../../../components/table/columns.ts';
import { fieldTime } from '../../../composables/times.ts';

/** Year first, so that it sorts, and without the hour where the steps are days. */
export function findingTime(time: string, clock: DatasetSummary): string {
  const [day, hour] = fieldTime(Date.parse(time), clock).split('T');
  return clock.stepSeconds < 86_400 ? `${day} ${hour}` : day;
}

export function findingColumns(clock: DatasetSummary): Column<Suspect>[] {
  const help = `Time zone: ${clock.timezone}`;
  return [
    { title: 'Sensor', value: ({ id }) => id },
    { title: 'Kind', value: ({ kind }) => SUSPECT_KINDS[kind] },
    { title: 'Status', help: 'Whether estimates use these readings.', value: treatmentOf },
    { title: 'From', help, value: ({ from }) => findingTime(from, clock) },
    { title: 'To', help, value: ({ to }) => findingTime(to, clock) },
    { title: 'Readings', value: ({ readings }) => readings },
  ];
}
