module MoFunctional.Tests.Auto.RunTests

open System
open System.Collections.Generic
open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Calls
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Auto.Bowls

let private watch example (options: SolverOptions) =
    let watched = Watched example
    watched, Solver.Solve(watched.Problem, options)

let private budgets = [
    for kind, example, cost, charge in
        [
            "an exact Jacobian", bowls, Nullable(), 3L
            "a dear Jacobian", bowls, Nullable 40L, 40L
            "a free Jacobian", bowls, Nullable 0L, 0L
            "finite differences", withoutJacobian bowls, Nullable(), 0L
        ] do
        test $"with {kind}, every row was evaluated and the budget holds" {
            for starts in [ null; [| for k in 0.0 .. 9.0 -> [| 0.5 * k; 1.0; 4.0 |] |] ] do
                for budget in [ 1L .. 45L ] @ [ 137L; 1000L ] do
                    let watched, solution =
                        watch example (SolverOptions(Evaluations = budget, JacobianCost = cost, Start = starts))

                    let charged = int64 watched.ValueCalls.Count + charge * int64 watched.JacobianCalls.Count
                    Expect.equal (solution.Evaluations, solution.StopReason) (charged, StopReason.Budget) "the ending"
                    Expect.isLessThanOrEqual charged budget "the budget"
                    expectSoundFront bowls solution

                    Expect.all
                        (designsOf solution)
                        (HashSet(watched.ValueCalls, HashIdentity.Structural)).Contains
                        "rows"
        }

    test "a longer run begins with the calls of a shorter one" {
        let calls budget =
            List.ofSeq (fst (watch (spheres 3 5) (within budget))).ValueCalls

        let longest = calls 6000

        for budget in [ 10; 100; 700; 3000 ] do
            // The rest of a budget goes to finishing the rows.
            let shorter = calls budget |> fun all -> List.take (all.Length - 16 * budget / 100) all
            Expect.isGreaterThan shorter.Length (budget / 10) "calls"
            Expect.isTrue (shorter = List.take shorter.Length longest) $"the calls within {budget}"
    }

    test "a seed fixes every byte" {
        let run seed =
            (mofront $"solve UF8 --variables 6 --evaluations 3000 --seed {seed}" []).Output

        Expect.equal (run 5) (run 5) "the same seed"
        Expect.notEqual (run 5) (run 6) "another seed"
    }

    for objectives in [ 2; 3 ] do
        test $"with {objectives} objectives, the list stays short in a long run" {
            let trace =
                (solve (spheres objectives 3) (SolverOptions(Evaluations = 30_000L, Points = 50, Trace = true))).Trace

            let list = Dictionary<int64, IReadOnlyList<float>>()
            let mutable longest = 0

            for point in trace.Points |> Seq.filter (fun point -> point.Listed || point.Evicts.Count > 0) do
                if point.Listed then
                    for entry in list do
                        if point.Objectives[0] <= entry.Value[0] && Seq.forall2 (<=) point.Objectives entry.Value then
                            list.Remove entry.Key |> ignore

                    list[point.Id] <- point.Objectives

                longest <- max longest list.Count
                point.Evicts |> Seq.iter (list.Remove >> ignore)

            Expect.isGreaterThan (trace.Points |> Seq.sumBy _.Evicts.Count) 2000 "points that had to go"
            Expect.isLessThan longest 500 "the longest list"
        }
]

/// The -θ of `bowls`. Its dual is concave in the one weight, so bisection on the slope finds the top.
let private stationarityOf (scales: float list) (widths: float list) (x: float[]) =
    let rows =
        bowls.Jacobian.Value x
        |> List.chunkBySize 3
        |> List.map2 (fun scale -> List.map2 (fun width slope -> slope * width / scale) widths) scales

    let dot a b = List.map2 (*) a b |> List.sum
    let change = List.map2 (-) rows[1] rows[0]

    let dual share =
        let gradient = List.map2 (fun first change -> first + share * change) rows[0] change

        let step =
            gradient
            |> List.mapi (fun j slope -> Math.Clamp(-slope, (-2.0 - x[j]) / widths[j], (5.0 - x[j]) / widths[j]))

        dot gradient step + 0.5 * dot step step, dot change step

    let halved (lower, upper) _ =
        let middle = 0.5 * (lower + upper)
        if snd (dual middle) > 0.0 then middle, upper else lower, middle

    -(List.fold halved (0.0, 1.0) [ 1..60 ] |> fst |> dual |> fst)

let private recomputed (solution: Solution) =
    designsOf solution
    |> Array.map (stationarityOf (List.ofSeq solution.ObjectiveScales) (List.ofSeq solution.VariableScales))

