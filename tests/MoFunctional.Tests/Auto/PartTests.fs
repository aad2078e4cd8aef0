module MoFunctional.Tests.Auto.PartTests

open System
open Expecto
open FsCheck.FSharp
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests

let private randoms = Gen.choose (0, 1_000_000) |> Gen.map Random

let private draw (random: Random) length =
    Array.init length (fun _ -> 4.0 * random.NextDouble() - 2.0)

let private dot (a: float[]) (b: float[]) = Array.map2 (*) a b |> Array.sum

let private multipliers =
    property
        "the multipliers of a program with offsets, caps and bounds close the duality gap"
        2000
        randoms
        (fun random ->
            let n, objectives, constraints = random.Next(1, 7), random.Next(1, 6), random.Next 4
            let gradients = Array.init (objectives + constraints) (fun _ -> draw random n)
            let offsets = draw random gradients.Length
            let caps = draw random constraints |> Array.map (fun cap -> 10.0 ** cap)

            let reach sign =
                Array.init n (fun _ -> sign * [| 0.0; 0.3; infinity; infinity |][random.Next 4])

            let steps = { Lower = reach -1.0; Upper = reach 1.0 }

            let found =
                ExactSolver.Instance.Multipliers {
                    Gradients = gradients
                    Offsets = offsets
                    Objectives = objectives
                    Caps = caps
                    Steps = steps
                }

            let weights, prices = Array.splitAt objectives found
            expectClose 1e-12 (Array.sum weights) 1.0 "the weights' sum"

            Expect.isTrue
                (Array.min found >= 0.0 && Array.forall2 (fun price cap -> price <= cap * (1.0 + 1e-12)) prices caps)
                "the ranges"

            let step =
                Array.transpose gradients
                |> Array.mapi (fun j column -> Math.Clamp(-(dot found column), steps.Lower[j], steps.Upper[j]))

            let levels = Array.map2 (fun offset row -> offset + dot row step) offsets gradients

            let primal =
                Array.max levels[.. objectives - 1] + dot caps (levels[objectives..] |> Array.map (max 0.0))

            expectClose 1e-7 primal (dot found levels) "the primal and the dual value")

let private metrics = [
    for n in [ 2; 7; 150 ] do
        property $"in {n} variables, each update of the metric satisfies the secant equation" 20 randoms (fun random ->
            let curvatures = draw random n |> Array.map (fun power -> 2.0 ** power)
            let mutable metric = InverseHessian.plain 0.5

            for _ in 1..5 do
                let whitened = draw random n
                let step = InverseHessian.expand whitened metric
                let change = Array.map2 (*) curvatures step
                metric <- InverseHessian.update 100 whitened change 1.0 metric
                Expect.equal metric.Shape.IsDense (n <= 100) "the storage"
                expectAllClose 1e-9 (InverseHessian.expand (InverseHessian.whiten change metric) metric) step "H y = s")

    test "negative curvature leaves the metric as it was" {
        let metric = InverseHessian.update 100 [| 1.0; 0.0 |] [| -1.0; 0.5 |] 1.0 (InverseHessian.plain 4.0)

        expectAllClose
            1e-15
            (InverseHessian.expand (InverseHessian.whiten [| 1.0; 2.0 |] metric) metric)
            [ 4.0; 8.0 ]
            "H g"
    }
]

let private predictions =
    let curve (t: float) = [| sin t; t * t; 3.0 |]
    let places = [| 0.0; 0.1; -0.1; 0.2; -0.2; 0.3 |]

    let predict (values: float[][]) errors (t: float) =
        Predictor.sample (Array.map Array.singleton places) values errors
        |> Predictor.create { Width = 4.0; Distrust = 1.0 }
        |> Predictor.at [| t |]

    [
        test "a prediction follows a smooth curve, within its sample and a little beyond" {
            for t in [ yield! places; 0.05; -0.15; 0.35 ] do
                expectAllClose 1e-3 (predict (Array.map curve places) (Array.zeroCreate 6) t) (curve t) $"at {t}"
        }

        test "a place that is known to be off counts for little" {
            let values = Array.map curve places |> Array.updateAt 3 [| 0.3; 0.14; 3.1 |]
            expectAllClose 5e-3 (predict values [| 0.0; 0.0; 0.0; 1.0; 0.0; 0.0 |] 0.2) (curve 0.2) "at that place"
        }
    ]

