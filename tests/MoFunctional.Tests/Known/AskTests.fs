/// Asking for points, from the command and from the library.
module MoFunctional.Tests.AskTests

open System
open System.Diagnostics
open System.IO
open System.Text
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls

let private example name =
    Path.Combine(AppContext.BaseDirectory, "examples", name)

let private bench =
    """[variables]
a = { lower = 0, upper = 10 }
b = { lower = 0, upper = 10 }
[experiment]
outputs = ["u", "v"]
[objectives]
f = { minimize = "u + a" }
g = { maximize = "v" }
"""

/// Runs `body` with the paths of a problem file and of a table.
let private withBench (problem: string) (table: string) body =
    withText table (fun path ->
        let file = Path.ChangeExtension(path, "toml")
        File.WriteAllText(file, problem)
        body file path)

let private run command problem table =
    withBench problem table (fun file path -> mofront command [ file; "--known"; path ])

let private expectApart (least: float) (points: float[] seq) =
    for i, one in Seq.indexed points do
        for other in Seq.skip (i + 1) points do
            Expect.isGreaterThanOrEqual (Array.map2 (fun x y -> abs (x - y)) one other |> Array.max) least "distance"

[<Tests>]
let command =
    testList "mofront ask" [
        test
            "a table that is absent or empty gets the same first design, with round numbers and columns for the results" {
            let absent = withBench bench "" (fun file path -> mofront "ask" [ file; "--known"; path + ".not" ])
            Expect.equal (absent.Code, (lines absent.Output)[0], (lines absent.Output).Length) (0, "a,b,u,v", 9) "shape"
            Expect.stringContains absent.Error "does not exist yet" "a misspelt name shows"
            Expect.equal (run "ask" bench "").Output absent.Output "empty"
            Expect.notEqual (run "ask --seed 2" bench "").Output absent.Output "seed"

            for line in Array.tail (lines absent.Output) do
                Expect.isMatch line @"^\d+(\.\d{1,3})?,\d+(\.\d{1,3})?,,$" "row"
        }

        test "rows have the table's columns, separator and decimal mark, and are pending once they are appended" {
            for table in
                [ "=day;b;;u (g);a;v;notes\n"; "My runs\n=day;b;;u (g);a;v;notes\nMon;1,5;;2;3;4;\"ok; dry\"\n" ] do
                let first = (run "ask --count 3" bench table).Output
                Expect.equal (lines first).[0] "'=day;b;;u (g);a;v;notes" "header"

                Expect.all
                    (Array.tail (lines first))
                    (fun line -> RegularExpressions.Regex.IsMatch(line, @"^;[\d,]+;;;[\d,]+;;$"))
                    first

                let second = run "ask --count 3" bench (table + first)
                Expect.stringContains second.Error "3 pending" "tally"

                Expect.equal
                    (Set.intersect (set (lines first)) (set (lines second.Output))).Count
                    1
                    "only the header is shared"
        }

        test "between spaces, a dash keeps an empty cell" {
            let table = "u v a b\n1 2 3 4\n"
            let more = (run "ask --count 1" bench table).Output
            Expect.stringStarts (lines more).[1] "- - " "row"

            Expect.stringContains
                (run "ask" bench (table + more)).Error
                "1 row with results, 0 failed and 1 pending"
                "read back"
        }

        test "constraints on the variables alone are met by every point" {
            let mixture = bench + "[constraints]\nwhole = \"a + b == 10\"\nmild = \"a <= 6\"\nclean = \"u <= 1\"\n"
            let rows = rowsOf (run "ask --count 6" mixture "").Output
            Expect.equal rows.Length 6 "points"
            expectApart 0.01 (rows |> Array.map (Array.take 2))

            for row in rows do
                expectClose 1e-7 (row[0] + row[1]) 10.0 "whole"
                Expect.isLessThanOrEqual row[0] 6.000001 "mild"
        }

        test "a problem with no room left gives fewer points and says so" {
            let outcome = run "ask" (bench.Replace("upper = 10", "upper = 0")) "a,b,u,v\n0,0,1,1\n"
            Expect.equal (outcome.Code, outcome.Output) (0, "a,b,u,v\n") "no rows"
            Expect.stringContains outcome.Error "no further point" "warning"
        }

        test "any other problem gets columns for its objectives and constraints" {
            let outcome = withText "" (fun path -> mofront "ask BNH --count 1 --known" [ path ])
            Expect.isMatch outcome.Output @"^x\[1\],x\[2\],f1 \(min\),f2 \(min\),value\(\w+\),value\(\w+\)\n" "header"
        }

        test "a program is not run for ask, and its outputs in a table go through the formulas" {
            let simulated = bench.Replace("[experiment]", "[program]\ncommand = [\"./absent\"]")
            let table = "a,b,u,v\n1,2,3,4\n"
            let asked = run "ask --allow-program" simulated table
            Expect.equal (asked.Code, (lines asked.Output).Length) (0, 9) "points"
            Expect.equal (lines (run "solve --allow-program" simulated table).Output).[1] "4,4,1,2," "front"
        }

        test "appending to the table itself repeats no header, ends the last line, and spares UTF-16" {
            if not (OperatingSystem.IsLinux()) then
                skiptest "Only Linux tells where the output goes."

            withBench bench "a,b,u,v\n1,2,3,4" (fun file path ->
                let append () =
                    let tool = Path.Combine(AppContext.BaseDirectory, "mofront.dll")
                    let script = "dotnet \"$0\" ask \"$1\" --count 2 --known \"$2\" >> \"$2\" 2> /dev/null"
                    use child = Process.Start("sh", [ "-c"; script; tool; file; path ])
                    child.WaitForExit()
                    child.ExitCode

                Expect.equal (append ()) 0 "code"
                Expect.isMatch (File.ReadAllText path) @"^a,b,u,v\n1,2,3,4\n([\d.]+,[\d.]+,,\n){2}$" "table"
                File.WriteAllText(path, "a,b,u,v\n", Encoding.Unicode)
                Expect.equal (append (), FileInfo(path).Length) (2, 18L) "untouched")
        }

        testList "refusals" [
            for line, problem, cause in
                [
                    "ask --count 0", bench, "--count is 0, but must be from 1"
                    "solve --certify", bench, "is an experiment"
                    "ask", bench.Replace("\"v\"]", "\"a\"]"), "5:17: 'a' is already a name in [variables]"
                    "ask", bench.Replace("outputs = [\"u\", \"v\"]", ""), "[experiment] needs 'outputs'"
                    "ask", bench + "[program]\ncommand = [\"x\"]\noutputs = [\"w\"]", "but not both"
                ] ->
                test cause {
                    let outcome = run line problem "a,b,u,v\n"
                    Expect.equal (outcome.Code, outcome.Output) (2, "") "code and output"
                    Expect.stringContains outcome.Error cause "cause"
                }
        ]
    ]

