/// Fronts of the Newton engine, against their closed forms.
module MoFunctional.Tests.Newton.FrontTests

open System
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Newton.Cases

let private optimumIs name (expected: float) (text: string) =
    test name {
        let point = Seq.exactlyOne (converged (ProblemTexts.load text)).Front
        expectClose 1e-7 point.Objectives[0] expected "the optimum"
    }

let private single = [
    optimumIs
        "Hock and Schittkowski's problem 71"
        17.0140173
        """
        variables.x = { lower = 1, upper = 5, start = [1, 5, 5, 1] }
        objectives.f = { minimize = "x[1] * x[4] * (x[1] + x[2] + x[3]) + x[3]" }
        constraints.product = "prod(x[i] for i in 1..4) >= 25"
        constraints.sphere = "sum(x[i]^2 for i in 1..4) == 40"
        """

    optimumIs
        "a start at a maximum of an indefinite objective"
        -50.0
        """
        variables.x = { size = 50, lower = -1, upper = 1, start = 0.001 }
        objectives.f = { minimize = "-sum(x[i]^2 for i in 1..50)" }
        """

    optimumIs
        "a degenerate linear programme with dependent equalities"
        60.0
        """
        variables.x = { size = 900, lower = 0 }
        objectives.f = { minimize = "sum((2 + (i - j)^2) * x[30 * (i - 1) + j] for i in 1..30 for j in 1..30)" }
        constraints.rows = "sum(x[30 * (i - 1) + j] for j in 1..30) == 1 for i in 1..30"
        constraints.columns = "sum(x[30 * (i - 1) + j] for i in 1..30) == 1 for j in 1..30"
        """

    optimumIs
        "the start of Wächter and Biegler, which traps a line search"
        1.0
        """
        variables.x = { lower = [-inf, 0, 0], start = [-2, 1, 1] }
        objectives.f = { minimize = "x[1]" }
        constraints.curve = "x[1]^2 - x[2] == 1"
        constraints.line = "x[1] - x[3] == 0.5"
        """

    optimumIs
        "a fixed variable at which a slope is infinite"
        1.0
        """
        variables.x = { lower = [0, -5], upper = [0, 5] }
        objectives.f = { minimize = "sqrt(x[1]) + (x[2] - 2)^2 + 1" }
        """
]

let private fronts = [
    test "an optimal control problem, from an infeasible start" {
        let front = valuesOf (converged (mass 200))
        Expect.equal front.Length 100 "points"
        expectAllClose 1e-6 [ front[0][0]; front[99][0] ] [ 1.0; 3.0 ] "the ends"

        for values in front do
            expectClose 1e-7 (values[1] * values[0] ** 3.0) (massProduct 200) "effort × time³"

        let known = [ for time in 1.0..0.001..3.0 -> [| time; massProduct 200 / time ** 3.0 |] ]
        Expect.isLessThan (Gaps.gap known front) 0.007 "the widest hole"
    }

    for m in [ 2; 3; 5 ] do
        test $"{m} objectives of 60 variables" {
            let solution = converged (corners m 60)
            Expect.equal solution.Front.Count 100 "points"

            for point in solution.Front do
                let x = Array.ofSeq point.Variables
                expectClose 1e-4 (Array.sum x[.. m - 1]) 1.0 "the weights' sum"
                Expect.isGreaterThan (Array.min x) -1e-4 "the least weight"
                Expect.all x[m..] (fun v -> abs v < 1e-4) "the other variables"

            for i in 0 .. m - 1 do
                Expect.isLessThan (valuesOf solution |> Array.map (Array.item i) |> Array.min) 1e-8 "an end"
        }

    test "every piece of a front with gaps" {
        let problem =
            ProblemTexts.load
                """
                variables.x = { size = 50, lower = 0, upper = 1 }
                definitions.g = "1 + sum((x[i] - 0.3)^2 for i in 2..50)"
                objectives.a = { minimize = "x[1]" }
                objectives.b = { minimize = "g * (2 - x[1] - x[1] * sin(8 * pi * x[1]))" }
                """

        let known = [ for t in 0.0..0.001..1.0 -> [| t; 2.0 - t - t * sin (8.0 * Math.PI * t) |] ]
        Expect.isLessThan (Gaps.gap known (valuesOf (converged problem))) 0.01 "gap"
    }

    test "ten thousand constraints on two variables" {
        let problem =
            ProblemTexts.load
                """
                variables.x = { size = 2, lower = -2, upper = 2 }
                objectives = { a = { minimize = "x[1]" }, b = { minimize = "x[2]" } }
                constraints.side = "cos(2 * pi * i / 10000) * x[1] + sin(2 * pi * i / 10000) * x[2] <= 1 for i in 1..10000"
                """

        let front = valuesOf (Solver.Solve(problem, SolverOptions(Points = 20)))
        expectAllClose 1e-6 (front |> Array.map (fun f -> Double.Hypot(f[0], f[1]))) (Array.create 20 1.0) "radii"
        expectAllClose 1e-6 [ front[0][0]; front[19][1] ] [ -1.0; -1.0 ] "the ends"
    }

    test "constraints that contradict each other end the run as infeasible" {
        let problem =
            ProblemTexts.load
                """
                variables.x = { size = 60 }
                objectives.f = { minimize = "x[1]" }
                constraints = { ball = "sum(x[i]^2 for i in 1..60) <= 1", far = "x[2] == 2" }
                """

        Expect.equal (Solver.Solve problem).StopReason StopReason.Infeasible "the ending"
    }
]

[<Tests>]
let tests = testList "Newton fronts" (single @ fronts)
