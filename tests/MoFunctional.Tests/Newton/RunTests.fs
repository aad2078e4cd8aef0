/// Limits, resumes and large models under the Newton engine.
module MoFunctional.Tests.Newton.RunTests

open System
open System.IO
open System.Threading
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Newton.Cases

let private isOnFront (n: int) (values: float[]) =
    abs (values[1] * values[0] ** 3.0 / massProduct n - 1.0) < 1e-5

let private limits = [
    test "the budget holds, and a Hessian is charged like a Jacobian" {
        for budget in [ 1L; 50L; 700L; 2_000L; 9_000L ] do
            let solution = Solver.Solve(mass 10, SolverOptions(Evaluations = budget, JacobianCost = 7L))
            Expect.isLessThanOrEqual solution.Evaluations budget "the budget"

            Expect.equal
                solution.Evaluations
                (solution.FunctionCalls + 7L * (solution.JacobianCalls + solution.HessianCalls))
                "the charge"
    }

    test "a budget too tight for Newton's ends still gives a front" {
        let problem =
            ProblemTexts.load
                """
                variables.w = { size = 30, lower = 0, upper = 0.1 }
                objectives.risk = { minimize = "sum(i * w[i]^2 for i in 1..30)" }
                objectives.gain = { maximize = "sum(i * w[i] for i in 1..30)" }
                constraints.all = "sum(w[i] for i in 1..30) == 1"
                """

        Expect.isGreaterThan (Solver.Solve(problem, SolverOptions(Evaluations = 1000L))).Front.Count 10 "points"
    }

    test "a budget is spent, unless the run is to end once converged" {
        let run until =
            Solver.Solve(corners 2 3, SolverOptions(Evaluations = 60_000L, Until = until))

        let spent, early = run (Nullable()), run (Nullable Until.Converged)
        Expect.equal (spent.StopReason, early.StopReason) (StopReason.Budget, StopReason.Converged) "the endings"
        Expect.isGreaterThan spent.Evaluations 50_000L "spent, but for what is kept for the rows"
        Expect.isLessThan early.Evaluations 20_000L "converged"
    }

    test "a function ends once further search has stopped paying" {
        let solution = solve bowls (SolverOptions(Evaluations = 1_000_000L, Until = Until.Converged))
        Expect.equal solution.StopReason StopReason.Converged "the ending"
        Expect.isLessThan solution.Evaluations 100_000L "evaluations"
    }

    test "the command takes --until" {
        let ending until =
            (Calls.mofront $"solve ZDT1 --variables 3 --evaluations 200000 --until {until}" []).Error

        Expect.stringContains (ending "converged") "converged:" "converged"
        Expect.stringContains (ending "soon") "--until" "an unknown word"
    }

    test "a run that is cut short has a whole, coarse front" {
        let front = valuesOf (Solver.Solve(mass 50, SolverOptions(Iterations = 6L)))
        Expect.isTrue (front.Length > 4 && front.Length < 40) $"{front.Length} points"
        Expect.all front (isOnFront 50) "optimal"
        let known = [ for time in 1.0..0.01..3.0 -> [| time; massProduct 50 / time ** 3.0 |] ]
        Expect.isLessThan (Gaps.gap known front) (1.0 / float front.Length) "the widest hole"
    }

    test "a cancelled run keeps its points" {
        use cancellation = new CancellationTokenSource()

        let progress = {
            new IProgress<SolverProgress> with
                member _.Report state =
                    if state.Points > 2 then
                        cancellation.Cancel()
        }

        let solution = Solver.Solve(mass 1000, SolverOptions(Points = 100_000), progress, cancellation.Token)
        Expect.equal solution.StopReason StopReason.Cancelled "the ending"
        Expect.isGreaterThan solution.Front.Count 2 "points"
        Expect.all (valuesOf solution) (isOnFront 1000) "optimal"
    }
]

let private repeats = [
    test "a resumed run has the same bytes, and no derivative is stored" {
        withFolder (fun folder ->
            let path = Path.Combine(folder, "run.journal")
            Solver.Solve(mass 30, SolverOptions(Checkpoint = path, Iterations = 5L)) |> ignore
            let resumed = Solver.Solve(mass 30, SolverOptions(Checkpoint = path))
            Expect.isEmpty resumed.Warnings "warnings"
            Expect.isGreaterThan resumed.ReusedEvaluations 0L "reused"
            Expect.equal (bitsOf resumed) (bitsOf (Solver.Solve(mass 30))) "the front"
            Expect.isFalse ((File.ReadAllText path).Contains "jacobian") "a stored Jacobian")
    }

    test "jobs in turn give the bytes of jobs side by side" {
        let within (budget: int64) =
            Solver.Solve(mass 30, SolverOptions(Evaluations = budget, Until = Until.Converged))

        let ample = within 1_000_000_000L
        Expect.equal (bitsOf (within (2L * ample.Evaluations))) (bitsOf ample) "the front"
    }
]

let private large = [
    test "stationarity needs no dense Jacobian" {
        let n = 5000

        let problem =
            ProblemTexts.load
                $"""
                variables.x = {{ size = {n} }}
                objectives.f = {{ maximize = "sum(x[i] for i in 1..{n})" }}
                constraints.cap = "x[i] <= 0.5 for i in 1..{n}"
                """

        Expect.isFalse problem.HasDenseJacobian "too large"
        expectClose 1e-7 (Stationarity.At(problem, Array.create n 0.5)).Value 0.0 "at the optimum"
        // Each variable can take the step 0.25.
        expectClose
            1e-7
            (Stationarity.At(problem, Array.create n 0.25)).Value
            (float n * (0.25 - 0.5 * 0.25 * 0.25))
            "below it"
    }
]

[<Tests>]
let tests = testList "Newton runs" (limits @ repeats @ large)
