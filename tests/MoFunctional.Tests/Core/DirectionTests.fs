module MoFunctional.Tests.DirectionTests

open System
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Core

let private exact = ExactSolver.Instance :> IQuadraticSolver

let private dot (a: float[]) (b: float[]) = Array.map2 (*) a b |> Array.sum

let private found outcome =
    match outcome with
    | Found direction -> direction
    | other -> failtest $"Expected a direction, but got %A{other}"

/// Weak duality proves the answer optimal, so no second solver is needed. Scalar loops compute both values afresh.
let private expectOptimal (gradients: float[][]) (steps: Box) =
    let weights = exact.Weights(gradients, steps).Value
    Expect.all weights (fun weight -> weight >= 0.0) "no weight is negative"
    expectClose 1e-12 (Array.sum weights) 1.0 "the sum of the weights"

    let v =
        Array.transpose gradients
        |> Array.mapi (fun j column -> Math.Clamp(-(dot weights column), steps.Lower[j], steps.Upper[j]))

    let slopes = Array.map (dot v) gradients
    let primal, dual = Array.max slopes + 0.5 * dot v v, dot weights slopes + 0.5 * dot v v
    let lengths = gradients |> Array.map (fun gradient -> sqrt (dot gradient gradient))
    // Rounding leaves an error in v in proportion to the weighted lengths, and a slope multiplies it by a length.
    let rounding = 1e-12 * Array.max lengths * dot weights lengths
    Expect.isLessThanOrEqual (primal - dual) rounding "the duality gap"
    let direction = found (Direction.find exact gradients steps)
    Expect.isLessThanOrEqual (abs (direction.Theta - dual)) rounding "θ is the optimal value"
    Expect.isLessThanOrEqual direction.Theta 0.0 "θ is never positive"
    Expect.isTrue (Box.contains direction.Vector steps) "the step is within the bounds"

let private signed (random: Random) = 2.0 * random.NextDouble() - 1.0

let private magnitude (random: Random) decades = 10.0 ** (decades * signed random)

/// Each kind turns independent random gradients into a harder set.
let private gradientKinds: (string * (Random -> float[][] -> float[][])) list =
    let each change random (rows: float[][]) = rows |> Array.map (change random rows)
    let scaled factor = Array.map ((*) factor)

    let among (random: Random) (rows: float[][]) =
        rows[random.Next((rows.Length + 1) / 2)]

    [
        "independent", each (fun _ _ row -> row)
        "repeated", each (fun random rows _ -> among random rows)
        "parallel", each (fun random rows _ -> scaled (3.0 * signed random) (among random rows))
        "nearly equal",
        each (fun random rows row -> Array.map2 (+) (among random rows) (scaled (1e-8 * magnitude random 6.0) row))
        "sparse and zero", each (fun random _ row -> scaled (float (random.Next 4)) (Array.map round row))
        "one-sided", each (fun _ _ row -> Array.map ((+) 0.8) row)
        "badly scaled by objective", each (fun random _ row -> scaled (magnitude random 8.0) row)
        "badly scaled by variable",
        fun random rows -> rows |> Array.map (Array.map2 (*) (rows[0] |> Array.map (fun _ -> magnitude random 6.0)))
        "huge or tiny", (fun random rows -> Array.map (scaled (magnitude random 100.0)) rows)
    ]

/// Each kind gives the room on one side of a variable.
let private boundKinds: (string * (Random -> float)) list = [
    "no bounds", (fun _ -> infinity)
    "near bounds", (fun random -> 0.3 * random.NextDouble())
    "touching and distant bounds", (fun random -> [| 0.0; infinity; magnitude random 8.0 |][random.Next 3])
]

let private plugged (answer: unit -> float[]) =
    PluggedSolver(
        {
            new IDirectionSolver with
                member _.FindWeights(_, _, _) = answer ()
        },
        ExactSolver.Instance
    )

let private axes = [| [| 3.0; 0.0 |]; [| 0.0; 4.0 |] |]

