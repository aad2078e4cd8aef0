/// What a run says of its own front.
module MoFunctional.Tests.Rows.VerdictTests

open System
open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Calls
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Rows.Answers

let private withSecond (formula: string) =
    $"variables.x = {{ size = 2, lower = -3, upper = 3 }}\nobjectives.a = {{ minimize = \"x[1]^2 + x[2]^2\" }}\nobjectives.b = {{ minimize = \"{formula}\" }}"

let private convex = withSecond "(x[1] - 1)^2 + exp(x[2])"

let private verdicts = [
    for name, text, form, expected in
        [
            "convex formulas are global", convex, AsFormulas, Verdict.Global
            "the same as a function is local", convex, WithJacobian, Verdict.Local
            "a wave is local", withSecond "(x[1] - 1)^2 + sin(x[2])", AsFormulas, Verdict.Local
            "a curved equality is local",
            convex + "\nconstraints.c = \"x[1]^2 + x[2]^2 == x[1] + 1\"",
            AsFormulas,
            Verdict.Local
            "the outside of a disc is local",
            convex + "\nconstraints.c = \"x[1]^2 + x[2]^2 >= 0.1\"",
            AsFormulas,
            Verdict.Local
            "a maximised bowl is local", convex.Replace("b = { minimize", "b = { maximize"), AsFormulas, Verdict.Local
        ] do
        test name {
            let solution = Solver.Solve(inForm form (ProblemTexts.load text))
            Expect.equal (solution.Verdict, solution.StationaryPoints) (expected, solution.Front.Count) "the verdict"
            Expect.isEmpty solution.Warnings "warnings"
        }

    for limit, options, advice in
        [
            "a tight budget", SolverOptions(Evaluations = 60L), "Allow more evaluations"
            "few iterations", SolverOptions(Iterations = 2L), "Allow more iterations"
            "no time", SolverOptions(Time = TimeSpan.FromTicks 1L), "Allow more time"
        ] do
        test $"{limit} leaves a run unfinished, and it says what to do" {
            let solution = solve bowls options
            Expect.equal solution.Verdict Verdict.Unfinished "the verdict"
            Expect.stringContains (Seq.exactlyOne solution.Warnings) advice "the warning"
        }

    test "a front of kinks in a function is unfinished" {
        let solution =
            Solver.Solve(
                inForm WithJacobian (ProblemTexts.load (withSecond "(x[1] - 1)^2 + 5 * abs(x[2] - 0.5 - 0.3 * x[1]^2)"))
            )

        let counted = solution.Front |> Seq.filter (fun row -> row.Stationarity.GetValueOrDefault 1.0 <= 1e-8)

        Expect.equal
            (solution.Verdict, solution.StationaryPoints)
            (Verdict.Unfinished, Seq.length counted)
            "the verdict"
    }

    for form in [ AsFormulas; WithJacobian ] do
        test $"a tolerance that is given is met without certifying, {form}" {
            let solution = Solver.Solve(inForm form (ProblemTexts.load convex), SolverOptions(Tolerance = 1e-14))
            Expect.all solution.Front (fun row -> row.Stationarity.Value <= 1e-14) "stationarity"
            Expect.equal solution.CertifyEvaluations 0L "outside the budget"
        }

    test "a plugged QP solver that fails is named" {
        let broken = {
            new IDirectionSolver with
                member _.FindWeights(_, _, _) = null
        }

        let solution = solve bowls (SolverOptions(DirectionSolver = broken))
        Expect.equal solution.Verdict Verdict.Unfinished "the verdict"
        Expect.exists solution.Warnings _.Contains("The plugged QP solver failed") "the warning"
    }

    test "the summary and the closing line give the verdict" {
        withFolder (fun folder ->
            let problem, summary = Path.Combine(folder, "p.toml"), Path.Combine(folder, "s.json")
            File.WriteAllText(problem, convex)
            let outcome = mofront "solve --points 7 --summary" [ summary; problem ]
            Expect.stringContains outcome.Error "verdict global: 7 of 7 points stationary" "the closing line"
            let json = jsonIn summary

            Expect.equal
                ((field "verdict" json).GetString(), (field "stationaryPoints" json).GetInt32())
                ("global", 7)
                "the summary")
    }
]

let private kinks = [
    let problem =
        ProblemTexts.load
            "variables.x = { size = 2 }\nobjectives.f = { minimize = \"max(x[1], -2 * x[1]) + abs(x[2] - 1) + 0.5 * x[2]\" }"

    for at, expected in [ [| 0.0; 1.0 |], 0.0; [| 9.0; 1.0 |], 0.5; [| 0.25; 1.0 |], 0.25 - 0.5 * 0.25 * 0.25 ] do
        test $"the stationarity at %A{at} knows every piece of a kink" {
            expectClose 1e-8 (Stationarity.At(problem, at)).Value expected "-θ"
        }
]

let private scales = [
    // With a weight w on the size, each entry is 1 / (1 + w / σ²) of its true value.
    test "both arms of an L-curve are shown" {
        let problem =
            ProblemTexts.load
                """
                variables.x = { size = 3 }
                objectives.misfit = { minimize = "1e-7 + sum((x[i] - 1)^2 / 1000^(i - 1) for i in 1..3)", scale = "log" }
                objectives.size = { minimize = "sum(x[i]^2 for i in 1..3)", scale = "log" }
                """

        let rows = [ for row in Solver.Solve(problem).Front -> Array.ofSeq row.Variables ]
        Expect.isGreaterThan (rows |> List.filter (fun x -> x[2] > 0.01)).Length 5 "rows on the steep arm"
        Expect.isGreaterThan (rows |> List.filter (fun x -> x[0] < 0.5)).Length 5 "rows on the flat arm"

        for x in rows |> List.filter (fun x -> x[1] > 0.01 && x[1] < 0.99) do
            let weight = 1e-3 * (1.0 / x[1] - 1.0)
            expectAllClose 1e-4 [ x[0]; x[2] ] [ 1.0 / (1.0 + weight); 1.0 / (1.0 + 1e6 * weight) ] "the filter factors"
    }

    for text, cause in
        [
            "x = { lower = 0, scale = \"log\" }", "a logarithmic scale needs a lower bound above 0"
            "x = { lower = 1, scale = \"ln\" }", "is 'ln', but must be \"linear\" or \"log\""
            "x = { lower = 1, scale = 10 }", "is a number, but must be"
        ] do
        test $"{text} is refused" {
            let refusal = ProblemTexts.refusalOf $"[variables]\n{text}\n[objectives]\nf = {{ minimize = \"x\" }}"
            Expect.stringContains refusal.Message cause "the cause"
            Expect.equal refusal.Line (Nullable 2) "the line"
        }

    for form in [ AsFormulas; WithJacobian ] do
        test $"logarithmic objectives get the same number of points in each decade, {form}" {
            let model = Model()
            let x = model.Add(Variable("x", 1e-4, 1.0, Scale = Scale.Log))
            model.Minimize("cost", x, Scale.Log)
            model.Maximize("life", x * x, Scale.Log)

            let decades =
                Solver.Solve(inForm form (model.Build())).Front
                |> Seq.countBy (fun row -> min -1.0 (floor (log10 row.Objectives[0] + 1e-9)))

            Expect.equal (Seq.length decades) 4 "decades"
            Expect.all decades (fun (_, count) -> count >= 21 && count <= 29) $"%A{List.ofSeq decades}"
        }
]

[<Tests>]
let tests = testList "Verdicts, kinks and scales" (verdicts @ kinks @ scales)