/// Carries out a plan with the identity as the objectives, and gives its result and the width of each batch.
let rec private carriedOut (plan: Plan<'a>) =
    match plan with
    | Done result -> result, []
    | Wants(queries, resume) ->
        let reply query =
            match query with
            | Trial(at, _) -> { Point = Point.create 0L at at; Jacobian = [||] }
            | Slopes point -> { Point = point; Jacobian = point.Values }

        let result, widths = carriedOut (resume (Array.map reply queries))
        result, queries.Length :: widths

let private together =
    test "plans side by side share batches, and each gets its own replies" {
        let rec summing (batches: float list list) =
            match batches with
            | [] -> Done 0.0
            | batch :: later ->
                Plan.evaluateAll [| for value in batch -> [| value |] |]
                |> Plan.bind (fun points -> summing later |> Plan.map ((+) (points |> Array.sumBy _.Values[0])))

        let plans =
            Array.map summing [|
                [ [ 1.0; 2.0 ] ]
                []
                [ [ 10.0 ]; [ 20.0; 30.0 ]; [ 40.0 ] ]
                [ [ 500.0 ]; [ 600.0 ] ]
            |]

        Expect.equal (carriedOut (Plan.together plans)) ([| 3.0; 0.0; 100.0; 1100.0 |], [ 4; 3; 1 ]) "sums and widths"
    }

let private scans =
    let probed (merit: float -> float) =
        Array.map (fun at -> { At = at; Merit = merit at })

    let scan merit =
        LineScan.minimise 60 (probed merit >> Done) [| -5.0 .. 0.77..5.0 |] { At = 4.9; Merit = merit 4.9 }
        |> carriedOut
        |> fst

    [
        property "a scan finds the lowest of Rastrigin's dips" 30 (Gen.choose (-300, 300)) (fun hundredths ->
            let centre = float hundredths / 100.0
            let probes = scan (fun x -> (x - centre) ** 2.0 - 10.0 * cos (2.0 * Math.PI * (x - centre)))
            Expect.isAscending (probes |> Array.map _.At) "the order"
            Expect.isLessThan (abs ((LineScan.lowest probes).At - centre)) 0.1 "the distance to the minimiser")

        test "a single dip gets only the grid, without what is not finite" {
            Expect.hasLength (scan (fun x -> if x < -4.0 then nan else x * x)) 12 "probes"
        }
    ]

let private clouds =
    property "a cloud's scans agree with scalar loops" 300 randoms (fun random ->
        let place = draw random (random.Next(1, 5))
        let places = Array.init (random.Next(1, 20)) (fun _ -> draw random place.Length)

        let cloud, differences =
            Cloud.ofPlaces places, places |> Array.map (fun other -> Array.map2 (-) other place)

        let squares = differences |> Array.map (fun difference -> dot difference difference)
        let least = Array.create cloud.Columns[0].Length 3.0
        Cloud.lowerToSquaredDistances least place cloud
        expectAllClose 1e-14 least[.. places.Length - 1] (Array.map (min 3.0) squares) "the lowered distances"
        Expect.equal (Cloud.lead place cloud) (differences |> Array.map Array.max |> Array.min) "the lead"

        let trades =
            differences |> Array.map (fun difference -> -(Array.min difference) - 3.0 * Array.max difference)

        expectClose 1e-14 (Cloud.bestTrade 3.0 place cloud) (Array.max trades) "the best trade"

        let distances = Cloud.buffer cloud
        Cloud.squaredDistancesInto distances place cloud
        let below = [ 0 .. places.Length - 1 ] |> List.filter (fun k -> places[k][0] < place[0])
        let nearest = if below.IsEmpty then -1 else List.minBy (Array.get squares) below
        Expect.equal (Cloud.nearestBelow 0 place[0] distances cloud) nearest "the nearest below")

[<Tests>]
let tests = testList "Auto.Parts" ([ multipliers; together; clouds ] @ metrics @ predictions @ scans)