[<Tests>]
let tests =
    testList "Directions" [
        for (gradientKind, shape), (boundKind, room) in List.allPairs gradientKinds boundKinds do
            let shapes =
                Gen.zip3 (Gen.choose (1, 10)) (Gen.elements [ 1; 2; 3; 5; 9; 30 ]) (Gen.choose (0, 1_000_000))

            property $"the duality gap closes for {gradientKind} gradients with {boundKind}" 200 shapes
            <| fun (count, variables, seed) ->
                let random = Random seed

                let draw entry =
                    Array.init variables (fun _ -> entry random)

                let gradients = shape random (Array.init count (fun _ -> draw signed))
                expectOptimal gradients { Lower = draw (room >> (~-)); Upper = draw room }

        for gradients, nearest, weights in
            [
                [ [ 1.0; 1.0 ]; [ 1.0; 1.0 ]; [ 2.0; 2.0 ] ], [ 1.0; 1.0 ], None
                [ [ 1.0; 0.0 ]; [ -2.0; 0.0 ] ], [ 0.0; 0.0 ], Some [ 2.0 / 3.0; 1.0 / 3.0 ]
                [ [ 30000.0; 0.0 ]; [ 0.0; 40000.0 ] ], [ 19200.0; 14400.0 ], Some [ 0.64; 0.36 ]
                [ [ 1.0; 1.0 ]; [ -1.0; 1.0 ]; [ 0.0; 1.001 ] ], [ 0.0; 1.0 ], Some [ 0.5; 0.5; 0.0 ]
                [ [ 1e8; 0.0 ]; [ 0.0; 1.0 ] ], [ 1e-8; 1.0 ], Some [ 1e-16; 1.0 ]
            ] do
            test $"the minimum-norm point of %A{gradients}" {
                let rows = gradients |> List.map Array.ofList |> Array.ofList
                let direction = found (Direction.find exact rows (Box.unbounded 2))
                expectAllClose 1e-12 direction.Vector (List.map (~-) nearest) "v"
                expectClose 1e-12 direction.Theta (-0.5 * List.sumBy (fun entry -> entry * entry) nearest) "θ"

                for expected in Option.toList weights do
                    expectAllClose 1e-12 (exact.Weights(rows, Box.unbounded 2).Value) expected "the weights"
            }

        test "a bound changes the other variable's step too" {
            // With v1 held at -1 the first slope is -3, so v2 = -3/4 is all that the second needs.
            let steps = { Box.unbounded 2 with Lower = [| -1.0; -infinity |] }
            let direction = found (Direction.find exact axes steps)
            expectAllClose 1e-14 direction.Vector [ -1.0; -0.75 ] "v"
            expectClose 1e-14 direction.Theta (-3.0 + 25.0 / 32.0) "θ"
        }

        for flaw in [ nan; infinity; -infinity; 1e200 ] do
            test $"a gradient with %g{flaw} has no direction and no θ" {
                let outcome = Direction.find exact [| [| 0.0; 0.0 |]; [| 1.0; flaw |] |] (Box.unbounded 2)
                Expect.equal outcome NotFinite "the outcome"
                Expect.equal (Direction.stationarity outcome) ValueNone "the measure"
            }

        test "a plugged solver's right answer is used" {
            let direction = found (Direction.find (plugged (fun () -> [| 0.64; 0.36 |])) axes (Box.unbounded 2))
            expectAllClose 1e-14 direction.Vector [ -1.92; -1.44 ] "v"
        }

        for fault, weights in
            [
                "missing", null
                "not optimal", [| 0.63; 0.37 |]
                "all zero", [| 0.0; 0.0 |]
                "too large in sum", [| 1.28; 0.72 |]
                "negative", [| 1.5; -0.5 |]
                "NaN", [| nan; nan |]
                "too few", [| 1.0 |]
                "too many", [| 0.64; 0.36; 0.0 |]
            ] do
            test $"a plugged solver's weights are refused when {fault}" {
                Expect.equal
                    (Direction.find (plugged (fun () -> weights)) axes (Box.unbounded 2))
                    Unsolved
                    "the outcome"
            }
    ]
