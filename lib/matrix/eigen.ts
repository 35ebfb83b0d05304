// Eigenvalues and eigenvectors of a small symmetric matrix, by Jacobi's rotations: Golub and Van Loan, "Matrix Computations", 8.5.

// Each sweep squares the error, and ten reach the rounding of a matrix of four rows.
const SWEEPS = 12;

/** The largest value first. Each vector has a length of 1. */
export function symmetricEigen(given: number[][]): { value: number; vector: number[] }[] {
  const matrix = given.map((row) => [...row]);
  const vectors = given.map((row, i) => row.map((_, j) => Number(i === j)));
  const rotate = (p: number, q: number): void => {
    const angle = Math.atan((2 * matrix[p][q]) / (matrix[p][p] - matrix[q][q])) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const row of matrix) [row[p], row[q]] = [cos * row[p] + sin * row[q], cos * row[q] - sin * row[p]];
    for (const rows of [matrix, vectors])
      [rows[p], rows[q]] = [
        rows[p].map((value, j) => cos * value + sin * rows[q][j]),
        rows[q].map((value, j) => cos * value - sin * rows[p][j]),
      ];
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let p = 0; p < matrix.length; p++)
      for (let q = p + 1; q < matrix.length; q++) if (matrix[p][q] !== 0) rotate(p, q);
  return vectors.map((vector, i) => ({ value: matrix[i][i], vector })).sort((a, b) => b.value - a.value);
}
