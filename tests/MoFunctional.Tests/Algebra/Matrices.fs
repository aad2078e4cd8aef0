/// Symmetric matrices as lists of entries, and what dense linear algebra says of them.
module MoFunctional.Tests.Matrices

open System
open MathNet.Numerics.LinearAlgebra
open MoFunctional
open MoFunctional.Core

type Entries = { Size: int; Entries: (int * int * float)[] }

let values matrix = [| for _, _, value in matrix.Entries -> value |]

let internal analyzeWith (poll: unit -> unit) matrix =
    let rows, columns, _ = Array.unzip3 matrix.Entries

    (SparseSolver.Instance :> ISparseSolver)
        .Analyze({ Size = matrix.Size; Rows = rows; Columns = columns }, Action poll)

let internal workspace matrix =
    (analyzeWith ignore matrix).Begin(Action ignore)

let private mirrored matrix = [|
    for i, j, value in matrix.Entries do
        i, j, value

        if i <> j then
            j, i, value
|]

let eigenvalues matrix =
    let dense = Matrix<float>.Build.Dense(matrix.Size, matrix.Size)

    for i, j, value in mirrored matrix do
        dense[i, j] <- dense[i, j] + value

    [| for value in dense.Evd(Symmetricity.Symmetric).EigenValues -> value.Real |]

/// The largest residual of a row, relative to that row's terms.
let backwardError matrix (right: float[]) (x: float[]) =
    let residual, terms = Array.copy right, Array.map abs right

    for i, j, value in mirrored matrix do
        residual[i] <- residual[i] - value * x[j]
        terms[i] <- terms[i] + abs (value * x[j])

    Array.fold2 (fun worst r size -> max worst (abs r / size)) 0.0 residual terms

/// Between 0.5 and 1.5 in size, of either sign.
let draw (random: Random) =
    (0.5 + random.NextDouble()) * float (2 * random.Next 2 - 1)

let rightSide (random: Random) matrix =
    Array.init matrix.Size (fun _ -> draw random)

/// Indefinite, from nearly diagonal to dense, with zero diagonals, explicit zeros, repeated pairs and a dense row.
let indefinite (random: Random) size =
    let perRow = [| 1; 2; 4; size |][random.Next 4]
    let zeroShare = [| 0.0; 0.5; 1.0 |][random.Next 3]

    let entries = [|
        for i in 0 .. size - 1 do
            if random.NextDouble() >= zeroShare then
                i, i, draw random * 10.0 ** -float(random.Next 10)

            i, (i + 1) % size, draw random
            size / 2, i, draw random
            i, random.Next size, 0.0

            for _ in 2..perRow do
                i, random.Next size, draw random
    |]

    { Size = size; Entries = entries }

/// [Σ Jᵀ; J -D] with Σ > 0 and D ≥ 0, whose diagonals span so many powers of ten each way.
/// Row i of J is the last to use variable i, so J has full rank, and there are exactly `rows` negative eigenvalues.
let saddle (random: Random) decades variables rows =
    let spread () =
        10.0 ** (decades * (2.0 * random.NextDouble() - 1.0))

    let entries = [|
        for j in 0 .. variables - 1 do
            j, j, spread ()

        for i in 0 .. rows - 1 do
            variables + i, variables + i, (if random.Next 2 = 0 then 0.0 else -spread())
            variables + i, i, 4.0 * draw random

            for _ in 1..3 do
                variables + i, random.Next(i + 1, variables), draw random
    |]

    { Size = variables + rows; Entries = entries }

/// Control of a 5-point Laplacian from one side of a square. The states have the given curvature, and the equations have none.
let grid side curvature =
    let cells = side * side

    let entries = [|
        for cell in 0 .. cells - 1 do
            cell, cell, curvature
            cells + cell, cell, 4.0

            for other in [ cell - side; cell + side ] do
                if other >= 0 && other < cells then
                    cells + cell, other, -1.0

            for other in [ cell - 1; cell + 1 ] do
                if other >= 0 && other / side = cell / side then
                    cells + cell, other, -1.0

        for control in 0 .. side - 1 do
            2 * cells + control, 2 * cells + control, 1.0
            cells + control, 2 * cells + control, -1.0
    |]

    { Size = 2 * cells + side; Entries = entries }

/// Variables of one curvature that meet only in their sum, which is fixed.
let budget variables curvature = {
    Size = variables + 1
    Entries = [|
        for j in 0 .. variables - 1 do
            j, j, curvature
            variables, j, 1.0
    |]
}
