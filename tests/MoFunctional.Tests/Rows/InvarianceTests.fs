/// Fronts that must not change with the way in which a problem is written.
module MoFunctional.Tests.Rows.InvarianceTests

open System
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Rows.Answers

type private Units = { Variables: float[]; Objectives: float[]; Constraint: float; Bound: float }

let private units =
    let factor =
        Gen.frequency [ 1, Gen.constant 1.0; 3, Gen.choose (-9, 9) |> Gen.map (fun power -> 10.0 ** float power) ]

    gen {
        let! variables = Gen.arrayOfLength 3 factor
        let! objectives = Gen.arrayOfLength 2 factor
        let! rule = Gen.choose (-12, 6) |> Gen.map (fun power -> 10.0 ** float power)
        let! bound = Gen.elements [ 5.0; 1e3; 1e6; 1e12; 1e290; infinity ]

        return {
            Variables = variables
            Objectives = objectives
            Constraint = rule
            Bound = bound
        }
    }

/// Two bowls under a roof. In plain units the Pareto set is x from 1 to 3, with y = min(x, 2) and z = 1.
let private roofed (units: Units) =
    let model = Model()

    let x =
        units.Variables
        |> Array.mapi (fun j unit -> model.Variable($"x{j}", -units.Bound * unit, units.Bound * unit) / unit)

    for i, centre in List.indexed [ 1.0; 3.0 ] do
        model.Minimize(
            $"f{i}",
            units.Objectives[i] * ((x[0] - centre) ** 2.0 + (x[1] - centre) ** 2.0 + (x[2] - 1.0) ** 2.0)
        )

    model.RequireAtMost("roof", units.Constraint * x[1], units.Constraint * 2.0)
    model.Build()

let private leavesTheFront (form: Form) (units: Units) =
    let answer =
        smooth
            ""
            [ 0.0, 5.0 * units.Objectives[0]; units.Objectives[1], 8.0 * units.Objectives[1] ]
            (fun scaled _ ->
                let x = Array.map2 (/) scaled units.Variables
                [ outside 1.0 3.0 x[0]; x[1] - min x[0] 2.0; x[2] - 1.0 ])
            ""

    expectRight answer (Solver.Solve(inForm form (roofed units)))

/// A random nest of kinks and monotone functions in one variable, beside a parabola.
let private nests =
    let rec nest (depth: int) =
        let leaf =
            Gen.map2 (fun slope shift -> $"({slope} * x + {shift})") (Gen.choose (-3, 3)) (Gen.choose (-3, 3))

        let shapes = [
            "abs(A)"
            "max(A, B)"
            "min(A, B)"
            "(A + B)"
            "(A - B)"
            "(-A)"
            "tanh(A)"
            "(A * B / 4)"
            "sqrt(1 + abs(A))"
            "(3 / (1 + abs(A)))"
        ]

        if depth = 0 then
            leaf
        else
            Gen.map3
                (fun (shape: string) (a: string) (b: string) -> shape.Replace("A", a).Replace("B", b))
                (Gen.elements shapes)
                (nest (depth - 1))
                (nest (depth - 1))

    Gen.choose (1, 3) |> Gen.bind nest

let private endsAtLocalMinimum (formula: string) =
    let problem =
        ProblemTexts.load
            $"variables.x = {{ lower = -2, upper = 2 }}\nobjectives.f = {{ minimize = \"{formula} + (x - 0.3)^2 / 4\" }}"

    let row = Seq.exactlyOne (Solver.Solve problem).Front

    for step in [ -1e-4; 1e-4 ] do
        let beside = problem.Evaluate [| Math.Clamp(row.Variables[0] + step, -2.0, 2.0) |]
        Expect.isGreaterThanOrEqual beside[0] (row.Objectives[0] - 1e-7) $"beside {row.Variables[0]}"

/// With its kinks' own values the smooth form is exact, and with no other values that its rows allow is it lower.
let private isBoundedBySmoothForm (formula: string) =
    let problem =
        ProblemTexts.load
            $"variables.x = {{ lower = -2, upper = 2 }}\nobjectives.f = {{ minimize = \"{formula} + x\" }}"

    let bounds: Core.Box = { Lower = problem.Lower; Upper = problem.Upper }
    let epigraph, random = Epigraph(problem, (problem.Origin :?> FormulaOrigin).Tape, bounds), Random 1
    let evaluator, limits = TapeEvaluator epigraph.Tape, epigraph.Auxiliaries.Bounds

    let outputsAt (at: float[]) =
        let outputs = Array.zeroCreate<float> epigraph.Tape.Outputs.Length
        evaluator.Values(ReadOnlySpan at, Span outputs)
        outputs

    for _ in 1..60 do
        let x = [| 4.0 * random.NextDouble() - 2.0 |]
        let exact, completed = problem.Evaluate(x)[0], epigraph.Complete x
        expectClose 1e-12 (outputsAt completed).[0] exact "at the kinks' own values"

        let shaken =
            completed[1..]
            |> Array.map (fun value -> if random.Next 3 = 0 then value + random.NextDouble() - 0.5 else value)

        let outputs = outputsAt (Array.append x (Core.Box.clamp shaken limits))

        if outputs[1..] |> Array.forall (fun row -> row <= 0.0) then
            Expect.isGreaterThanOrEqual outputs[0] (exact - 1e-12) $"elsewhere, for x = {x[0]}"

[<Tests>]
let tests =
    testList "The same front" [
        for form in [ AsFormulas; WithJacobian; ValuesOnly ] do
            property $"in any units and with any idle bounds, {form}" 25 units (leavesTheFront form)

        property "auxiliary variables cannot cheat" 300 nests isBoundedBySmoothForm
        property "with kinks as without: no neighbour of the optimum is lower" 100 nests endsAtLocalMinimum
    ]
