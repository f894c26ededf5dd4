import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { deviation, indices, sum } from '../../../numerics/statistics.ts';

/** Joins every node to every other, so that a part without sensors gets the mean of the rest. */
const LEAST_SIMILARITY = 1e-9;

/** Gives the similarity at a distance, on the scale of these distances among all nodes. */
export function similarityFor(
  distances: Float64Array,
  range: number,
): (distance: number) => number {
  const scale = range * (deviation(distances.filter(Number.isFinite)) || 1);
  return (distance) => Math.exp(-distance / scale) + LEAST_SIMILARITY;
}

/** J + μL, where J marks the first `observed` nodes and the Laplacian's largest entry is 1. */
function systemOf(similarities: Float64Array, observed: number, strength: number): Matrix {
  const nodes = Math.sqrt(similarities.length);
  const system = Matrix.from1DArray(nodes, nodes, similarities).neg();
  for (const node of indices(nodes)) {
    system.set(node, node, 0);
    system.set(node, node, -sum(system.getRow(node)));
  }
  system.mul(strength / (system.max() || 1));
  for (const node of indices(observed)) system.set(node, node, system.get(node, node) + 1);
  // A path's length can differ with the end that it is measured from.
  for (const row of indices(nodes)) {
    for (const column of indices(row)) system.set(column, row, system.get(row, column));
  }
  return system;
}

/**
 * The W of a given rank that minimises ‖J(W − X)‖² + μ·trace(WᵀLW), as a node × sensor matrix that
 * makes W from X. `gram` is XXᵀ. With J + μL = UᵀU and Y = U⁻ᵀJX, greedy rank-one additions to one
 * variable reach W = U⁻¹BBᵀY, where B holds the leading eigenvectors of YYᵀ.
 */
export function completion(
  similarities: Float64Array,
  gram: Matrix,
  strength: number,
  rank: number,
): Matrix {
  const system = systemOf(similarities, gram.rows, strength);
  const factor = new CholeskyDecomposition(system).lowerTriangularMatrix;
  const inverse = solve(factor.transpose(), Matrix.eye(system.rows));
  const whiten = inverse.subMatrixRow(indices(gram.rows)).transpose();
  const { eigenvectorMatrix: ascending } = new EigenvalueDecomposition(
    whiten.mmul(gram).mmul(whiten.transpose()),
    { assumeSymmetric: true },
  );
  const basis = ascending.subMatrixColumn(indices(system.rows).slice(-rank));
  return inverse.mmul(basis).mmul(basis.transpose().mmul(whiten));
}
