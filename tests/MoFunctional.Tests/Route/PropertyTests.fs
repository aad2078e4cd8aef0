/// No verdict is false, and no way of writing a problem changes its front.
module MoFunctional.Tests.Route.PropertyTests

open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Route.Generated

/// A stationarity of 1e-8 leaves a row about its root from a flat optimum.
let private off = 2e-3

/// An end is flat in its own objective, so the other is only known to about a row's spacing there.
let private short = 2e-2

let expectTruth (shape: Shape) (writing: Writing) (solution: Solution) =
    let along, distances = plainRows writing solution |> List.map (place shape) |> List.unzip
    // An open front is as long as it was cut.
    let length = if shape.IsOpen then List.max (1.0 :: along) else 1.0

    match solution.StopReason, shape with
    | StopReason.Unbounded, _ -> Expect.equal shape Ray "it says unbounded"
    | StopReason.Infeasible, _ -> Expect.isTrue (shape.IsContradiction || not solution.IsProved) "it proves infeasible"
    | _, (Ray | Contradiction _) -> Expect.equal solution.Verdict Verdict.Unfinished "there is no front"
    | _ ->
        Expect.notEqual (endOf 0 writing solution) FrontEnd.Open "the first end"

        Expect.notEqual
            (endOf 1 writing solution)
            (if shape.IsOpen then FrontEnd.Reached else FrontEnd.Open)
            "the second end"

        if endOf 0 writing solution = FrontEnd.Reached then
            Expect.isLessThan (List.min along) (short * length) "the first end"

        if endOf 1 writing solution = FrontEnd.Reached then
            Expect.isGreaterThan (List.max along) (1.0 - short) "the second end"

        if solution.Verdict = Verdict.Global then
            Expect.all solution.Ends ((<>) FrontEnd.Unknown) "the ends"
            Expect.isLessThan (List.max distances) (off * length) "the row farthest from the Pareto set"
            let widest = List.sort along |> List.pairwise |> List.map (fun (a, b) -> b - a) |> List.max
            Expect.isLessThan widest (0.15 * List.max along) "the widest gap"

let expectAnswer (shape: Shape) (solution: Solution) =
    match shape with
    | Ray -> Expect.equal solution.StopReason StopReason.Unbounded solution.Message
    | Contradiction _ ->
        Expect.equal (solution.StopReason, solution.IsProved) (StopReason.Infeasible, true) solution.Message
    | _ -> Expect.equal (solution.Verdict, solution.Front.Count) (Verdict.Global, 100) $"%A{solution.Warnings}"

let options =
    Gen.oneof [
        Gen.constant (SolverOptions())
        Gen.choose (20, 5000) |> Gen.map (fun budget -> SolverOptions(Evaluations = int64 budget))
        Gen.choose (1, 12) |> Gen.map (fun limit -> SolverOptions(Iterations = int64 limit))
        Gen.constant (SolverOptions(Engine = "moves", Evaluations = 10_000L, Until = Until.Converged))
    ]

[<Tests>]
let tests =
    testList "Route.Properties" [
        Check.property
            "no verdict is false, whatever ends the run"
            120
            (Gen.zip (written shapes) options)
            (fun ((shape, writing), options) -> expectTruth shape writing (Solver.Solve(build shape writing, options)))

        Check.property
            "units, origins, orders, repeats and idle parts change no answer"
            120
            (written shapes)
            (fun (shape, writing) ->
                let solution = Solver.Solve(build shape writing)
                expectTruth shape writing solution
                expectAnswer shape solution)
    ]
