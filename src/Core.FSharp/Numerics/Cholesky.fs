namespace MoFunctional.Core

open System

/// Solves tiny, often nearly singular systems in place. A matrix is its lower triangle, row after row in a full square.
module internal Cholesky =

    let inline private rowDot (matrix: Span<float>) (start: int) (other: Span<float>) (from: int) (count: int) : float =
        let mutable sum = 0.0

        for k in 0 .. count - 1 do
            sum <- sum + matrix[start + k] * other[from + k]

        sum

    /// Replaces a symmetric matrix by its factor. No pivot falls below `floor` times its diagonal entry.
    let factor (matrix: Span<float>) (size: int) (floor: float) : unit =
        for row in 0 .. size - 1 do
            let start = row * size

            for column in 0 .. row - 1 do
                let known = rowDot matrix start matrix (column * size) column
                matrix[start + column] <- (matrix[start + column] - known) / matrix[column * size + column]

            let diagonal = matrix[start + row]
            matrix[start + row] <- Math.Sqrt(max (diagonal - rowDot matrix start matrix start row) (floor * diagonal))

    /// Replaces b by the x of `Ax = b`, given the factor of A.
    let solve (factor: Span<float>) (vector: Span<float>) : unit =
        let size = vector.Length

        for row in 0 .. size - 1 do
            vector[row] <- (vector[row] - rowDot factor (row * size) vector 0 row) / factor[row * size + row]

        for row in size - 1 .. -1 .. 0 do
            vector[row] <- vector[row] / factor[row * size + row]

            for column in 0 .. row - 1 do
                vector[column] <- vector[column] - factor[row * size + column] * vector[row]
