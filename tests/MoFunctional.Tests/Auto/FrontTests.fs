module MoFunctional.Tests.Auto.FrontTests

open System
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Auto.Bowls

let private covers name example (options: SolverOptions) =
    test name {
        let solution = solve example options
        expectSoundFront example solution
        expectCover bowls bowlsSet (designsOf solution)
    }

let private bounded lower upper = {
    bowls with
        Variables = [ for name in [ "x"; "y"; "z" ] -> Variable(name, lower, upper) ]
}

let private curves = [
    covers "with exact derivatives" bowls (within 3000)
    covers "with finite differences" (withoutJacobian bowls) (within 3000)
    covers "with a free Jacobian" bowls (SolverOptions(Evaluations = 3000L, JacobianCost = 0L))
    covers "with a Jacobian that costs 1" bowls (SolverOptions(Evaluations = 3000L, JacobianCost = 1L))
    covers "without bounds" (bounded -infinity infinity) (within 3000)
    covers "with lower bounds only" (bounded -50.0 infinity) (within 3000)
    covers "with upper bounds only" (bounded -infinity 2.0) (within 3000)
    covers "with bounds of a million" (bounded -1e6 3e6) (within 5000)
    covers "with bounds of 1e12" (bounded -1e12 1e12) (within 20_000)
    covers "with objectives in far apart units" (inOtherUnits [ 1e-9, 0.0; 1e12, 0.0 ] bowls) (within 3000)
    covers "with shifted objectives" (inOtherUnits [ 1.0, 1e6; 1.0, -1e5 ] bowls) (within 3000)

    test "with variables that are rescaled, shifted and shuffled" {
        let original (u: float[]) = [| u[2] * 1e6; (u[0] - 1e9) / 1e5; u[1] + 300.0 |]

        let disguised = {
            bowls with
                Variables = [
                    Variable("y", 1e9 - 2e5, 1e9 + 5e5)
                    Variable("z", -302.0, -295.0)
                    Variable("x", -2e-6, 5e-6)
                ]
                Values = original >> bowls.Values
                Jacobian =
                    Some(fun u -> [
                        for row in List.chunkBySize 3 (bowls.Jacobian.Value(original u)) do
                            yield! [ row[1] / 1e5; row[2]; row[0] * 1e6 ]
                    ])
        }

        expectCover bowls bowlsSet (solve disguised (within 3000) |> designsOf |> Array.map original)
    }

    test "with maximised objectives" {
        let mirrored = {
            inOtherUnits [ -1.0, 0.0; -1.0, 0.0 ] bowls with
                Objectives = [ Objective.Maximize "f"; Objective.Maximize "g" ]
        }

        expectCover bowls bowlsSet (designsOf (solve mirrored (within 3000)))
    }

    test "with a constant third objective" {
        let padded = {
            bowls with
                Objectives = bowls.Objectives @ [ Objective.Minimize "h" ]
                Values = fun x -> bowls.Values x @ [ 7.0 ]
                Jacobian = Some(fun x -> bowls.Jacobian.Value x @ [ 0.0; 0.0; 0.0 ])
        }

        expectCover bowls bowlsSet (designsOf (solve padded (within 3000)))
    }

    test "from an earlier front, with little more than its own evaluations" {
        let earlier = designsOf (solve bowls (within 3000))
        expectCover bowls bowlsSet (designsOf (solve bowls (SolverOptions(Start = earlier, Evaluations = 120L))))
    }

    test "up to where the values are NaN" {
        let watched =
            Watched {
                parabolas with
                    Values = fun x -> if x[0] > 1.5 then [ nan; nan ] else parabolas.Values x
            }

        let solution = Solver.Solve(watched.Problem, within 3000)
        expectSoundFront parabolas solution
        expectCover parabolas (parabolasSet 1.5) (designsOf solution)
        Expect.isGreaterThan solution.FailedCalls 0L "some calls failed"
        Expect.equal solution.FailedCalls (watched.ValueCalls.FindAll(fun x -> x[0] > 1.5).Count) "failures"
    }

    test "evenly, with one objective times 1e8" {
        let xs = column 0 (solve (inOtherUnits [ 1.0, 0.0; 1e8, 0.0 ] parabolas) (within 2000))
        expectAllClose 0.01 [ xs.Head; List.last xs ] [ 0.0; 2.0 ] "the ends"
        Expect.isLessThan (List.pairwise xs |> List.map (fun (a, b) -> b - a) |> List.max) 0.04 "twice the even step"
    }

    test "with crossings, which combine known values anew" {
        let recombined moves =
            let watched = Watched bowls
            Solver.Solve(watched.Problem, SolverOptions(Evaluations = 2000L, Moves = Array.ofList moves)) |> ignore
            let seen = Collections.Generic.HashSet()

            watched.ValueCalls
            |> Seq.distinct
            |> Seq.filter (fun x -> not (List.contains true [ for value in x -> seen.Add value ]))
            |> Seq.length

        Expect.isGreaterThan
            (recombined [ "polish"; "fill"; "cross" ])
            (recombined [ "polish"; "fill" ] + 30)
            "such calls"
    }

    test "with a fixed variable" {
        let lifted = {
            parabolas with
                Variables = parabolas.Variables @ [ Variable("y", 3.0, 3.0) ]
                Values = fun x -> parabolas.Values x |> List.map ((+) (x[1] * x[1]))
                Jacobian = Some(fun x -> [ 2.0 * x[0]; 2.0 * x[1]; 2.0 * (x[0] - 2.0); 2.0 * x[1] ])
        }

        let solution = solve lifted (within 2000)
        Expect.allEqual (column 1 solution) 3.0 "y"
        expectAllClose 2e-3 solution.Front[0].Objectives [ 9.0; 13.0 ] "the first end"
        expectAllClose 2e-3 (Seq.last solution.Front).Objectives [ 13.0; 9.0 ] "the last end"
    }
]

