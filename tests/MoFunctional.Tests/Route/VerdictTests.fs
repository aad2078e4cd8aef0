/// Problems on which a front is easily cut short, or a claim easily false.
module MoFunctional.Tests.Route.VerdictTests

open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Check

let private solved variables objectives constraints =
    Solver.Solve(ProblemTexts.load (Proofs.fileOf variables objectives constraints))

/// The same problem without its formulas.
let private asFunction variables objectives =
    let problem = ProblemTexts.load (Proofs.fileOf variables objectives [])
    Solver.Solve(Problem.FromFunction(problem.Variables, problem.Objectives, problem.Function))

let private column (i: int) (solution: Solution) = [ for row in solution.Front -> row.Objectives[i] ]
let private square = [ "x = { lower = 0, upper = 1 }"; "y = { lower = 0, upper = 1 }" ]

let private expectGlobal (ends: FrontEnd list) (solution: Solution) =
    Expect.equal (solution.Verdict, List.ofSeq solution.Ends) (Verdict.Global, ends) $"%A{solution.Warnings}"

let private expectWhole = expectGlobal [ FrontEnd.Reached; FrontEnd.Reached ]

[<Tests>]
let tests =
    testList "Route.Verdicts" [
        test "a ray along an equality is proved unbounded" {
            let solution = solved [ "x = { size = 3 }" ] [ "x[3]^2 - x[1]"; "(x[3] - 1)^2" ] [ "x[1] == 2 * x[2]" ]
            Expect.equal (solution.StopReason, solution.IsProved) (StopReason.Unbounded, true) solution.Message
        }

        test "a slow fall is unbounded without proof, and names its variable" {
            let solution =
                solved [ "size = { lower = 1 }"; "t = {}" ] [ "t^2 - log(size)"; "(t - 1)^2 - log(size)" ] []

            Expect.equal (solution.StopReason, solution.IsProved) (StopReason.Unbounded, false) solution.Message
            Expect.stringContains solution.Message "as 'size' rises." "the cause"
        }

        test "limits that contradict each other far below the tolerance are proved infeasible" {
            let solution = solved square [ "x"; "y" ] [ "1e-10 * (x + y) >= 1.2e-10"; "1e-10 * (x + y) <= 0.8e-10" ]
            Expect.equal (solution.StopReason, solution.IsProved) (StopReason.Infeasible, true) solution.Message
            Expect.isFalse (Seq.exactlyOne solution.Front).IsFeasible "the least violating point"
        }

        test "a constraint whose limit is near the tolerance binds" {
            let solution =
                solved [ "x = { lower = 0 }"; "y = { lower = 0 }" ] [ "-1e6 * x"; "-y" ] [ "x + 1e-6 * y <= 4e-6" ]

            expectWhole solution
            expectAllClose 1e-6 [ List.min (column 0 solution); List.min (column 1 solution) ] [ -4.0; -4.0 ] "the ends"
        }

        test "one huge penalty hides no row of a lattice" {
            let solution =
                solved [ "k = { lower = 0, upper = 30, integer = true }" ] [ "k"; "if(k == 0, 1e13, 1 / k)" ] []

            Expect.equal (column 0 solution) [ 0.0 .. 30.0 ] "the rows"
        }

        test "a tie but for rounding is a tie" {
            let bits = [ "b = { size = 3, lower = 0, upper = 1, integer = true }" ]

            let solution =
                solved bits [ "0.1 * b[1] + 0.2 * b[2] + 0.3 * b[3]"; "-2 * b[1] - 2 * b[2] - 3 * b[3]" ] []

            Expect.equal (column 1 solution) [ 0.0; -2.0; -4.0; -5.0; -7.0 ] "the rows"
        }

        for price in [ 1e4; 1e8; 1e12 ] do
            test $"a source at a price of {price} hides no cheap one" {
                let solution = solved square [ $"x + {price} * y"; "-x - y" ] []
                expectWhole solution
                Expect.isGreaterThan (column 0 solution |> List.filter ((>) 1.0)).Length 15 "the cheap stretch"
                Expect.equal (List.ofSeq solution.Front[0].Objectives) [ 0.0; 0.0 ] "its end"
            }

        test "a steep end runs to its bound" {
            let solution = solved [ "x = { lower = 1e-8, upper = 1e5 }" ] [ "x"; "-log(x)" ] []
            expectWhole solution

            expectAllClose
                1e-6
                [ column 0 solution |> List.head |> (*) 1e8; List.last (column 0 solution) ]
                [ 1.0; 1e5 ]
                "the ends"
        }

        test "an unstable plant is brought to rest in one step" {
            let solution =
                """
                variables.u = { size = 30 }
                definitions.x = { start = 1, next = "1.7 * x[t - 1] + u[t] for t in 1..30" }
                objectives.deviation = { minimize = "sum(x[t]^2 for t in 1..30)" }
                objectives.effort = { minimize = "sum(u[t]^2 for t in 1..30)" }
                """
                |> ProblemTexts.load
                |> Solver.Solve

            expectWhole solution
            expectAllClose 1e-3 solution.Front[0].Objectives [ 0.0; 1.7 * 1.7 ] "the end"
        }

        for power in [ 4; 8; 20 ] do
            test $"an end that is flat to the power {power}, far from 0, is not taken for open" {
                let solution =
                    solved square [ $"800 + 1000 * x^{power} + y^2"; "(x - 1)^2 + y^2"; "x^2 - x + (y - 1)^2" ] []

                Expect.equal solution.StopReason StopReason.Converged solution.Message
                Expect.isFalse (Seq.contains FrontEnd.Open solution.Ends) "the ends"
            }

        test "a least value of 0 is not chased until a solve seems to run away" {
            let variables = [ "x = { size = 20, start = 7 }"; "t = { start = 400 }" ]
            let solution = solved variables [ "t" ] [ "x[i]^2 <= t for i in 1..20" ]
            Expect.equal solution.StopReason StopReason.Converged solution.Message
            expectClose 1e-9 solution.Front[0].Objectives[0] 0.0 "the least value"
        }

        test "a variable that only costs is 0 at both ends" {
            let solution = solved square [ "x + 7 * y"; "-x" ] []
            expectWhole solution
            Expect.all solution.Front (fun row -> row.Variables[1] = 0.0) "y"
        }

        for name, variables, objectives, ends in
            [
                "a parabola", [ "x = {}" ], [ "1 + x^2"; "-x" ], [ FrontEnd.Reached; FrontEnd.Open ]
                "a line", [ "x = { lower = 1 }" ], [ "x"; "-3 * x" ], [ FrontEnd.Reached; FrontEnd.Open ]
                "a pole", [ "x = { lower = 0, upper = 1 }" ], [ "1 / x"; "x" ], [ FrontEnd.Reached; FrontEnd.Open ]
                "a decay", [ "x = { lower = 1 }" ], [ "x"; "exp(-x)" ], [ FrontEnd.Reached; FrontEnd.Open ]
                "two exponentials", [ "x = {}" ], [ "exp(x)"; "exp(-x)" ], [ FrontEnd.Open; FrontEnd.Open ]
            ] do
            test $"{name} has an open end, and a stretch that people can use" {
                let solution = solved variables objectives []
                Expect.equal (List.ofSeq solution.Ends, solution.Front.Count) (ends, 100) solution.Message
                Expect.isLessThan (List.max (column 0 solution)) 100.0 "the first objective"
                Expect.stringContains (Seq.exactlyOne solution.Warnings) "open end" "the warning"
            }

        test "a function's open end is cut too" {
            let solution = asFunction [ "x = {}" ] [ "1 + x^2"; "-x" ]
            Expect.equal (solution.Ends[1], solution.Front.Count) (FrontEnd.Open, 100) solution.Message
            Expect.isLessThan (List.max (column 0 solution)) 100.0 "the first objective"
        }

        test "so is that of a whole number" {
            let solution = solved [ "k = { lower = 0, integer = true }" ] [ "k"; "-sqrt(k)" ] []
            Expect.equal (solution.Ends[1], column 0 solution) (FrontEnd.Open, [ 0.0 .. 10.0 ]) solution.Message
        }

        test "a function's ends are confirmed" {
            let solution = asFunction square [ "x^2 + y^2"; "(x - 1)^2 + (y - 0.5)^2" ]

            Expect.equal
                (solution.Verdict, List.ofSeq solution.Ends)
                (Verdict.Local, [ FrontEnd.Reached; FrontEnd.Reached ])
                "the claim"
        }

        test "a covariance is proved convex" {
            expectWhole (Solver.Solve(ProblemFile.Load(dataFile "verdicts/correlated.toml")))
        }
    ]
