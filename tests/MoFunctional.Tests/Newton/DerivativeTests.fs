/// Sparse first and second derivatives, against differences.
module MoFunctional.Tests.Newton.DerivativeTests

open Expecto
open FsCheck.FSharp
open MathNet.Numerics.LinearAlgebra
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests
open MoFunctional.Tests.RandomFormulas

let private prepare (problem: Problem) =
    SparseFormulas(FusedTape((problem.Origin :?> FormulaOrigin).Tape, problem.Variables.Count, [||]))

let private dense (columns: int) (pattern: RowPattern) (entries: float[]) =
    let matrix = CreateMatrix.Dense<float>(pattern.Starts.Length - 1, columns)

    for row in 0 .. matrix.RowCount - 1 do
        for k in pattern.Starts[row] .. pattern.Starts[row + 1] - 1 do
            matrix[row, pattern.Columns[k]] <- matrix[row, pattern.Columns[k]] + entries[k]

    matrix

/// Expects the derivatives by the variables, which follow from those with lifted cells by the chain rule.
let private expectDerivatives (problem: Problem) (point: float[]) =
    let formulas, n = prepare problem, point.Length
    let sparsity, evaluator = formulas.Sparsity, SparseEvaluator formulas
    let columns, weights = n + sparsity.Lifted, Array.init sparsity.Outputs (fun i -> 1.5 - float i)

    // An earlier point must leave no trace.
    evaluator.Jacobian(Array.map ((+) 0.3) point) |> ignore
    expectAllClose 1e-12 (evaluator.Values point) (problem.Evaluate point) "values"
    let jacobian = dense columns sparsity.Jacobian (evaluator.Jacobian point)
    let chain = CreateMatrix.DenseIdentity<float>(columns, n)

    for k in 0 .. sparsity.Lifted - 1 do
        chain.SetRow(n + k, jacobian.Row(sparsity.Outputs + k) * chain)

    let gradient = evaluator.Gradient weights
    let lower = dense columns sparsity.Hessian (evaluator.Hessian())
    let hessian = chain.Transpose() * (lower + lower.StrictlyLowerTriangle().Transpose()) * chain

    let weighted (x: float[]) =
        (CreateVector.Dense weights * CreateMatrix.DenseOfRowArrays(problem.Jacobian x)).ToArray()

    expectAllClose 1e-11 gradient (weighted point) "the Lagrangian's gradient"

    for j in 0 .. n - 1 do
        let central (compute: float[] -> float[]) =
            let moved by =
                compute (Array.updateAt j (point[j] + by) point)

            Array.map2 (fun above below -> (above - below) / 2e-6) (moved 1e-6) (moved -1e-6)

        let column = (jacobian * chain.Column j).ToArray()[.. sparsity.Outputs - 1]
        expectAllClose 1e-6 column (central problem.Evaluate) $"column {j} of the Jacobian"
        expectAllClose 1e-11 (problem.Origin.Column.Invoke(point, j)) column $"column {j} by tangents"
        expectAllClose 1e-6 (hessian.Column j) (central weighted) $"column {j} of the Hessian"

let private problemOf (inputs: Formula seq -> Formula list) (variables: int) steps =
    let model = Model()

    run (fun (_, onFormulas, _) -> onFormulas) (inputs (model.Vector("x", variables))) steps
    |> Array.iteri (fun i output -> model.Minimize($"f{i}", output))

    model.Build()

let private longSums (x: Formula seq) =
    let first = x |> Seq.mapi (fun j v -> sin (float j) * v / 5.0) |> Seq.sum
    [ Seq.head x; first; x |> Seq.skip 3 |> Seq.sumBy (fun v -> cos (v + first) / 9.0) ]

[<Tests>]
let tests =
    testList "Sparse derivatives" [
        for index, (name, _, _) in List.indexed cases do
            test $"of {name}" {
                expectDerivatives (problemOf (fun x -> [ Formula.One; yield! x ]) 2 [ index, 1, 2 ]) [| 0.6; -1.3 |]
            }

        property "of random formulas" 300 programs (fun (steps, point) ->
            expectDerivatives (problemOf (fun x -> [ Formula.Zero; Formula -0.7; yield! x ]) 4 steps) point)

        property "of random formulas of long sums" 60 (Gen.map fst programs) (fun steps ->
            expectDerivatives (problemOf longSums 30 steps) (Array.init 30 (fun j -> sin (float (j * j)))))

        test "a long sum inside a square leaves the Hessian sparse" {
            let model = Model()
            let x = model.Vector("x", 1000)
            model.Minimize("f", Seq.sum x ** 2.0 + Seq.sumBy exp x)
            Expect.equal (prepare (model.Build())).Sparsity.Hessian.Columns.Length 1001 "entries"
        }
    ]
