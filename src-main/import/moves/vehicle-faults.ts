import { InputError, type FaultLocation } from '../../../src-shared/domain/errors.ts';

const REASON =
  'A sensor on a vehicle has no site, and estimates need series of readings from fixed sites.';
const REMEDY =
  'Average the readings by place, such as by grid cell or stretch of road, and import those places as the sensors.';
const IF_FIXED =
  'If the sensors stand still, leave out their positions with --ignore-columns, and give them with --stations.';

/** `moves` says how far each sensor moves. */
export const onlyVehicles = (moves: string, file: string): InputError =>
  new InputError(`The positions keep changing: ${moves}. ${REASON}`, `${REMEDY} ${IF_FIXED}`, {
    file,
  });

export const someVehicles = (moves: string, file: string): string =>
  `In ${file}, some positions keep changing: ${moves}. ${REASON} Their readings were left out. ${IF_FIXED}`;

export const unnamedVehicle = (positions: string, at: FaultLocation): InputError =>
  new InputError(
    `The rows have no ids, and their position keeps changing: there are ${positions}. ${REASON}`,
    `${REMEDY} To take each row as a site with one reading, give --layout survey and a date in --start.`,
    at,
  );
