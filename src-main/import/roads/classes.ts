import { levelKey } from '../../network/covariates.ts';
import type { ReadSettings } from '../context.ts';

/** OpenStreetMap's values of `highway` that carry no motor traffic. */
const PATHS =
  /^(?:footway|path|cycleway|bridleway|steps|pedestrian|corridor|elevator|platform|trail|track(?:_grade\d)?|via_ferrata|raceway|bus_stop|crossing|services|rest_area|construction|proposed|planned|abandoned|disused|razed|no)$/;
const YARDS = /^(?:parking_aisle|driveway|drive-through)$/;

/** Whether a line is of a class that the user named or, where none was, a road for motor traffic. */
export function isWanted(
  tag: (key: string) => string,
  roadClass: string,
  { roadClasses }: ReadSettings,
): boolean {
  if (tag('area') === 'yes') return false;
  if (roadClasses?.length) return roadClasses.map(levelKey).includes(levelKey(roadClass));
  return !PATHS.test(roadClass) && !YARDS.test(tag('service'));
}
