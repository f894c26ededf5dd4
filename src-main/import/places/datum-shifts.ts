/** Mends the datum shifts in the PROJ strings of epsg-index. */

const GRID = /\+nadgrids=(?!@null)(\S+)/;

/** Seven-parameter shifts, good to a few metres, for datums whose grid files we do not ship. */
const FOR_GRIDS: readonly (readonly [grid: RegExp, shift: string])[] = [
  [/OSTN/, '+datum=OSGB36'],
  [/BETA2007/, '+datum=potsdam'],
  [/nzgd2k/, '+datum=nzgd49'],
];

const SECONDS_IN_MICRORADIAN = 0.206264806;

/**
 * The index copies EPSG's rotations whatever their sense and unit, which puts the Dutch grid 170 m
 * off. These are the shifts, by their first number, that agree with GDAL once they are scaled.
 */
const ROTATION_FACTORS: readonly (readonly [factor: number, shifts: readonly number[]])[] = [
  [-SECONDS_IN_MICRORADIAN, [565.4171]],
  [SECONDS_IN_MICRORADIAN, [-83.11, 982.6087]],
  [
    -1,
    [
      595.48, -96.062, 414.1, 23.772, 2.329, -44.183, -117.808, -288.885, -292.295, -1.977, -33.722,
      -239.749, 25, -106.8686, 226.702, -162.619, -210.502, -208.719, -103.088, 631.392, 174.05,
      -179.483, 8.853, 572.213, -0.293, 485.021, -93.799,
    ],
  ],
];

function withRotationsMended(shift: string): string {
  const numbers = shift.split(',').map(Number);
  const [factor = 1] = ROTATION_FACTORS.find(([, shifts]) => shifts.includes(numbers[0])) ?? [];
  return numbers.map((value, at) => (at >= 3 && at < 6 ? value * factor : value)).join();
}

/** `onUncorrected` is called for a datum that needs a grid for which there is no stand-in. */
export function withUsableShift(definition: string, onUncorrected: () => void): string {
  return definition.replace(/(?<=\+towgs84=)\S+/, withRotationsMended).replace(GRID, (_, grid) => {
    const shift = FOR_GRIDS.find(([name]) => name.test(grid))?.[1];
    if (!shift) onUncorrected();
    return shift ?? '';
  });
}
