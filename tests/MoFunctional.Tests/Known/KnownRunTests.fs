/// Known points in a run that evaluates others.
module MoFunctional.Tests.KnownRunTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls

/// A problem, and the points at which it has been called.
let private counted () =
    let calls = ResizeArray<float list>()

    let bowls =
        ObjectiveFunction(fun x f ->
            calls.Add [ x[0]; x[1] ]
            f[0] <- x[0] * x[0] + x[1] * x[1]
            f[1] <- -((x[0] - 1.0) ** 2.0) - x[1] * x[1])

    let variables = [ Variable("a", -1.0, 2.0); Variable("b", -1.0, 2.0) ]
    Problem.FromFunction(variables, [ Objective.Minimize "f"; Objective.Maximize "g" ], bowls), calls

/// The default start; a result better than the function gives, so that it must be on the front; and a better one outside the bounds.
let private known = [|
    KnownPoint([ 0.5; 0.5 ], [ 0.5; -0.5 ])
    KnownPoint([ 0.4; 0.1 ], [ 0.1; -0.1 ])
    KnownPoint([ 3.0; 0.0 ], [ -1.0; 1.0 ])
    KnownPoint.Failed [ 2.0; 2.0 ]
    KnownPoint.Pending [ 1.0; 1.0 ]
|]

let private ways = [
    for method in System.Enum.GetValues<Method>() -> string method, method, false
    yield "costly", Method.Auto, true
]

let private csv (solution: Solution) =
    use writer = new StringWriter()
    FrontFile.Save(writer, solution)
    writer.ToString()

[<Tests>]
let tests =
    testList "Known points" [
        for name, method, isCostly in ways do
            let solve (budget: int64) (checkpoint: string) =
                let problem, calls = counted ()

                let options =
                    SolverOptions(
                        Method = method,
                        Costly = isCostly,
                        Known = known,
                        Evaluations = budget,
                        Checkpoint = checkpoint
                    )

                Solver.Solve(problem, options), calls

            test $"join the front, and are neither called nor charged: {name}" {
                let solution, calls = solve 24L null
                let rows = solution.Front |> Seq.map (_.Variables >> List.ofSeq)
                Expect.contains rows [ 0.4; 0.1 ] "on the front"
                Expect.all rows (fun row -> row[0] <= 2.0) "within the bounds"

                for place in [ [ 0.5; 0.5 ]; [ 0.4; 0.1 ]; [ 2.0; 2.0 ] ] do
                    Expect.isFalse (calls.Contains place) $"{place} is not called"

                Expect.equal
                    (solution.Evaluations, solution.FunctionCalls, solution.FailedCalls)
                    (calls.Count, calls.Count, 0L)
                    "counts"
            }

            test $"resume to the same bytes: {name}" {
                withFolder (fun folder ->
                    let path = Path.Combine(folder, "run.journal")
                    solve 12L path |> ignore
                    let resumed, whole = fst (solve 30L path), fst (solve 30L null)

                    Expect.equal
                        (csv resumed, List.ofSeq resumed.Warnings)
                        (csv whole, List.ofSeq whole.Warnings)
                        "front")
            }

        test "a run whose only point is known still ends" {
            let fixedPoint =
                Problem.FromFunction([| 1.0 |], [| 1.0 |], 1, ObjectiveFunction(fun _ _ -> failtest "called"))

            let options =
                SolverOptions(Method = Method.Nsga2, Evaluations = 100L, Known = [| KnownPoint([ 1.0 ], [ 7.0 ]) |])

            Expect.equal (Solver.Solve(fixedPoint, options).Front[0].Objectives[0]) 7.0 "front"
        }

        test "the output of evaluate will do, and a front that lacks its constraints is refused" {
            let solve table =
                withText table (fun path -> mofront "solve BNH --method nsga2 --evaluations 1 --known" [ path ])

            let evaluated = withText "1 1\n2 2\n" (fun path -> mofront "evaluate BNH --at" [ path ])
            let outcome = solve evaluated.Output
            Expect.containsAll (lines outcome.Output) [ "8,32,1,1,,0"; "32,18,2,2,,0" ] "rows"
            Expect.stringContains outcome.Error "1 evaluation and 2 known rows" "closing line"
            Expect.stringContains (solve outcome.Output).Error "A front lacks the values of its constraints" "refusal"
        }
    ]