[<Tests>]
let others =
    testList "Other commands on an experiment" [
        test "solve gives the feasible rows within the bounds that no other dominates, and averages repeats" {
            let table = "a,b,u,v\n1,1,1,5\n2,2,9,4\n3,3,1,7\n3,3,2,8\n3,3,failed,\n11,1,-50,50\n4,9,-9,9\n5,5,,\n"
            let outcome = run "solve" (bench + "[constraints]\nlow = \"b <= 8\"") table

            Expect.equal
                (outcome.Code, Array.tail (lines outcome.Output))
                (0, [| "2,5,1,1,,0"; "4.5,7.5,3,3,,0" |])
                "front"

            Expect.stringContains
                outcome.Error
                "1 known point outside the bounds cannot join the front: in the first, 'a' is 11"
                "warning"
        }

        test "solve fails without a result or a feasible row" {
            Expect.stringContains
                (withBench bench "" (fun file _ -> mofront "solve" [ file ])).Error
                "solve needs --known"
                "no table"

            let pending = run "solve" bench "a,b,u,v\n1,1,,\n"
            Expect.equal pending.Code 1 "code"
            Expect.stringContains pending.Error "No known point" "pending"
            let infeasible = run "solve" (bench + "[constraints]\nlow = \"u <= 0\"") "a,b,u,v\n1,1,3,1\n2,2,2,1\n"
            Expect.stringContains infeasible.Error "breaks 'low' by 2" "the closest"
        }

        test "no output may replace the table" {
            for option in [ "--output"; "--summary" ] do
                let outcome =
                    withBench bench "a,b,u,v\n1,1,1,1\n" (fun file path ->
                        mofront "solve" [ file; "--known"; path; option; path ])

                Expect.stringContains outcome.Error "another file than --known" option
        }

        test "evaluate applies the formulas to each row, and check evaluates nothing" {
            withBench bench "a,b,u,v\n1,2,3,4\n5,6,,\n" (fun file path ->
                Expect.equal
                    (mofront "evaluate" [ file; "--at"; path ]).Output
                    "f (min),g (max),a,b,stationarity\n4,4,1,2,\nNaN,NaN,5,6,\n"
                    "rows"

                Expect.equal (mofront "evaluate --jacobian" [ file; "--at"; path ]).Code 2 "no derivatives"
                Expect.stringContains (mofront "check" [ file ]).Output "outputs  u, v" "check")
        }

        test "the example's front is that of its pure rows" {
            let table = File.ReadAllLines(example "reaction.csv") |> Array.tail |> Array.map _.Split(',')

            let pure' = [
                for row in table do
                    if row[4] <> "" && float row[4] >= 90.0 then
                        float row[3], 8.0 * float row[2] + float row[1] * (float row[0] - 20.0) / 200.0
            ]

            let best = pure' |> List.filter (fun (y, c) -> not (List.exists (fun (z, d) -> z >= y && d < c) pure'))

            let front =
                rowsOf (mofront "solve" [ example "reaction.toml"; "--known"; example "reaction.csv" ]).Output

            Expect.sequenceEqual (front |> Array.map Array.head) (best |> List.map fst |> List.sort) "yields"
        }
    ]

