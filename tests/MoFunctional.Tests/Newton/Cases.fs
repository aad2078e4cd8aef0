/// Models whose fronts are known.
module MoFunctional.Tests.Newton.Cases

open Expecto
open MoFunctional
open MoFunctional.Tests

/// A unit mass goes from rest to rest over a unit distance, in n steps. As n grows, effort × time³ tends to 12.
let mass (n: int) =
    ProblemTexts.load
        $"""
        [parameters]
        n = {n}
        [variables]
        time = {{ lower = 1, upper = 3 }}
        x = {{ size = "n + 1" }}
        v = {{ size = "n + 1" }}
        u = {{ size = "n" }}
        [objectives]
        duration = {{ minimize = "time" }}
        effort = {{ minimize = "time / n * sum(u[i]^2 for i in 1..n)" }}
        [constraints]
        moves = "x[i + 1] == x[i] + time / n * (v[i] + v[i + 1]) / 2 for i in 1..n"
        speeds = "v[i + 1] == v[i] + time / n * u[i] for i in 1..n"
        leaves = "x[1] == 0"
        arrives = "x[n + 1] == 1"
        rests = "v[i] == 0 for i in 1..n + 1 step n"
        """

/// The least effort × time³ with n steps of constant force.
let massProduct (n: int) = 12.0 / (1.0 - 1.0 / float (n * n))

/// The squared distances to the first m unit vectors. The Pareto set is the simplex that they span.
let corners (m: int) (n: int) =
    let model = Model()
    let x = model.Vector("x", n, -3.0, 5.0)

    for i in 0 .. m - 1 do
        model.Minimize($"f{i}", (x |> Seq.sumBy (fun v -> v * v)) - 2.0 * x[i] + 1.0)

    model.Build()

let converged (problem: Problem) =
    let solution = Solver.Solve(problem, SolverOptions(Trace = true))
    Expect.equal solution.StopReason StopReason.Converged solution.Message
    Expect.isGreaterThan solution.HessianCalls 0L "Hessians"
    Expect.isNull (TraceChecker.Check solution.Trace) "the trace is sound"
    Expect.all solution.Front _.IsFeasible "feasible"
    solution

let valuesOf (solution: Solution) = [| for point in solution.Front -> Array.ofSeq point.Objectives |]
