/// What the formulas of a problem prove.
module MoFunctional.Tests.Newton.StructureTests

open System
open Expecto
open FsCheck.FSharp
open MathNet.Numerics.LinearAlgebra
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Proofs

let private variables = [
    "a = { lower = 0, upper = 1 }"
    "b = { lower = 0, upper = 1 }"
    "p = { lower = 0 }"
    "x = {}"
    "y = {}"
    "k = { integer = true }"
    "two = { lower = 2, upper = 2 }"
]

let private proofsOf objectives constraints =
    fileOf variables objectives constraints |> ProblemTexts.load |> structureOf

let private seeds = Gen.choose (0, 1_000_000)
let private sum (terms: Formula seq) = Formula.Sum terms

let private dot (factors: float[]) (x: Formula[]) =
    sum (Array.map2 (fun (factor: float) (entry: Formula) -> factor * entry) factors x)

let private built (n: int) (describe: Model -> Formula[] -> unit) =
    let model = Model()
    describe model (Seq.toArray (model.Vector("x", n)))
    structureOf (model.Build())

/// A matrix with these eigenvalues and random eigenvectors, for variables in units from 1e-8 to 1e8.
let private withEigenvalues (random: Random) (eigenvalues: float[]) =
    let n = eigenvalues.Length
    let q = Matrix<float>.Build.Dense(n, n, fun _ _ -> random.NextDouble() - 0.5).QR().Q
    let matrix = q * Matrix<float>.Build.DenseOfDiagonalArray eigenvalues * q.Transpose()
    let units = Array.init n (fun _ -> 10.0 ** (16.0 * random.NextDouble() - 8.0))
    Array.init n (fun i -> Array.init n (fun j -> units[i] * matrix[i, j] * units[j]))

let private writings: (string * (float[][] -> Formula[] -> Formula)) list = [
    "entry by entry",
    (fun c x -> sum (Seq.allPairs (Seq.indexed x) (Seq.indexed x) |> Seq.map (fun ((i, a), (j, b)) -> c[i][j] * a * b)))
    "row by row", (fun c x -> sum (Array.map2 (fun row (entry: Formula) -> entry * dot row x) c x))
]

let private uses: (string * (Model -> Formula[] -> Formula -> unit)) list = [
    "an objective", (fun model x form -> model.Minimize("f", form + Formula.Exp x[0] - x[1]))
    "a maximised negative", (fun model x form -> model.Maximize("f", x[0] - form))
    "a root", (fun model x form -> model.Minimize("f", 2.0 * Formula.Sqrt form - x[0]))
    "a constraint",
    (fun model x form ->
        model.Minimize("f", x[0])
        model.RequireAtLeast("c", 1.0 - form, x[1]))
]

