/// What cannot change a front changes neither the traits, nor the route, nor the front.
module MoFunctional.Tests.Presolve.PresolveTests

open System.IO
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Proofs

type private Known = {
    Variables: string list
    Objectives: string list
    Constraints: string list
    /// The second objective on the front, from the first, which runs from 0 to 1.
    Front: float -> float
}

let private unitRange (name: string) = $"{name} = {{ lower = 0, upper = 1 }}"

let private line = {
    Variables = [ unitRange "x"; unitRange "y" ]
    Objectives = [ "x"; "y" ]
    Constraints = [ "x + y >= 1" ]
    Front = fun a -> 1.0 - a
}

let private ripples = {
    Variables = [ unitRange "x"; "y = { lower = -2, upper = 3 }" ]
    Objectives = [ "x"; "1 - x^2 + y^2 + 1 - cos(7 * y)" ]
    Constraints = []
    Front = fun a -> 1.0 - a * a
}

let private steps = {
    Variables = [ for name in [ "x"; "y" ] -> $"{name} = {{ lower = 0, upper = 4, integer = true }}" ]
    Objectives = [ "x / 4"; "y / 4" ]
    Constraints = [ "x + y >= 4" ]
    Front = fun a -> 1.0 - a
}

/// Variables, a term of the second objective, and constraints.
let private additions = [
    [ "z = { lower = 2, upper = 2 }" ], "+ (z - 2) * x * y + sin(z) - sin(2)", []
    [ "z = {}"; "c = { choices = [\"a\", \"b\"] }"; "k = { integer = true }" ], "", []
    [ unitRange "z" ], "", [ "z == 0.5" ]
    [ unitRange "z"; unitRange "w" ], "+ (w - 0.75) * x^2 * y", [ "z + w == 1"; "4 * z == 1" ]
    [ unitRange "z"; unitRange "w" ], "", [ "z + 3 * w == 0.7" ]
    [ unitRange "z"; "w = {}" ], "", [ "z^2 + w^3 == 0.7"; "z >= w" ]
    [ "k = { lower = 0, upper = 9, integer = true }"; "v = { values = [1, 2.5, 7] }" ], "", [ "k + v == 4.5" ]
    [ "v = { values = [1, 2.5, 7] }" ], "+ (v - 7) * x * y", [ "v >= 3" ]
    [], "", [ "x * y <= 100"; "x - y <= 50"; "x >= -1" ]
]

let private problemOf (known: Known) (variables, term: string, constraints) =
    fileOf
        (variables @ known.Variables)
        [ known.Objectives[0]; known.Objectives[1] + term ]
        (constraints @ known.Constraints)
    |> ProblemTexts.load

let private planOf (problem: Problem) =
    let plan = Solver.Plan problem
    List.ofSeq plan.Traits, [ for leg in plan.Route -> leg.Engine, leg.Reason ]

let private expectUnchanged (known: Known) addition (seed: int) =
    let plain, problem = problemOf known ([], "", []), problemOf known addition
    let solution = Solver.Solve(problem, SolverOptions(Seed = int64 seed, Points = 5, Trace = true))
    Expect.equal (planOf problem) (planOf plain) "traits and route"
    Expect.isEmpty solution.Warnings "warnings"
    Expect.notEqual solution.Verdict Verdict.Unfinished "verdict"
    expectAllClose 1e-4 [ solution.Front[0].Objectives[0]; solution.Front[4].Objectives[0] ] [ 0.0; 1.0 ] "ends"

    for row in solution.Front do
        expectClose 1e-5 row.Objectives[1] (known.Front row.Objectives[0]) "front"
        Expect.sequenceEqual row.Constraints (problem.EvaluateConstraints row.Variables) "constraints"
        Expect.isLessThanOrEqual row.Violation 1e-6 "violation"

    Expect.isNull (TraceVerifier.Verify(problem, solution.Trace).Broken) "trace"

let private presolved constraints =
    let variables = [ unitRange "x"; "y = {}"; "k = { lower = 0, upper = 9, integer = true }" ]
    let problem = ProblemTexts.load (fileOf variables [ "x + y + k" ] constraints)
    Setup(problem, SolverOptions()).Presolved

let private idle = problemOf ripples ([ unitRange "z" ], "", [ "z == 0.25" ])

