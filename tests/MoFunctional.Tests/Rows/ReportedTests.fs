/// Kinds of fault that users of other optimisers have reported.
module MoFunctional.Tests.Rows.ReportedTests

open System
open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Rows.Answers

let private stored (kind: string -> _ -> _ -> string -> Answer) name ends errors =
    kind name ends errors (File.ReadAllText(dataFile $"rows/{name}.toml"))

let private gearModule = Math.Cbrt(1e4 / (14.0 * 0.3405 * 250.0))
let private gearMass = 7850e-9 * Math.PI * 100.0 * 14.0 * gearModule ** 3.0

let private answers = [
    stored smooth "can" [ 24.0 * Math.PI, 264.0 * Math.PI; 576.0 * Math.PI, 16.0 * Math.PI ] (fun x _ -> [
        if x[0] < 6.0 - 1e-6 then x[1] / (2.0 * x[0]) - 1.0 else outside 12.0 16.0 x[1] / 12.0
    ])

    stored smooth "gear" [ gearMass, gearMass; 20.0 * gearModule, 20.0 * gearModule ] (fun x _ -> [
        x[0] / gearModule - 1.0
    ])

    stored smooth "objectives-8" (List.replicate 8 (0.0, 2.0)) (fun x _ -> [
        Array.sum x[..7] - 1.0
        min 0.0 (Array.min x[..7])
        x[8]
        x[9]
    ])

    stored smooth "bounds-0-1e12" [ 0.0, 4.0; 0.0, 4.0 ] (fun x f -> [
        sqrt f[0] + sqrt f[1] - 2.0
        Array.max x - Array.min x
    ])
    stored smooth "x-plus-inverse" [ 2.0, 2.0 ] (fun x _ -> [ x[0] - 1.0 ])
    stored smooth "decades" [ 0.0, 16.0; 0.0, 16.0 ] (fun x _ -> [ outside -8.0 -4.0 (log10 x[0]); log10 x[1] + 5.0 ])
    stored smooth "gauss-tiny" [ 0.0, 0.0 ] (fun x _ -> [ x[0] / 1.2e-8 - 1.0; x[1] - 1.4; abs x[2] / 0.11 - 1.0 ])
    stored smooth "tiny-constraint" [ -6.69897, -6.69897 ] (fun x _ -> [ x[0] + 7.0; x[1] + 7.0; x[2] + 6.69897 ])
    stored kinked "minimax" [ 93.0, 930.0; 0.5, 5.0 ] (fun _ f -> [ 100.0 * (f[0] * f[1] / 465.0 - 1.0) ])

    // The weights of greatest entropy for a cost fall geometrically.
    stored smooth "entropy" [ 1.0, 5.5; log 10.0, 0.0 ] (fun p _ -> [ for i in 0..8 -> p[i + 1] - p[i] * p[1] / p[0] ])
    |> fun answer -> { answer with CapOfValues = Nullable 150_000L }

    stored smooth "mostly-nan-10" [ 1.0, 0.0; sqrt 10.0, 0.0 ] (fun x f -> [
        f[0] * f[0] + f[1] * f[1] / 10.0 - 1.0
        10.0 * (Array.max x - Array.min x)
    ])
    |> fun answer -> { answer with EndsInRoot = true }
]

let private load name =
    ProblemFile.Load(dataFile $"rows/{name}.toml")

let private others = [
    test "a limit on the gross leverage leaves both ends exact" {
        let solution = Solver.Solve(load "gross-leverage")

        expectAllClose
            5e-7
            [ solution.Front[0].Objectives[0]; solution.Front[99].Objectives[1] ]
            [ 0.0127853; 0.151333 ]
            "the ends"

        Expect.equal solution.Verdict Verdict.Global "the verdict"
    }

    // The problem is convex, so a row lies on the front if it minimises some weighted sum.
    for form in [ AsFormulas; WithJacobian; ValuesOnly ] do
        test $"stations 5,000 km from their start, {form}" {
            let problem = load "siting"
            // Differences in 16 ill-conditioned variables need more than the default budget, and the run says so.
            let budget = if form = ValuesOnly then Nullable 400_000L else Nullable()
            let solution = Solver.Solve(inForm form problem, SolverOptions(Evaluations = budget))
            Expect.isGreaterThan solution.Front.Count 80 "rows"

            for row in solution.Front do
                let gradients = problem.Jacobian row.Variables
                let a, b = gradients[0], gradients[1]
                let dot (u: float[]) (v: float[]) = Array.sum (Array.map2 (*) u v)
                let difference = Array.map2 (-) a b
                let share = Math.Clamp(-(dot b difference) / dot difference difference, 0.0, 1.0)
                let residual = Array.map2 (fun d b -> share * d + b) difference b
                Expect.isLessThan (sqrt (dot residual residual)) 5e-3 "the least weighted gradient"
        }
]

[<Tests>]
let tests = testList "Reported faults" (testsOf "every row is right" answers :: others)
