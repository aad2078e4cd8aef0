module MoFunctional.Tests.Auto.RotationTests

open System
open Expecto
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Auto.Bowls

let private dot (a: float[]) (b: float[]) = Array.map2 (*) a b |> Array.sum

/// The rows of a product of n random reflections.
let private rotation seed n =
    let random = Random seed

    let reflect (rows: float[][]) _ =
        let normal = Array.init n (fun _ -> random.NextDouble() - 0.5)

        rows
        |> Array.map (fun row -> Array.map2 (fun a b -> a - 2.0 * b * dot row normal / dot normal normal) row normal)

    List.fold reflect (Array.init n (fun i -> Array.init n (fun j -> if i = j then 1.0 else 0.0))) [ 1..n ]

let private turned (rows: float[][]) (x: float[]) = Array.map (dot x) rows

let private cube n half =
    let box = { Lower = Array.create n -half; Upper = Array.create n half }
    Space.create ExactSolver.Instance box box

/// The best point of an evolution strategy on one function, and every point that it tried.
let private evolve (space: Space) pinned growth (f: float[] -> float) =
    let tried = ResizeArray()

    let rec drive plan =
        match plan with
        | Done(best: Point) -> best, tried
        | Wants(queries, resume) ->
            let answer =
                function
                | Trial(at, _) ->
                    tried.Add at
                    { Point = Point.create 0L at [| f at |]; Jacobian = [||] }
                | Slopes _ -> failtest "it needs no gradient"

            drive (resume (Array.map answer queries))

    EvolutionStrategy.minimise space {
        Goal = Chebyshev.sum [| 0.0 |] [| 1.0 |]
        Pinned = pinned
        Mean = Array.create space.Widths.Length 1.0
        StepSize = 0.2
        Growth = growth
        Tolerance = 1e-9
        Patience = 200
        Seed = 1L
    }
    |> drive

let private strategies = [
    test "learns a rotated ellipsoid of condition 1e6" {
        let rows = rotation 1 8

        let f x =
            turned rows x |> Array.mapi (fun j z -> 1e6 ** (float j / 7.0) * z * z) |> Array.sum

        let best, tried = evolve (cube 8 5.0) Subspace.none 1.0 f
        Expect.isLessThan best.Values[0] 1e-7 "the least value is 0"
        Expect.isLessThan tried.Count 10_000 "without the matrix it would take millions"
    }

    test "ends on a bound without leaving the box" {
        let space = cube 4 2.0
        let best, tried = evolve space Subspace.none 1.0 (Array.sumBy (fun x -> pown (x - 3.0) 2))
        expectAllClose 1e-4 best.Variables [ 2.0; 2.0; 2.0; 2.0 ] "the corner"
        Expect.all tried (fun x -> Box.contains x space.Bounds) "within the bounds"
    }

    test "keeps a pinned direction" {
        let diagonal = Oblique [| Array.create 4 0.5 |]
        let best, _ = evolve (cube 4 50.0) diagonal 1.0 (fun x -> dot x x - 8.0 * x[0])
        expectAllClose 1e-3 best.Variables [ 4.0; 0.0; 0.0; 0.0 ] "the least point whose variables sum to 4"
    }
]

/// The gradients of t + |y|² and 1 - t + |y|², where t is the first row's coordinate and y holds the others.
let private conflictsAt (rows: float[][]) (distances: float list) =
    let n, random = rows.Length, Random 2

    (Positions.unknown n, distances)
    ||> List.fold (fun conflicts distance ->
        let y = Array.init (n - 1) (fun _ -> distance * (random.NextDouble() - 0.5))

        let gradient slope =
            turned (Array.transpose rows) (Array.append [| slope |] y)

        Positions.observe (cube n 1.0) [| 1.0; 1.0 |] (Array.append (gradient 1.0) (gradient -1.0)) conflicts)

let private positions = [
    test "an oblique one is found from the gradients near the front" {
        let rows = rotation 3 12

        match Positions.choose 1 Subspace.none (conflictsAt rows [ 1.0; 0.5; 1e-3; 0.3; 0.4 ]) with
        | Oblique [| direction |] -> expectClose 1e-5 (abs (dot direction rows[0])) 1.0 "the cosine"
        | other -> failtest $"{other}"
    }

    test "an axis is kept as an axis, however the other variables are mixed" {
        let rows =
            Array.append
                [| Array.init 12 (fun j -> if j = 11 then 1.0 else 0.0) |]
                (rotation 3 11 |> Array.map (fun row -> Array.append row [| 0.0 |]))

        Expect.equal
            (Positions.choose 1 Subspace.none (conflictsAt rows [ 1.0; 0.5; 1e-3; 0.3 ]))
            (Axes [| 11 |])
            "the last"
    }

    test "gradients that conflict in every direction leave it a small share" {
        let random = Random 4

        let conflicts =
            (Positions.unknown 12, [ 1..30 ])
            ||> List.fold (fun conflicts _ ->
                let gradient = Array.init 12 (fun _ -> random.NextDouble() - 0.5)

                Positions.observe
                    (cube 12 1.0)
                    [| 1.0; 1.0 |]
                    (Array.append gradient (Array.map (~-) gradient))
                    conflicts)

        Expect.isLessThan (Positions.share (Positions.choose 1 Subspace.none conflicts) conflicts) 0.5 "the share"
    }
]

let private inCube n half values = {
    parabolas with
        Variables = [ for j in 1..n -> Variable($"x{j}", -half, half) ]
        Values = values
        Jacobian = None
}

let private median figures =
    List.sort figures |> List.item (List.length figures / 2)

let private fronts = [
    test "a winding Pareto set is followed in any rotation" {
        let line = [| for k in 0..200 -> [| float k / 200.0; 1.0 - float k / 200.0 |] |]

        let distance seed =
            let rows = rotation seed 16

            let values x =
                let z = turned rows x
                let t = 0.5 + 0.5 * sin z[0]

                let off parity =
                    [ parity..2..15 ] |> List.sumBy (fun j -> pown (z[j] - sin (18.0 * t + 0.2 * float j)) 2 / 4.0)

                [ t + off 1; 1.0 - t + off 2 ]

            Measures.Igd(solve (inCube 16 2.5 values) (within 10_000), line)

        // 100 even points have 0.0036.
        Expect.isLessThan (median (List.map distance [ 1..5 ])) 0.008 "the median IGD"
    }

    test "evolution finds far deeper basins than the other moves do among many rotated ones" {
        let least moves seed =
            let rows = rotation seed 10

            let rastrigin centre x =
                turned rows (Array.map (fun value -> value - centre) x)
                |> Array.sumBy (fun z -> z * z + 5.0 * (1.0 - cos (2.0 * Math.PI * z)))

            let problem = inCube 10 5.0 (fun x -> [ rastrigin 1.5 x; rastrigin 3.5 x ])
            (solve problem (SolverOptions(Evaluations = 10_000L, Moves = moves))).Front[0].Objectives[0]

        let others = Array.except [ "evolve" ] Repertoire.names

        let medianOf moves =
            median (List.map (least moves) [ 1..9 ])

        Expect.isLessThan (medianOf Repertoire.names) (0.7 * medianOf others) "the first objective's least value"
    }
]

[<Tests>]
let tests =
    testList "Auto.Rotation" [
        testList "an evolution strategy" strategies
        testList "the position subspace" positions
        testList "fronts" fronts
    ]