let private forms =
    testList "a quadratic form" [
        for writing, write in writings do
            for usage, apply in uses do
                property $"{writing} in {usage} is convex if no eigenvalue is negative" 25 seeds (fun seed ->
                    let random = Random seed
                    let n = if random.Next 4 = 0 then random.Next(49, 70) else random.Next(2, 12)
                    let rank = random.Next(1, n + 1)
                    let eigenvalues = Array.init n (fun i -> if i < rank then 0.01 + random.NextDouble() else 0.0)

                    let isProved eigenvalues =
                        (built n (fun model x -> apply model x (write (withEigenvalues random eigenvalues) x)))
                            .IsConvex

                    Expect.isTrue (isProved eigenvalues) $"rank {rank} of {n}"
                    Expect.isFalse (isProved (Array.updateAt (n - 1) -1e-9 eigenvalues)) "with an eigenvalue of -1e-9")

        // The eigenvalues of the matrix with 1 on its diagonal and c / 2 beside it are 1 + c cos(k pi / (n + 1)).
        for coupling, expected in [ 1.0, true; 1.00001, false ] do
            test $"on a chain of 20,000 variables with the coupling {coupling}" {
                let chain =
                    built 20_000 (fun model x ->
                        let links = Seq.pairwise x |> Seq.map (fun (a, b) -> coupling * a * b)

                        model.Minimize(
                            "f",
                            sum (Seq.map (fun (a: Formula) -> a * a) x) + sum links + Formula.Pow(sum x, 2.0)
                        ))

                Expect.equal chain.IsConvex expected "convex"
            }

        test "of wide factors is not multiplied out" {
            let factors =
                built 20_000 (fun model x ->
                    let f, g = sum x, dot (Array.init x.Length (float >> sin)) x
                    model.Minimize("f", 2.0 * f * f - 3.0 * f * g + 2.0 * g * g))

            Expect.isTrue factors.IsConvex "convex"
        }

        test "gives a covariance the verdict global" {
            let variance = "sum(0.6^abs(i - j) * w[i] * w[j] for i in 1..8 for j in 1..8)"
            let objectives = [ variance; "sum(i * w[i] for i in 1..8)" ]
            let file = fileOf [ "w = { size = 8, lower = 0 }" ] objectives [ "sum(w[i] for i in 1..8) == 1" ]
            Expect.equal (Solver.Solve(ProblemTexts.load file)).Verdict Verdict.Global "verdict"
        }
    ]

let private degrees =
    testList "degrees" [
        for objective, constraints, linear, quadratic, convex in
            [
                "3 * x - y / 2", [ "x + y == 1" ], true, true, true
                "two * x + y / two + sin(two)", [ "two^3 * x == y" ], true, true, true
                "x^two", [], false, true, true
                "if(two == 2, x, sin(x))", [], true, true, true
                "if((two + 1) / 10 <= 0.3, sin(x), x)", [], false, false, false
                "x * y", [ "x <= y" ], false, true, false
                "x * y * a", [], false, false, false
                "abs(x)", [], false, false, true
                "x", [ "x^2 + x * y + y^2 <= 1" ], false, false, true
                "x", [ "x^2 + x * y + y^2 >= 1" ], false, false, false
                "x", [ "x^2 + x * y + y^2 == 1" ], false, false, false
                "x + (two - 2) * log(x^2 - 1)", [], false, false, false
            ] do
            test $"{objective} with %A{constraints}" {
                let proofs = proofsOf [ objective ] constraints
                Expect.equal (proofs.IsLinear, proofs.IsQuadratic, proofs.IsConvex) (linear, quadratic, convex) "traits"
            }
    ]

