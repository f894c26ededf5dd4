const [REACH, WAIST] = [1.15, 0.42];

/** The corners of the × that marks a silent sensor. It looks as large as a dot of radius 1. */
export const CROSS_OUTLINE: readonly (readonly [x: number, y: number])[] = [
  [0, -WAIST],
  [REACH - WAIST, -REACH],
  [REACH, WAIST - REACH],
  [WAIST, 0],
  [REACH, REACH - WAIST],
  [REACH - WAIST, REACH],
  [0, WAIST],
  [WAIST - REACH, REACH],
  [-REACH, REACH - WAIST],
  [-WAIST, 0],
  [-REACH, WAIST - REACH],
  [WAIST - REACH, -REACH],
];