let private surfaces = [
    // One run can miss a corner, and refinement can bring two rows together. So the median of five seeds is judged.
    for objectives, tolerance in [ 3, 0.02; 5, 0.12; 10, 0.25 ] do
        test $"{objectives} objectives give points of the simplex, and each corner" {
            let solutions = [
                for seed in 1L .. 5L ->
                    solve (spheres objectives 12) (SolverOptions(Evaluations = 20_000L, Seed = seed))
            ]

            let median (measure: Solution -> float) =
                (List.sort (List.map measure solutions))[2]

            let errors solution =
                designsOf solution |> Array.map (offSimplex objectives) |> Array.sort

            Expect.all solutions (fun found -> found.Front.Count > 95 && found.Front.Count <= 100) "points"
            Expect.isLessThan (median (errors >> Array.item 50)) tolerance "the median distance from the Pareto set"

            for i in 0 .. objectives - 1 do
                Expect.isLessThan (median (_.Front >> Seq.map _.Objectives[i] >> Seq.min)) 0.02 $"corner {i}"
        }
]

let private singlePoints = [
    for name, units in
        [
            "one objective", [ 1.0, 0.0 ]
            "objectives that agree", [ 1.0, 0.0; 3.0, 1.0 ]
            "an objective beside a constant", [ 0.0, 5.0; 1.0, 0.0 ]
        ] do
        test $"{name}: the one minimiser" {
            let sphere = spheres 1 4

            let repeated = {
                spheres units.Length 4 with
                    Values = sphere.Values >> List.replicate units.Length >> List.concat
                    Jacobian = Some(sphere.Jacobian.Value >> List.replicate units.Length >> List.concat)
            }

            let found = designsOf (solve (inOtherUnits units repeated) (within 2000))
            expectAllClose 1e-5 (Array.exactlyOne found) [ 1.0; 0.0; 0.0; 0.0 ] "the minimiser"
        }

    test "constant objectives give one stationary point" {
        let solution = solve (inOtherUnits [ 0.0, 1.0; 0.0, 2.0 ] bowls) (within 500)
        Expect.equal (Seq.exactlyOne solution.Front).Stationarity (Nullable 0.0) "the measure"
    }

    test "when every variable is fixed, one call is enough" {
        let solution = solve (bounded 1.0 1.0) (within 500)
        Expect.equal (solution.StopReason, solution.FunctionCalls) (StopReason.Converged, 1L) "the ending"
    }

    for name, slopes in [ "together", [ 1.0; 1.0; 2.0; 1.0 ]; "while they conflict", [ 1.0; 1.0; -1.0; 1.0 ] ] do
        test $"linear objectives that fall {name} end as unbounded" {
            let planes = {
                parabolas with
                    Variables = [ Variable "x"; Variable "y" ]
                    Values = fun x -> [ for row in List.chunkBySize 2 slopes -> row[0] * x[0] + row[1] * x[1] ]
                    Jacobian = Some(fun _ -> slopes)
            }

            for seed in 1L .. 10L do
                Expect.equal (solve planes (SolverOptions(Seed = seed))).StopReason StopReason.Unbounded $"seed {seed}"
        }
]

let private counts = [
    for points in [ 1; 2; 2000 ] do
        test $"{points} points are returned when asked for" {
            let solution = solve parabolas (SolverOptions(Points = points))
            expectSoundFront parabolas solution
            Expect.hasLength solution.Front points "points"
            Expect.all (column 0 solution) (fun x -> x > -0.01 && x < 2.01) "in the Pareto set"

            if points > 1 then
                expectAllClose
                    0.01
                    [ List.min (column 0 solution); List.max (column 0 solution) ]
                    [ 0.0; 2.0 ]
                    "the ends"
        }
]

[<Tests>]
let tests =
    testList "Auto.Fronts" (testList "it covers the front" curves :: surfaces @ singlePoints @ counts)
