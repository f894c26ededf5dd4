import { levelKey } from '../../network/covariates.ts';
import type { ReadSettings } from '../context.ts';

/** OpenStreetMap's values of `highway` that carry no through traffic. */
const PATHS =
  /^(?:service|footway|path|cycleway|bridleway|steps|pedestrian|corridor|elevator|platform|trail|track(?:_grade\d)?|via_ferrata|raceway|bus_stop|crossing|services|rest_area|construction|proposed|planned|abandoned|disused|razed|no)$/;

/** Whether a line is of a class that the user named or, where none was, a road for through traffic. */
export function isWanted(
  roadClass: string,
  areaTag: string | undefined,
  { roadClasses }: ReadSettings,
): boolean {
  if (areaTag === 'yes') return false;
  if (roadClasses?.length) return roadClasses.map(levelKey).includes(levelKey(roadClass));
  return !PATHS.test(roadClass);
}