[<Tests>]
let tests =
    testList "Presolve" [
        let seeds = Gen.choose (0, 1_000_000)

        for name, known in [ "a line", line; "ripples", ripples; "whole numbers", steps ] do
            for addition in additions do
                property $"{name} with %0A{addition}" 1 seeds (expectUnchanged known addition)

        property "a repeated constraint" 2 seeds (expectUnchanged line ([], "", [ "y + x >= 1"; "3 - 3 * x <= 3 * y" ]))

        for constraints, left in
            [
                [ "x + y <= 1"; "x + y <= 1"; "x + y <= 2" ], [ "c0" ]
                [ "x + y <= 1"; "1e6 * (x + y) <= 1e6" ], [ "c1" ]
                [ "x + y >= 0"; "x + y == 1"; "1 == y + x" ], [ "c1" ]
                [ "x + y >= 0"; "x + y <= 1" ], [ "c0"; "c1" ]
                [ "x + y <= 1"; "x + 1.000001 * y <= 1" ], [ "c0"; "c1" ]
                [ "exp(x * y) <= 2"; "2 * exp(x * y) <= 5" ], [ "c0" ]
                [ "y >= -1"; "y <= 1"; "x + y <= 2"; "sqrt(y) <= 5" ], [ "c3" ]
                [ "1e12 * x >= 3e11" ], [ "c0" ]
                [ "0.3333333 * k >= 1" ], [ "c0" ]
                [ "x == 0.3333333"; "3000 * x == 1000" ], [ "c0"; "c1" ]
            ] do
            test $"of %A{constraints} there remain %A{left}" {
                Expect.sequenceEqual ((presolved constraints).Posed.Constraints |> Seq.map _.Name) left "rows"
            }

        test "rows of one variable become bounds" {
            let bounds = (presolved [ "-2 * y <= 6"; "0.1 * k <= 0.3"; "2 * k >= 1"; "4 * x == 1" ]).Bounds
            Expect.equal (bounds.Lower, bounds.Upper) ([| 0.25; -3.0; 1.0 |], [| 0.25; infinity; 3.0 |]) "bounds"
        }

        test "idle constraints that cannot be met leave the problem infeasible" {
            let problem = problemOf line ([ unitRange "z"; unitRange "w" ], "", [ "z * w == 2" ])
            let solution = Solver.Solve(problem, SolverOptions(Evaluations = 3_000L))
            Expect.equal solution.StopReason StopReason.Infeasible "reason"
            Expect.stringContains solution.Message "'c0'" "message"
        }

        test "an idle variable keeps its start, and a known point its place" {
            let problem = problemOf line ([ "z = { start = 7 }" ], "", [])

            let idleIn options =
                Solver.Solve(problem, options).Front |> Seq.map _.Variables[0] |> Set.ofSeq

            Expect.equal (idleIn (SolverOptions())) (set [ 7.0 ]) "start"
            Expect.equal (idleIn (SolverOptions(Start = [| [| 3.0; 1.0; 1.0 |] |]))) (set [ 3.0 ]) "starting point"

            let known = KnownPoint([| 5.0; 0.5; 0.5 |], [| 0.5; 0.5; 0.0 |])
            Expect.contains (idleIn (SolverOptions(Known = [| known |], Evaluations = 1L))) 5.0 "known point"
        }

        test "other methods get the problem as it is" {
            let setup = Setup(idle, SolverOptions(Method = Method.Nsga2))
            Expect.equal (setup.Conditions.Count, setup.Bounds.Upper[0]) (1, 1.0) "rows and bounds"
        }

        test "a checkpoint resumes, also one of another method" {
            withFolder (fun folder ->
                let solve method =
                    let path = Path.Combine(folder, "run.jsonl")
                    Solver.Solve(idle, SolverOptions(Method = method, Checkpoint = path, Evaluations = 3_000L))

                let first, again = solve Method.Auto, solve Method.Auto

                Expect.sequenceEqual
                    (again.Front |> Seq.collect _.Variables)
                    (first.Front |> Seq.collect _.Variables)
                    "front"

                Expect.isGreaterThan again.ReusedEvaluations 0L "reused"
                Expect.sequenceEqual again.Warnings first.Warnings "no warning that the replay failed"

                for method in [ Method.Nsga2; Method.Auto ] do
                    for row in (solve method).Front do
                        Expect.sequenceEqual row.Constraints [ row.Variables[0] - 0.25 ] "constraints")
        }
    ]
