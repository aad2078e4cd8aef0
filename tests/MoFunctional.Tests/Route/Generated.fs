/// Convex problems whose fronts are known in closed form, and ways of writing them that must not matter.
module MoFunctional.Tests.Route.Generated

open System
open FsCheck
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Tests

type Shape =
    /// Minimise Σ price·x and Σ (1 - x) over the unit box, with Σ x <= n - 0.5. The cheapest source is used first.
    | Sources of prices: float[]
    /// Minimise |x|² and |x - centre|², with x[0] <= limit·centre[0].
    | Bowls of centre: float[] * limit: float
    /// Minimise 1 + |x|² and -x[0], which falls without end.
    | Open of variables: int
    /// The first objective falls along x[0] = x[1], at no cost to the second.
    | Ray
    /// x[0] + x[1] must be at least 1.5 and at most 1.5 - lack.
    | Contradiction of lack: float

type Idle =
    | Nothing
    | Variable
    | Equality
    | TiedPair

type Writing = {
    Units: float[]
    Shifts: float[]
    ObjectiveUnits: float[]
    ObjectiveShifts: float[]
    ConstraintUnit: float
    Order: int[]
    SwapsObjectives: bool
    Repeats: int
    Idle: Idle
}

let sizeOf shape =
    match shape with
    | Sources prices -> prices.Length
    | Bowls(centre, _) -> centre.Length
    | Open variables -> variables
    | Ray
    | Contradiction _ -> 3

let private power low high =
    Gen.choose (low, high) |> Gen.map (fun exponent -> 10.0 ** float exponent)

let closedShapes =
    gen {
        let! n = Gen.choose (2, 5)

        let! prices =
            Gen.arrayOfLength n (Gen.map2 (*) (Quadratics.between 1.0 9.0) (Gen.oneof [ power 0 1; power 0 9 ]))

        let! centre = Quadratics.vectorBetween 0.5 2.0 n
        let! limit = Quadratics.between 0.3 1.5
        return! Gen.elements [ Sources prices; Bowls(centre, limit) ]
    }

let shapes =
    Gen.frequency [
        4, closedShapes
        1, Gen.choose (1, 4) |> Gen.map Open
        1, Gen.constant Ray
        1, power -3 0 |> Gen.map Contradiction
    ]

let writings (n: int) =
    let unit = Gen.oneof [ Gen.constant 1.0; power -6 6 ]
    let shift = Gen.oneof [ Gen.constant 0.0; Quadratics.between -100.0 100.0 ]

    gen {
        let! units, shifts = Gen.zip (Gen.arrayOfLength n unit) (Gen.arrayOfLength n shift)
        let! objectiveUnits, objectiveShifts = Gen.zip (Gen.arrayOfLength 2 unit) (Gen.arrayOfLength 2 shift)
        let! constraintUnit = Gen.oneof [ Gen.constant 1.0; power -9 6 ]
        let! order = Gen.shuffle [| 0 .. n - 1 |]
        let! swaps, repeats = Gen.zip (Gen.elements [ false; true ]) (Gen.choose (1, 3))
        let! idle = Gen.elements [ Nothing; Variable; Equality; TiedPair ]

        return {
            Units = units
            Shifts = shifts
            ObjectiveUnits = objectiveUnits
            ObjectiveShifts = objectiveShifts
            ConstraintUnit = constraintUnit
            Order = order
            SwapsObjectives = swaps
            Repeats = repeats
            Idle = idle
        }
    }

let written (shapes: Gen<Shape>) =
    shapes |> Gen.bind (fun shape -> writings (sizeOf shape) |> Gen.map (fun writing -> shape, writing))

let build (shape: Shape) (writing: Writing) =
    let model, x = Model(), Array.zeroCreate<Formula>(sizeOf shape)
    let lower, upper = (if shape.IsSources || shape.IsContradiction then 0.0, 1.0 else -infinity, infinity)

    for j in writing.Order do
        let toUser (value: float) =
            writing.Units[j] * (value + writing.Shifts[j])

        x[j] <- model.Variable($"x{j}", toUser lower, toUser upper) / writing.Units[j] - writing.Shifts[j]

    let sum (terms: Formula[]) = Array.reduce (+) terms

    let squares (terms: Formula[]) =
        terms |> Array.map (fun term -> term ** 2.0) |> sum

    let objectives, atMostZero =
        match shape with
        | Sources prices ->
            [|
                sum (Array.map2 (fun (price: float) (x: Formula) -> price * x) prices x)
                float x.Length - sum x
            |],
            [ sum x - (float x.Length - 0.5) ]
        | Bowls(centre, limit) ->
            [| squares x; squares (Array.map2 (fun (x: Formula) (at: float) -> x - at) x centre) |],
            [ x[0] - limit * centre[0] ]
        | Open _ -> [| 1.0 + squares x; -x[0] |], []
        | Ray -> [| x[2] ** 2.0 - x[0]; (x[2] - 1.0) ** 2.0 |], [ x[0] - x[1] ]
        | Contradiction lack -> [| x[0] + x[2]; x[1] - x[2] |], [ 1.5 - x[0] - x[1]; x[0] + x[1] - (1.5 - lack) ]

    for i in (if writing.SwapsObjectives then [ 1; 0 ] else [ 0; 1 ]) do
        model.Minimize($"f{i}", writing.ObjectiveUnits[i] * (objectives[i] + writing.ObjectiveShifts[i]))

    for k, left in List.indexed (List.collect (List.replicate writing.Repeats) atMostZero) do
        model.RequireAtMost($"c{k}", writing.ConstraintUnit * left, 0.0)

    match writing.Idle with
    | Nothing -> ()
    | Variable -> model.Variable("z", 0.0, infinity) |> ignore
    | Equality -> model.RequireEqual("idle", model.Variable("z", 0.0, 1.0), 0.25)
    | TiedPair -> model.RequireEqual("idle", model.Variable("z", 0.0, 1.0) + model.Variable("w", 0.0, 1.0), 0.5)

    model.Build()

/// The rows' plain variables.
let plainRows (writing: Writing) (solution: Solution) = [
    for row in solution.Front ->
        writing.Units
        |> Array.mapi (fun j unit -> row.Variables[Array.IndexOf(writing.Order, j)] / unit - writing.Shifts[j])
]

/// What is known of the end of a plain objective.
let endOf (i: int) (writing: Writing) (solution: Solution) =
    solution.Ends[if writing.SwapsObjectives then 1 - i else i]

/// How far along the Pareto set a point is, from 0 at the first objective's end to 1 at the second's, and how far off that set.
let place (shape: Shape) (x: float[]) : float * float =
    match shape with
    | Sources prices ->
        let total, rank =
            Array.sum x, prices |> Array.map (fun price -> (Array.filter ((>) price) prices).Length)

        let best = rank |> Array.map (fun k -> Math.Clamp(total - float k, 0.0, 1.0))

        let loss =
            (Quadratics.dot prices x - Quadratics.dot prices best) / max (Array.min prices) (Quadratics.dot prices best)

        let along = total / (float x.Length - 0.5)
        along, max loss (along - 1.0)
    | Bowls(centre, limit) ->
        let along = x[1] / centre[1]
        let best = centre |> Array.mapi (fun j at -> at * (if j = 0 then min along limit else along))
        along, List.max [ Quadratics.norm (Quadratics.minus x best); -along; along - 1.0 ]
    | _ -> x[0], max -x[0] (Quadratics.norm x[1..])