[<Tests>]
let library =
    let problem =
        Problem.FromExperiment(
            [ Variable("a", 0.0, 1.0); Variable("b", 0.0, 1.0) ],
            [ Objective.Minimize "near"; Objective.Maximize "far" ],
            [ Constraint("right", Relation.AtLeast) ]
        )

    testList "Solver.Ask" [
        test "a caller's loop finds the front despite noise, failures, a maximum and a lower limit" {
            let known, noise = ResizeArray<KnownPoint>(), Random 1
            let options = SolverOptions(Known = known)

            for _ in 1..8 do
                for x in Solver.Ask(problem, 4, options) do
                    let off = 10.0 * (x[1] - 0.3) ** 2.0 + 0.002 * noise.NextDouble()

                    known.Add(
                        if x[1] > 0.9 then
                            KnownPoint.Failed x
                        else
                            KnownPoint(x, [ x[0] + off; x[0] - off; x[0] - 0.5 ])
                    )

            expectApart 1e-3 (known |> Seq.map (_.Variables >> Array.ofSeq))

            let isGood (x: float seq) =
                Seq.head x >= 0.5 && abs (Seq.last x - 0.3) < 0.05

            // One random point in twenty is good.
            Expect.isGreaterThanOrEqual (known |> Seq.filter (_.Variables >> isGood) |> Seq.length) 10 "good proposals"
            let solution = Solver.Solve(problem, options)
            Expect.isGreaterThanOrEqual solution.Front.Count 6 "front"
            Expect.equal (solution.Evaluations, List.ofSeq solution.Warnings) (0L, []) "nothing is spent or amiss"
        }

        test "points keep their distance from pending ones when the room gets tight" {
            let line = Problem.FromExperiment([ Variable("a", 0.0, 1.0) ], [ Objective.Minimize "f" ])
            let pending = [| for k in 0..200 -> [| float k / 200.0 |] |]
            let asked = Solver.Ask(line, 100, SolverOptions(Known = Array.map KnownPoint.Pending pending))
            Expect.equal asked.Count 100 "points"
            expectApart 1e-3 (Array.append pending (Array.ofSeq asked))
        }

        test "a point of the wrong shape is refused by name" {
            let refusal point =
                (thrownBy<ArgumentException>(fun () ->
                    Solver.Ask(problem, 1, SolverOptions(Known = [| point |])) |> ignore))
                    .Message

            Expect.stringContains
                (refusal (KnownPoint([ 0.0; 0.0 ], [ 1.0 ])))
                "1 result in point 1, but must have 3"
                "results"

            Expect.stringContains (refusal (KnownPoint.Pending [ 0.0 ])) "1 variable in point 1" "variables"
            Expect.stringContains (refusal (KnownPoint.Failed [ 0.0; nan ])) "NaN for 'b'" "finite"
        }
    ]
