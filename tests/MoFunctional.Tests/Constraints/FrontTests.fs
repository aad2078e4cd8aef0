/// Fronts under constraints, against their closed forms.
module MoFunctional.Tests.ConstrainedFrontTests

open System
open Expecto
open MathNet.Numerics.LinearAlgebra
open FsCheck.FSharp
open MoFunctional

let private vector (entries: float seq) = CreateVector.DenseOfEnumerable entries

let private sum (terms: Formula seq) = Seq.fold (+) Formula.Zero terms

let private distance (x: Formula seq) (centre: float seq) =
    sum (Seq.map2 (fun (x: Formula) (c: float) -> (x - c) * (x - c)) x centre)

/// Minimises both coordinates of a point in [0, 2]².
let private plane (start: float) (constrain: Model -> Formula -> Formula -> unit) =
    let model = Model()
    let x = model.Vector("x", 2, 0.0, 2.0, start)
    model.Minimize("x", x[0])
    model.Minimize("y", x[1])
    constrain model x[0] x[1]
    model.Build()

let private curve (last: float) (point: float -> float list) = [
    for k in 0..500 -> Array.ofList (point (last * float k / 500.0))
]

let private line = curve 1.0 (fun t -> [ t; 1.0 - t ])
let private arc = curve (Math.PI / 2.0) (fun t -> [ cos t; sin t ])

let private expectFeasible (problem: Problem) (solution: Solution) =
    Expect.isNonEmpty solution.Front "points"

    for point in solution.Front do
        let values = problem.EvaluateConstraints point.Variables
        Expect.sequenceEqual point.Constraints values "the constraints' values"

        for rule, value in Seq.zip problem.Constraints values do
            Expect.isTrue (rule.Relation = Relation.AtLeast || value <= 1e-6) $"{rule.Name} is {value}"
            Expect.isTrue (rule.Relation = Relation.AtMost || value >= -1e-6) $"{rule.Name} is {value}"

let private gapOf (options: SolverOptions) (problem: Problem) (known: float[] seq) =
    let solution = Solver.Solve(problem, options)
    expectFeasible problem solution
    Expect.isNull (TraceChecker.Check solution.Trace) "the trace is sound"
    Gaps.gap (List.ofSeq known) [| for point in solution.Front -> Array.ofSeq point.Objectives |]

let private expectFront options tolerance problem known =
    Expect.isLessThan (gapOf options problem known) tolerance "gap to the known front"

/// The gaps of some seeds, in order. One run can miss a piece of a front, and which run depends on the processor's rounding.
let private gapsOf method evaluations seeds name =
    List.sort [
        for seed in 1L .. seeds do
            let options =
                SolverOptions(Method = method, Evaluations = Nullable evaluations, Seed = seed, Trace = true)

            gapOf options (BuiltIn.Create name) (BuiltIn.TrueFront name)
    ]

let private short = SolverOptions(Evaluations = 5_000L, Trace = true)

let private planar = [
    "a linear equality", line, plane 1.0 (fun model x y -> model.RequireEqual("line", x + y, 1.0))
    "a curved equality", arc, plane 1.5 (fun model x y -> model.RequireEqual("circle", x * x + y * y, 1.0))
    "an infeasible start with no slope",
    arc,
    plane 0.0 (fun model x y -> model.RequireAtLeast("out", x * x + y * y, 1.0))
    "very different units",
    curve (2.0 / 3.0) (fun t -> [ t; 2.0 - 2.0 * t ]) @ curve (2.0 / 3.0) (fun t -> [ 2.0 - 2.0 * t; t ]),
    plane 0.1 (fun model x y ->
        model.RequireAtLeast("huge", 1e7 * (2.0 * x + y), 2e7)
        model.RequireAtLeast("tiny", 1e-7 * (x + 2.0 * y), 2e-7))
    "repeated and dependent constraints",
    line,
    plane 1.0 (fun model x y ->
        model.RequireEqual("once", x + y, 1.0)
        model.RequireEqual("again", x + y, 1.0)
        model.RequireEqual("tripled", 3.0 * x, 3.0 - 3.0 * y)
        model.RequireAtMost("implied", x + y, 1.0))
    "a region in two discs",
    [
        for a, b in [ 0.3, 1.5; 1.5, 0.3 ] do
            yield! curve (Math.PI / 2.0) (fun t -> [ a - 0.2 * cos t; b - 0.2 * sin t ])
    ],
    plane 1.0 (fun model x y ->
        let outside centre = distance [ x; y ] centre - 0.04
        model.RequireAtMost("discs", outside [ 0.3; 1.5 ] * outside [ 1.5; 0.3 ], 0.0))
    "500 tangents of a circle",
    curve (Math.PI / 2.0) (fun t -> [ 1.0 - cos t; 1.0 - sin t ]),
    plane 2.0 (fun model x y ->
        for k in 0..499 do
            let angle = 2.0 * Math.PI * float k / 500.0
            model.RequireAtMost($"side {k}", cos angle * (x - 1.0) + sin angle * (y - 1.0), 1.0))
]

/// The least |Σ λ ∇f + Σ μ ∇g| with λ in the simplex and μ ≥ 0, by least squares on every subset of the columns.
let private residual (objectives: float[] list) (active: float[] list) =
    let columns =
        [ for row in objectives -> Array.append row [| 1.0 |] ] @ [ for row in active -> Array.append row [| 0.0 |] ]

    let target = vector (Array.append (Array.zeroCreate objectives.Head.Length) [| 1.0 |])

    List.min [
        for mask in 1 .. (1 <<< columns.Length) - 1 do
            let chosen =
                CreateMatrix.DenseOfColumnArrays<float> [
                    for k, column in List.indexed columns do
                        if mask >>> k &&& 1 = 1 then
                            column
                ]

            let weights = chosen.PseudoInverse() * target

            if weights.Minimum() >= 0.0 then
                (chosen * weights - target).L2Norm()
    ]