let private contradictions =
    testList "a contradiction" [
        for expected, constraints in
            [
                true, [ "1e-9 * (a + b) >= 1.5e-9"; "1e-9 * (a + b) <= 0.5e-9" ]
                true, [ "0.1 * x - 0.7 * y >= 1"; "21e9 * y - 3e9 * x >= 0" ]
                true, [ "x * y == 1"; "2 * (x * y) == 3" ]
                true, [ "1e-20 * (a + b) >= 2.1e-20" ]
                true, [ "x^2 + exp(a) <= 0.9" ]
                true, [ "y >= x + 1"; "x >= p + 1"; "y <= a" ]
                true, [ "x >= 2"; "x^2 + p <= 3" ]
                true, [ "2 * k == 1" ]
                true, [ "1e-9 * two <= 1e-9" ]
                false, [ "a + b >= 2" ]
                false, [ "p + 0.1 + 0.2 <= 0.3" ]
                false, [ "a <= 0.3 - 0.1 - 0.2" ]
                false, [ "(p + 0.1 + 0.2 - 0.3)^2 <= 0" ]
                false, [ "0.1 * two + 0.1 == 0.3"; "sin(pi * two) == 0" ]
                false, [ "x + y >= 1"; "x + 1.000000001 * y <= 0" ]
                false, [ "0.1 * k == 0.3" ]
                false, [ "1 / x <= -5"; "x >= -1"; "x <= 1" ]
            ] do
            test $"%A{constraints}: {expected}" {
                Expect.equal (proofsOf [ "a" ] constraints).IsContradictory expected "proved"
            }

        property "is never found in rows that a point meets, in any units" 500 seeds (fun seed ->
            let random, model = Random seed, Model()
            let size () = 10.0 ** float (random.Next(-9, 10))
            let units = Array.init 4 (fun _ -> size ())
            let point = units |> Array.map (fun unit -> unit * (random.NextDouble() - 0.5))

            let room j =
                [| 0.0; units[j]; infinity |][random.Next 3]

            let x = point |> Array.mapi (fun j at -> model.Variable($"x{j}", at - room j, at + room j))
            model.Minimize("f", x[0])

            for k in 1..8 do
                let scale = size ()
                let factors = units |> Array.map (fun unit -> scale * float (random.Next(-1, 2)) / unit)
                let limit = Array.map2 (*) factors point |> Array.sum
                model.Add(Constraint($"c{k}", enum<Relation>(random.Next 3)), dot factors x - limit)

            Expect.isFalse (structureOf (model.Build())).IsContradictory "proved")

        test "is followed along 20,000 rows, also where each extends the last" {
            let chain =
                built 20_000 (fun model x ->
                    model.Minimize("f", x[0])
                    x |> Array.iteri (fun j entry -> model.RequireAtLeast($"step{j}", entry, 1.0))

                    Array.scan (fun (total: Formula) (entry: Formula) -> total + entry) Formula.Zero x
                    |> Array.iteri (fun j total -> model.RequireAtMost($"total{j}", total, 19_000.0)))

            Expect.isTrue chain.IsContradictory "proved"
        }
    ]

let private rays =
    testList "a ray" [
        // The directions are in a, b, p, x, y and k.
        let diagonal = [ 1e-3; -1e-3; 0.0; 1e9; 1.000001e9; 0.0 ]

        for expected, objectives, constraints, direction in
            [
                true, [ "p^2 - x"; "(p - 1)^2" ], [ "x - y == 0" ], [ 0.0; 0.0; 1.0; 8e46; 8e46; 0.0 ]
                true, [ "-x"; "a" ], [ "x - y == a" ], diagonal
                true, [ "-1e-20 * x"; "1e20 * (y - x)" ], [], diagonal
                true, [ "sin(x - y) - x" ], [], diagonal
                true, [ "-(1 + a) * x" ], [ "x / (1 + b) >= 1" ], diagonal
                true, [ "-x" ], [ "1e-20 * x == y" ], [ 0.0; 0.0; 0.0; 1.0; 1e-20; 0.0 ]
                true, [ "-k" ], [ "x == 0.3 * k" ], [ 0.0; 0.0; 0.0; 0.3; 0.0; 1.0 ]
                false, [ "-x"; "1e-20 * x" ], [], diagonal
                false, [ "x - y" ], [ "x == y" ], diagonal
                false, [ "-x" ], [ "x <= y"; "y <= 0.9999999999 * x + 1" ], diagonal
                false, [ "-x" ], [ "1e-30 * x <= 1" ], diagonal
                false, [ "1e-30 * x^2 - x" ], [], diagonal
                false, [ "exp(-x)" ], [], diagonal
                false, [ "-x" ], [ "sqrt(1e30 - x) >= 0" ], diagonal
                false, [ "(a - 0.5) * x" ], [], diagonal
                false, [ "-a - b" ], [], diagonal
                false, [ "p" ], [], [ 0.0; 0.0; -1.0; 0.0; 0.0; 0.0 ]
                false, [ "-x" ], [], [ 0.0; 0.0; 0.0; 1.0; nan; 0.0 ]
            ] do
            test $"%A{objectives} with %A{constraints}: {expected}" {
                let isProved = (proofsOf objectives constraints).ProvesUnbounded [| yield! direction; 0.0 |]
                Expect.equal isProved expected "proved"
            }
    ]

[<Tests>]
let tests = testList "Structure" [ forms; degrees; contradictions; rays ]