let private certifying = [
    test "stationarity follows from the summary's scales" {
        withText "" (fun path ->
            let solution = solve bowls (within 2000)
            SummaryFile.Save(path, solution)

            let scales name = [ for scale in (field name (jsonIn path)).EnumerateArray() -> scale.GetDouble() ]

            let expected =
                designsOf solution |> Array.map (stationarityOf (scales "objectiveScales") (scales "variableScales"))

            Expect.equal (scales "variableScales") [ 7.0; 7.0; 7.0 ] "the bounds' widths"
            expectAllClose 0.02 (scales "objectiveScales") [ 4.4; 2.3 ] "the front's ranges"
            Expect.isGreaterThan (Array.max expected) 1e-7 "a measure that can tell"
            expectAllClose 1e-11 [ for point in solution.Front -> point.Stationarity.Value ] expected "the measures")
    }

    forMethods
        (List.ofArray (Enum.GetValues<Method>()))
        "certifying reaches the tolerance, and is counted apart"
        (fun method ->
            let run certify =
                watch
                    bowls
                    (SolverOptions(
                        Method = method,
                        Evaluations = 300L,
                        Points = 40,
                        Tolerance = 1e-12,
                        Certify = certify,
                        Trace = true
                    ))

            let (_, rough), (watched, solution) = run false, run true
            expectSoundFront bowls solution
            Expect.equal solution.StationaryPoints solution.Front.Count "certified points"
            Expect.isLessThanOrEqual (Array.max (recomputed solution)) 1.001e-12 "the worst measure"
            Expect.equal solution.Evaluations rough.Evaluations "the search's count"
            let charged = watched.ValueCalls.Count + 3 * watched.JacobianCalls.Count
            Expect.equal (solution.Evaluations + solution.CertifyEvaluations) (int64 charged) "both counts"
            Expect.isGreaterThanOrEqual (2 * solution.Front.Count) rough.Front.Count "most points remain"
            Expect.isNull (TraceChecker.Check solution.Trace) "the trace")

    test "points that cannot be certified are counted in a warning" {
        let blind = {
            parabolas with
                Jacobian = Some(fun x -> if x[0] > 1.0 then [ nan; nan ] else parabolas.Jacobian.Value x)
        }

        let solution = solve blind (SolverOptions(Evaluations = 1000L, Points = 20, Certify = true))
        let beyond = column 0 solution |> List.filter (fun x -> x > 1.0)
        Expect.isNonEmpty beyond "points without a gradient"

        Expect.stringContains
            (Seq.exactlyOne solution.Warnings)
            $"Could not certify {beyond.Length} of 20"
            "the warning"
    }
]

let private stored = dataFile "format-1/trace-merit.jsonl"

/// An edit of the stored trace, with the invariant and the point that it breaks.
let private damages = [
    "\"theta\":-1,", "\"theta\":-3,", Invariant.SufficientDecrease, 2L
    "\"target\":[0,0]", "\"target\":[9,-9]", Invariant.SufficientDecrease, 2L
    "[[0.25,0],[0,0.25]]", "[[0.25,0],[0,4]]", Invariant.SufficientDecrease, 2L
    "[[0.25,0],[0,0.25]]", "[[0.25,-1],[0,0.25]]", Invariant.WellFormed, 2L
    "[[0.25,0],[0,0.25]]", "[[0.25]]", Invariant.WellFormed, 2L
    "\"theta\":-1,", "\"theta\":0,", Invariant.Descent, 2L
    "\"evicts\":[2]", "\"evicts\":[]", Invariant.Nondominance, 4L
    "\"evicts\":[2]", "\"evicts\":[2,3]", Invariant.Nondominance, 3L
]

let private traces = [
    for problem in [ "UF1 --variables 6"; "UF8 --variables 6"; "ZDT4 --variables 4" ] do
        for certify in [ ""; "--certify" ] do
            test $"the checker passes the file of {problem} {certify}" {
                withText "" (fun path ->
                    mofront $"solve {problem} {certify} --evaluations 5000 --points 20 --trace" [ path ] |> ignore
                    let trace = TraceFile.Load path
                    Expect.isNull (TraceChecker.Check trace) "a broken invariant"
                    Expect.exists trace.Points (fun point -> point.Evicts.Count > 0) "an eviction"

                    Expect.exists
                        trace.Points
                        (fun point -> not (isNull point.Link) && point.Link.Rule = StepRule.Merit)
                        "a descent")
            }

    test "the stored trace is sound, and is saved as it was read" {
        let trace = TraceFile.Load stored
        Expect.isNull (TraceChecker.Check trace) "a broken invariant"

        withText "" (fun path ->
            TraceFile.Save(path, trace)
            Expect.sequenceEqual (File.ReadAllLines path) (File.ReadAllLines stored) "the lines")
    }

    for piece, replacement, invariant, id in damages do
        test $"the checker catches {replacement}" {
            let broken =
                TraceChecker.Check(SampleTraces.loadText (File.ReadAllText(stored).Replace(piece, replacement)))

            Expect.isNotNull broken "a broken invariant"
            Expect.equal (broken.Invariant, broken.PointId) (invariant, Nullable id) "which, and where"
        }
]

[<Tests>]
let tests = testList "Auto.Runs" (budgets @ certifying @ traces)
