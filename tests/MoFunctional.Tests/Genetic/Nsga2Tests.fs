module MoFunctional.Tests.Nsga2Tests

open System
open Expecto
open MoFunctional

/// Solves for two objectives, and gives the points that were evaluated too.
let private solve (variables: Variable list) (values: float[] -> float * float) (options: SolverOptions) =
    let calls = ResizeArray<float[]>()

    let evaluate =
        ObjectiveFunction(fun x result ->
            calls.Add(x.ToArray())
            let first, second = values (x.ToArray())
            result[0] <- first
            result[1] <- second)

    let problem =
        Problem.FromFunction(variables, [ Objective.Minimize "f"; Objective.Minimize "g" ], evaluate)

    Solver.Solve(problem, options), List.ofSeq calls

let private within (budget: int64) =
    SolverOptions(Method = Method.Nsga2, Evaluations = budget, Trace = true)

/// The Pareto set is x in [a, a + 2], with y = 0.
let private bowlsAt a (x: float[]) =
    pown (x[0] - a) 2 + pown x[1] 2, pown (x[0] - a - 2.0) 2 + pown x[1] 2

let private square = [ Variable("x", -5.0, 5.0); Variable("y", -5.0, 5.0) ]

let private variablesOf (solution: Solution) = [ for point in solution.Front -> Array.ofSeq point.Variables ]

let private expectParetoSet (solution: Solution) =
    let xs = variablesOf solution |> List.map Array.head
    expectAllClose 0.1 [ List.min xs; List.max xs ] [ 0.0; 2.0 ] "the ends"
    Expect.all (xs |> List.sort |> List.pairwise) (fun (left, right) -> right - left < 0.2) "no gap"
    Expect.all (variablesOf solution) (fun x -> abs x[1] < 0.4) "near y = 0"
    Expect.isNull (TraceChecker.Check solution.Trace) "the trace"

[<Tests>]
let tests =
    testList "NSGA-II" [
        test "covers a Pareto set with one population, and uses no gradient" {
            let solution, calls = solve square (bowlsAt 0.0) (within 4000L)
            expectParetoSet solution

            Expect.equal
                (solution.StopReason, solution.Iterations, calls.Length)
                (StopReason.Budget, 39L, 4000)
                "counts"

            Expect.isTrue (solution.Front.Count > 90 && solution.Front.Count <= 100) "about a population"

            Expect.equal
                [ for point in solution.Trace.Points -> Array.ofSeq point.Variables ]
                calls
                "every point, in order"
        }

        test "the seed decides the front, and a trace does not" {
            let run seed trace =
                let options = SolverOptions(Method = Method.Nsga2, Evaluations = 750L, Seed = seed, Trace = trace)

                [
                    for point in (fst (solve square (bowlsAt 0.0) options)).Front ->
                        point.Id, List.ofSeq point.Variables
                ]

            Expect.equal (run 1L true) (run 1L false) "the same seed"
            Expect.notEqual (run 1L false) (run 2L false) "another seed"
        }

        test "a budget that ends inside a generation keeps its last answer" {
            for budget in [ 1L; 37L; 100L; 101L; 250L ] do
                let count = ref 0.0

                let everBetter _ =
                    count.Value <- count.Value - 1.0
                    count.Value, count.Value

                let solution, calls = solve square everBetter (within budget)
                Expect.equal (variablesOf solution, int64 calls.Length) ([ List.last calls ], budget) "the front"
                Expect.isEmpty (Examples.otherWarnings solution) "no word of Jacobians"
        }

        test "an iteration is a generation" {
            let solution, calls = solve square (bowlsAt 0.0) (SolverOptions(Method = Method.Nsga2, Iterations = 3L))
            Expect.equal (solution.StopReason, calls.Length) (StopReason.Iterations, 400) "the first and three more"
        }

        test "finds its way when most of the box is undefined" {
            let holed (x: float[]) =
                if abs x[1] < 0.02 then bowlsAt 0.0 x else nan, -infinity

            expectParetoSet (fst (solve square holed (within 8000L)))
        }

        test "fails when no value is finite" {
            for options in [ within 350L; SolverOptions(Method = Method.Nsga2, Iterations = 2L) ] do
                let solution, _ = solve square (fun _ -> nan, 0.0) options
                Expect.equal (solution.StopReason, solution.Front.Count) (StopReason.Failed, 0) "the outcome"
        }

        test "keeps fixed variables and bounds, even when told to ignore them" {
            let options = SolverOptions(Method = Method.Nsga2, Evaluations = 3000L, IgnoreBounds = true)
            let _, calls = solve [ Variable("x", 0.5, 1.0); Variable("y", 0.3, 0.3) ] (bowlsAt 0.0) options
            Expect.all calls (fun x -> x[0] >= 0.5 && x[0] <= 1.0 && x[1] = 0.3) "in the box"
        }

        test "leaves the first region where there is no bound" {
            let solution, calls = solve [ Variable "x"; Variable "y" ] (bowlsAt 4.0) (within 10000L)
            Expect.all (List.take 100 calls) (fun x -> abs x[0] <= 1.0) "the first generation"
            Expect.all (variablesOf solution) (fun x -> x[0] > 1.5) "the last"
        }

        test "ends when an objective runs away" {
            let falling (x: float[]) = -exp x[0], -exp x[0]
            let solution, _ = solve [ Variable("x", 0.0, 300.0) ] falling (within 1000L)
            Expect.equal (solution.StopReason, solution.Front.Count) (StopReason.Unbounded, 1) "the outcome"
            Expect.isGreaterThan solution.Front[0].Objectives[0] -1e100 "a point from before"
        }

        test "evaluates every start first, however many there are" {
            for count in [ 3; 130 ] do
                let starts = [ for k in 1..count -> [| float k / 100.0; 0.0 |] ]
                let options = SolverOptions(Method = Method.Nsga2, Iterations = 1L, Start = starts)
                let _, calls = solve square (bowlsAt 0.0) options
                Expect.equal (List.take count calls, calls.Length) (starts, max count 100 + 100) "the calls"
        }

        test "is --method nsga2" {
            let outcome = Calls.mofront "solve UF8 --variables 5 --method nsga2 --evaluations 500" []
            Expect.equal outcome.Code 0 outcome.Error
            Expect.all (Calls.rowsOf outcome.Output) (Array.last >> Double.IsNaN) "no stationarity is known"
        }
    ]
