/// Constraints in problem files, on the command line and in traces.
module MoFunctional.Tests.ConstraintUsageTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls
open MoFunctional.Tests.ProblemTexts

let private sample = dataFile "format-1/constraints.toml"

/// The entries begin on line 6.
let private constrained (entries: string) =
    "[variables]\nx = { size = 2, lower = 0, upper = 1 }\n[objectives]\nf = { minimize = \"x[1]\" }\n[constraints]\n"
    + entries

let private solve (entries: string) options =
    withText (constrained entries) (fun path -> mofront $"solve --evaluations 3000 {options}" [ path ])

let private impossible = "far = \"x[1] + x[2] >= 2.5\"\nfine = \"x[1] <= 3\""

let private brokenAfter (old: string) (replacement: string) =
    let text = File.ReadAllText(dataFile "format-1/trace-constraints.jsonl")

    withText
        (text.Replace(old, replacement))
        (TraceFile.Load >> TraceChecker.Check >> Option.ofObj >> Option.map _.Invariant)

[<Tests>]
let tests =
    testList "Using constraints" [
        test "a family has a constraint for each index, and a value is left minus right" {
            let problem, x = ProblemFile.Load sample, [| 0.5; 2.0; 1.0 |]

            Expect.equal
                [ for one in problem.Constraints -> one.Name ]
                [ "total"; "rising[1]"; "rising[2]"; "floor" ]
                "names"

            expectAllClose 1e-15 (problem.EvaluateConstraints x) [ 1.5; -1.5; 1.0; 0.24 ] "values"
            Expect.equal (problem.ConstraintJacobian(x)[2]) [| 0.0; 1.0; -1.0 |] "a gradient"
            Expect.hasLength (problem.Evaluate x) 2 "objectives alone"
        }

        for entry, column, cause in
            [
                "c = \"x[1] < 1\"", 11, "expected '<=', '>=' or '=='"
                "c = \"x[1]\"", 10, "the formula ends"
                "c = \"0 <= x[1] >= 1\"", 16, "one comparison"
                "c = \"x <= 1\"", 6, "needs one index"
                "c = \"x[i+1] <= 1 for i in 1..2\"", 8, "Here i = 2"
                "c = \"x[1] <= exp(1000)\"", 14, "infinite"
                "c = \"x[1] <= i for i in 1..1e12\"", 1, "at most 1,000,000 constraints"
                "c = \"x[1] <= i for i in 1..2000 for j in 1..i\"", 1, "at most 1,000,000 constraints"
                "c = \"sum(x[1] * j for j in 1..100) <= i for i in 1..9e5\"", 6, "20,000,000 operations"
                "c = 3", 5, "a comparison in quotes"
            ] do
            test $"{entry} is refused at its place" {
                let refusal = refusalOf (constrained entry)
                Expect.stringContains refusal.Message cause "cause"
                Expect.equal (refusal.Line.Value, refusal.Column.Value) (6, column) "place"
            }

        for method in [ "auto"; "nsga2" ] do
            test $"{method} ends infeasible with the least violating point" {
                let outcome =
                    withText (constrained impossible) (fun path ->
                        mofront $"solve --evaluations 20000 --method {method}" [ path ])

                Expect.equal outcome.Code 1 outcome.Error
                Expect.stringContains outcome.Error "infeasible: " "reason"
                Expect.stringContains outcome.Error "breaks 'far' by 0.5" "the failing constraint"
                Expect.isFalse (outcome.Error.Contains "fine") "not the other"
                expectAllClose 1e-2 (rowsOf outcome.Output |> Array.map Array.last) [ 0.5 ] "violation"
            }

        test "a wider tolerance admits what the default refuses" {
            let nearly = "tiny = \"1e-3 * x[2] >= 1.5e-3\""
            Expect.equal (solve nearly "").Code 1 "default"
            Expect.equal (solve nearly "--constraint-tolerance 6e-4").Code 0 "wider"
            Expect.stringContains (solve nearly "--constraint-tolerance 0").Error "--constraint-tolerance" "none"
        }

        test "a cancelled run keeps its reason, and shows the least violating point" {
            use source = new System.Threading.CancellationTokenSource()

            let never =
                ObjectiveFunction(fun _ values ->
                    values.Fill 1.0
                    source.Cancel())

            let problem =
                Problem.FromFunction([ Variable "x" ], [ Objective.Minimize "f" ], [ Constraint "never" ], never)

            let solution = Solver.Solve(problem, null, null, source.Token)
            Expect.equal solution.StopReason StopReason.Cancelled "reason"
            Expect.equal [ for point in solution.Front -> point.IsFeasible, point.Violation ] [ false, 1.0 ] "point"
        }

        for method in [ "front-incremental"; "front-sd"; "steepest-descent"; "multistart-sd" ] do
            test $"{method} points to auto" {
                let outcome = mofront $"solve BNH --method {method}" []
                Expect.equal outcome.Code 2 "exit code"
                Expect.stringContains outcome.Error "must be auto" "advice"
            }

        test "evaluate and check show each constraint" {
            let output = withText "0,3" (fun path -> (mofront "evaluate BNH --jacobian --at" [ path ]).Output)
            Expect.stringContains output "stationarity,violation,value(c1),value(c2),d(f1)" "columns"
            let row = Array.exactlyOne (rowsOf output)
            expectAllClose 1e-12 row[5..7] [ 9.0; 9.0; 92.3 ] "values"
            expectAllClose 1e-12 row[12..] [ -10.0; 6.0; -16.0; 12.0 ] "gradients"
            let report = (mofront "check" [ sample ]).Output
            Expect.stringContains report "1 == 0 fails" "a broken constraint"
            Expect.stringContains report "agree: 54" "six rows by three variables at three points"
        }

        test "the stored trace is sound only with its penalties and its tolerance" {
            Expect.isNone (brokenAfter "?" "") "as stored"
            Expect.equal (brokenAfter "[2,0]" "[0,0]") (Some Invariant.SufficientDecrease) "no penalty"
            Expect.equal (brokenAfter ":0.001" ":0.0001") (Some Invariant.Feasibility) "a finer tolerance"
            Expect.equal (brokenAfter "at-least" "at-most") (Some Invariant.Feasibility) "another relation"
            Expect.equal (brokenAfter "[-1,-0.5]" "[-1,0,0]") (Some Invariant.WellFormed) "a value too many"
        }

        test "a run's trace reads back sound" {
            withFolder (fun folder ->
                let path = Path.Combine(folder, "run.jsonl")
                Expect.equal (mofront "solve --evaluations 2000" [ sample; "--trace"; path ]).Code 0 "exit code"
                let trace = TraceFile.Load path
                Expect.sequenceEqual trace.Constraints (ProblemFile.Load sample).Constraints "constraints"
                Expect.isNull (TraceChecker.Check trace) "sound")
        }
    ]