/// Distances from two centres, within balls that all hold the origin.
let private expectOptimal (seed: int) =
    let random = Random seed
    let n = random.Next(2, 7)

    let draw () =
        Array.init n (fun _ -> 4.0 * random.NextDouble() - 2.0)

    let centres = [ draw (); draw () ]

    let balls = [
        for _ in 1 .. random.Next(1, 5) -> let centre = draw () in centre, vector centre * vector centre + 0.5
    ]

    let model = Model()
    let x = model.Vector("x", n, -10.0, 10.0, 5.0)
    centres |> List.iteri (fun i centre -> model.Minimize($"f{i}", distance x centre))
    balls |> List.iteri (fun k (centre, size) -> model.RequireAtMost($"ball {k}", distance x centre, size))

    let solution =
        Solver.Solve(model.Build(), SolverOptions(Evaluations = 3_000L, Points = 10, Certify = true))

    Expect.isNonEmpty solution.Front "points"

    for point in solution.Front do
        let from (centre: float[]) = vector point.Variables - vector centre
        let excess (centre, size) = from centre * from centre - size
        let gradient centre = (2.0 * from centre).ToArray()
        Expect.isLessThanOrEqual (List.max (List.map excess balls)) (1e-6 + 1e-12) "violation"
        let active = balls |> List.filter (fun ball -> excess ball > -1e-4) |> List.map (fst >> gradient)
        Expect.isLessThan (residual (List.map gradient centres) active) 1e-3 "KKT residual"

[<Tests>]
let tests =
    testList "Constrained fronts" [
        for name, known, problem in planar do
            test $"auto finds the front under {name}" { expectFront short 0.02 problem known }

        for name in [ "BNH"; "SRN"; "TNK" ] do
            test $"auto finds the front of {name}" {
                Expect.isLessThan (gapsOf Method.Auto 5_000L 5L name).[2] 0.02 "the median gap"
            }

        // On this budget, two runs in five have yet to fill the pieces that lie on another bound.
        test "auto finds the front of OSY" {
            let gaps = gapsOf Method.Auto 5_000L 15L "OSY"
            Expect.isLessThan gaps[2] 0.02 "the third least gap"
            Expect.isLessThan gaps[7] 0.05 "the median gap, where a missing piece gives 0.069"
        }

        for name, tolerance in [ "BNH", 0.05; "SRN", 0.05; "TNK", 0.15 ] do
            test $"nsga2 nears the front of {name}" {
                Expect.isLessThan (gapsOf Method.Nsga2 20_000L 5L name).Head tolerance "the least gap"
            }

        test "auto finds a feasible region that no gradient points to" {
            // Feasible only with every z in its narrow well. There the front is the line x + y = 1.
            let model = Model()
            let x = model.Variable("x", 0.0, 1.0)
            let z = model.Vector("z", 6, 0.0, 1.0)

            let misses =
                sum (z |> Seq.mapi (fun j z -> 1.0 - Formula.Exp(-Formula.Pow(15.0 * (z - 0.1 - 0.15 * float j), 4.0))))

            model.Minimize("x", x)
            model.Minimize("y", 1.0 - x)
            model.RequireAtMost("wells", misses, 0.5)

            for seed in 1L .. 3L do
                expectFront (SolverOptions(Evaluations = 5_000L, Seed = seed, Trace = true)) 0.02 (model.Build()) line
        }

        test "the true fronts end at the published points" {
            for name, first, last in [ "BNH", [ 0.0; 50.0 ], [ 136.0; 4.0 ]; "OSY", [ -274.0; 76.0 ], [ -42.0; 4.0 ] ] do
                expectAllClose 1e-12 (Seq.head (BuiltIn.TrueFront name)) first name
                expectAllClose 1e-12 (Seq.last (BuiltIn.TrueFront name)) last name
        }

        test "a function without a Jacobian gives objectives and constraints in one call" {
            let calls = ref 0L

            let problem =
                Problem.FromFunction(
                    [ Variable("x", 0.0, 2.0); Variable("y", 0.0, 2.0) ],
                    [ Objective.Minimize "x"; Objective.Minimize "y" ],
                    [ Constraint("out", Relation.AtLeast) ],
                    ObjectiveFunction(fun x values ->
                        calls.Value <- calls.Value + 1L
                        x.CopyTo values
                        values[2] <- x[0] * x[0] + x[1] * x[1] - 1.0)
                )

            let solution = Solver.Solve(problem, short)
            Expect.equal solution.Evaluations calls.Value "each call is one evaluation"
            expectFront short 0.02 problem arc
        }

        test "stationarity counts a constraint only where it is active" {
            let problem = plane 1.0 (fun model x y -> model.RequireAtLeast("line", x + y, 1.0))
            expectClose 1e-9 (Stationarity.At(problem, [| 0.5; 0.5 |]).Value) 0.0 "on the line"
            // The step (-1/2, -1/2) gains 1/2 and costs 1/4.
            expectClose 1e-6 (Stationarity.At(problem, [| 1.5; 1.5 |]).Value) 0.25 "far from it"
        }

        test "certified points are feasible and stationary" {
            let problem = BuiltIn.Create "TNK"
            let solution = Solver.Solve(problem, SolverOptions(Evaluations = 1_000L, Certify = true))
            expectFeasible problem solution
            Expect.all solution.Front (fun point -> point.Stationarity.Value <= 1e-10) "stationarity"
        }

        property
            "certified points of convex problems meet the KKT conditions"
            25
            (Gen.choose (1, 100_000))
            expectOptimal
    ]
