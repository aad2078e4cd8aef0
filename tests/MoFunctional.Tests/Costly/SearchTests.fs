/// Whole runs on costly problems.
module MoFunctional.Tests.Costly.SearchTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Tallies

let private costly (budget: int) =
    SolverOptions(Costly = true, Evaluations = int64 budget, Trace = true)

let private valuesOnly (text: string) =
    let problem = ProblemTexts.load text
    Problem.FromFunction(problem.Variables, problem.Objectives, problem.Constraints, problem.Function)

let private gapOf (known: float[] list) (solution: Solution) =
    Gaps.gap known [| for row in solution.Front -> Array.ofSeq row.Objectives |]

let private parabola = [ for t in 0.0..0.01..1.0 -> [| t * t; (1.0 - t) * (1.0 - t) |] ]

let private valley (n: int) (second: string) =
    $"""
    variables.x = {{ size = {n}, lower = -1, upper = 3 }}
    definitions.off = "sum((x[i] - 0.3 * x[1] - 0.1)^2 for i in 2..{n}) / {n}"
    objectives = {{ a = {{ minimize = "x[1]^2 + off" }}, b = {{ minimize = "(x[1] - 1)^2 + off {second}" }} }}
    """

let private quality = [
    test "five variables take 100 evaluations" {
        Expect.isLessThan (gapOf parabola (Solver.Solve(valuesOnly (valley 5 ""), costly 100))) 0.04 "gap"
    }

    test "an active constraint is followed closely from its feasible side" {
        let problem =
            valuesOnly
                """
                variables.x = { size = 3, lower = -1, upper = 3 }
                objectives = { a = { minimize = "x[1]" }, b = { minimize = "x[2]" } }
                constraints.ball = "(x[1] - 1)^2 + (x[2] - 1)^2 + x[3]^2 <= 1"
                """

        let arc = [ for t in 0.0..0.01..1.57 -> [| 1.0 - cos t; 1.0 - sin t |] ]
        Expect.isLessThan (gapOf arc (Solver.Solve(problem, costly 80))) 0.04 "gap"
    }

    test "it learns where evaluations fail" {
        // Half of the front's valley is beyond the edge, and attracts the search.
        let solution = Solver.Solve(valuesOnly (valley 3 "+ 0 * sqrt(0.5 - x[1])"), costly 150)
        Expect.isLessThan solution.FailedCalls 50L "failures, where chance gives 94"
        Expect.isLessThan (gapOf (List.take 51 parabola) solution) 0.06 "gap"
    }

    test "cheap gradients are used" {
        let gapAt (cost: int64) =
            [ 1L .. 5L ]
            |> List.averageBy (fun seed ->
                let options = SolverOptions(Costly = true, Evaluations = 50L, JacobianCost = cost, Seed = seed)
                gapOf parabola (Solver.Solve(ProblemTexts.load (valley 10 ""), options)))

        Expect.isLessThan (gapAt 1L) (gapAt 10L) "the gap, against that with gradients too dear to ask for"
    }

    test "with many variables the descents take over" {
        let solution = Solver.Solve(BuiltIn.Create("UF1", 14), costly 8000)
        Expect.isLessThan (gapOf (List.ofSeq (BuiltIn.TrueFront "UF1")) solution) 0.03 "gap"
        Expect.isNull (TraceChecker.Check solution.Trace) "the trace is sound"
    }

    for name, budget, best in [ "bounds-0-1e12", 2000, 2.1; "decades", 2000, 8.2; "mostly-nan-10", 6000, -3.0 ] do
        test $"the descents mend what the models cannot: {name}" {
            let problem = valuesOnly (File.ReadAllText(dataFile $"rows/{name}.toml"))

            let sums = [
                for row in Solver.Solve(problem, costly budget).Front ->
                    problem.Objectives[0].Sign * Seq.sum row.Objectives
            ]

            Expect.isLessThan (List.min sums) best "the least sum of the objectives"
        }

    test "without a budget it ends once its batches add nothing" {
        let solution = Solver.Solve(Watched(withoutJacobian parabolas).Problem, SolverOptions(Costly = true))
        Expect.equal solution.StopReason StopReason.Converged "the ending"
        Expect.isLessThan solution.Evaluations 700L "evaluations"
    }
]

let private accounts = [
    for name, case in [ "exact", plain; "differenced", differenced; "awkward", awkward ] do
        test $"a budget of 45 is 45 distinct points, with no warning: {name}" {
            let tally = Tally case
            let solution = Solver.Solve(tally.Problem, costly 45)

            Expect.equal
                (tally.Counts, (List.distinct tally.Calls).Length, solution.Evaluations)
                ((45L, 0L), 45, 45L)
                "the calls"

            Expect.equal (solution.Verdict, List.ofSeq solution.Warnings) (Verdict.Unfinished, []) "the verdict"
            Expect.isNull (TraceChecker.Check solution.Trace) "the trace is sound"
        }

    test "the repeats of descents are free" {
        let tally =
            Tally {
                awkward with
                    Example = withoutJacobian awkward.Example
                    Constraints = [ Constraint("sum", Relation.Equal) ]
            }

        let solution = Solver.Solve(tally.Problem, costly 600)
        Expect.equal solution.Evaluations (int64 (List.distinct tally.Calls).Length) "the charge"
    }

    test "workers and resumes change no byte" {
        withFolder (fun folder ->
            let run (budget: int64) (workers: int) (path: string) =
                let tally = Tally awkward

                Solver.Solve(
                    tally.Problem,
                    SolverOptions(Costly = true, Evaluations = budget, Workers = workers, Checkpoint = path)
                ),
                tally.Calls.Length

            let path = Path.Combine(folder, "run.journal")
            run 29L 3 path |> ignore
            let (resumed, calls), (whole, _) = run 60L 5 path, run 60L 1 null
            Expect.equal (bitsOf resumed, calls) (bitsOf whole, 31) "the front, and the new calls")
    }

    test "the points of a checkpoint that cannot be replayed count towards the budget" {
        withFolder (fun folder ->
            let tally, path = Tally differenced, Path.Combine(folder, "run.journal")

            for seed, budget in [ 1L, 30L; 2L, 50L ] do
                Solver.Solve(
                    tally.Problem,
                    SolverOptions(Costly = true, Evaluations = budget, Seed = seed, Checkpoint = path)
                )
                |> ignore

            Expect.equal (tally.Calls.Length, (List.distinct tally.Calls).Length) (50, 50) "the calls")
    }

    test "a batch has the size that is asked for" {
        let solution =
            Solver.Solve(Tally(differenced).Problem, SolverOptions(Costly = true, Batch = 5, Iterations = 6L))

        Expect.equal solution.Evaluations 30L "evaluations"
    }

    test "the command takes --costly and --batch" {
        let said options =
            (Calls.mofront $"solve ZDT1 --variables 3 --iterations 4 {options}" []).Error

        Expect.stringContains (said "--costly yes --batch 3") "from 12 evaluations" "the closing line"
        Expect.stringContains (said "--costly perhaps") "--costly" "an unknown word"
        Expect.stringContains (said "--batch 0") "must be from 1" "no batch"
    }
]

[<Tests>]
let tests = testList "Costly problems" (quality @ accounts)
