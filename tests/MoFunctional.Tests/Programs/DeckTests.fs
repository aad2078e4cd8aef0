/// Programs that read an input deck and write a report.
module MoFunctional.Tests.DeckTests

open System
open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls
open MoFunctional.Tests.SimulatedBowls

let private template = "A = {{a}}\nX = {{ x[2] }} {{1, 2}, {3}}\nK = {{k}}\n"

let private keys =
    """deck = "job.inp"
report = "job.out"
outputs = { p = 'A = (\S+)', q = '^X = (\S+)', r = 'K = (\S+)' }"""

/// Runs `body` with the path of a problem whose solver is this script.
let private withDeck (script: string) body =
    if OperatingSystem.IsWindows() then
        skiptest "needs sh"

    withFolder (fun folder ->
        let path = Path.Combine(folder, "job.toml")
        File.WriteAllText(beside path "job.inp", template)
        File.WriteAllText(beside path "solver.sh", script)

        File.WriteAllLines(
            path,
            [
                "parameters.k = 7"
                "variables = { a = { lower = 0, upper = 1 }, x = { size = 2, lower = -1, upper = 1 } }"
                "objectives = { f.minimize = 'p', g.minimize = 'q - p', h.minimize = 'r' }"
                "[program]"
                "command = ['sh', '../solver.sh']"
                keys
            ]
        )

        body path)

let private copying = "cp job.inp job.out"

let private valuesOf (path: string) =
    ProblemFile.Load(path, allowProgram = true).Evaluate [| 0.25; 0.0; -0.5 |]

let private check path =
    mofront "check --allow-program" [ path ]

let private mistakes = [
    "job.toml", "deck = \"job.inp\"", "", "job.toml:7:10: a report and its patterns need a 'deck'"
    "job.toml", "job.inp", "jab.inp", "jab.inp: there is no such file"
    "job.toml", "job.out", "../job.out", "within the folder of a call"
    "job.toml", "job.out", "", "no file's name"
    "job.toml", "report =", "persistent = true\nreport =", "cannot go with a 'deck'"
    "job.toml", "outputs = {", "outputs = ['p'] # {", "a table of patterns"
    "job.toml", @"A = (\S+)", "A = ", "job.toml:8:17: the pattern of 'p' needs just one group"
    "job.toml", @"A = (\S+)", @"A (m) = (\S+)", "just one group"
    "job.toml", @"A = (\S+)", @"A = (\S+", "is no regular expression: insufficient closing parentheses"
    "job.inp", "x[2]", "x[3]", "job.inp:2:5: 'x[3]' is not a variable"
    "job.inp", "{{a}}", "{{A}}", "Did you mean 'a'?"
    "job.inp", "{{a}}", "{{a}", "job.inp:1:5: this placeholder lacks its '}}'"
    "job.inp", template, "A = {a}", "no placeholder of a variable, such as {{a}}"
]

let private failures = [
    "true", "left no report that can be read: job.out: there is no such file"
    "grep -v X job.inp >job.out", "wrote nothing in job.out that matches the pattern of 'q'"
    $"{copying}; echo 'A = ******' >>job.out", "wrote '******' for 'p' in job.out"
    $"{copying}; echo 'A = 1,234' >>job.out", "wrote '1,234' for 'p'"
    $"{copying}; echo 'A = NaN' >>job.out", "wrote 'NaN' for 'p'"
    $"{copying}; exit 3", "exit code 3"
]

[<Tests>]
let tests =
    testList "A program with a deck" [
        test "gets variables and parameters, and the rest of the template as it is" {
            withDeck $"{copying}; cp job.inp ../seen" (fun path ->
                Expect.sequenceEqual (valuesOf path) [ 0.25; -0.75; 7.0 ] "the values"
                Expect.equal (notes path "seen") [| "A = 0.25"; "X = -0.5 {{1, 2}, {3}}"; "K = 7" |] "the deck")
        }

        test "may be a filter, whose last match counts, in Fortran's notation too" {
            withDeck "cat; echo 'K = 0.15D+02'" (fun path ->
                edit path "report = \"job.out\"" ""
                Expect.sequenceEqual (valuesOf path) [ 0.25; -0.75; 15.0 ] "the values")
        }

        test "has a new folder for each call, and leaves none" {
            withDeck $"ls >>../found; pwd >>../folders; {copying}" (fun path ->
                let solve workers =
                    (mofront $"solve --allow-program --method nsga2 --evaluations 12 --workers {workers}" [ path ])
                        .Output

                Expect.equal (solve 4) (solve 1) "the front"
                Expect.equal (notes path "found") (Array.create 24 "job.inp") "what each call found"
                Expect.equal (Array.distinct (notes path "folders")).Length 24 "folders"
                Expect.isEmpty (Directory.GetDirectories(beside path "")) "folders that are left")
        }

        for script, cause in failures do
            test $"fails with its cause, and its files are kept: {cause}" {
                withDeck script (fun path ->
                    let outcome, kept = check path, beside path "mofront-failed-call"
                    Expect.equal outcome.Code 1 "code"
                    Expect.stringContains outcome.Error cause "the cause"
                    Expect.stringContains outcome.Error kept "the folder"
                    Expect.isTrue (File.Exists(Path.Combine(kept, "job.inp"))) "the deck")
            }

        for file, before, after, cause in mistakes do
            test $"has its mistake explained: {cause}" {
                withDeck copying (fun path ->
                    edit (beside path file) before after
                    let outcome = check path
                    Expect.equal outcome.Code 2 "code"
                    Expect.stringContains outcome.Error cause "the cause")
            }

        test "is known to a checkpoint by its template, report and patterns" {
            withDeck copying (fun path ->
                let solve () =
                    mofront "solve --allow-program --evaluations 3 --checkpoint" [ beside path "journal"; path ]

                Expect.equal (solve ()).Code 0 "at first"

                for file, before, after in
                    [
                        "job.inp", "{3}", "{4}"
                        "job.inp", "x[2]", "x[1]"
                        "job.toml", "^X", "X*X"
                        "job.toml", ".out", ".log"
                    ] do
                    edit (beside path file) before after
                    Expect.stringContains (solve ()).Error "belongs to another problem" after
                    edit (beside path file) after before

                edit (beside path "job.inp") "\n" "\r\n"
                edit (beside path "solver.sh") "cp" "cp -f"
                Expect.stringContains (solve ()).Error "other contents in '../solver.sh'" "a mended solver")
        }

        test "the fin comes near the most heat for each mass" {
            Python.path () |> ignore
            let path = Path.Combine(AppContext.BaseDirectory, "examples", "fin.toml")
            let rows = rowsOf (mofront "solve --allow-program --evaluations 80 --workers 2" [ path ]).Output

            let heat (length: float) (thickness: float) =
                60.0 * sqrt (2.0 * 50.0 * 200.0 * thickness) * tanh (length * sqrt (2.0 * 50.0 / (200.0 * thickness)))

            let most (area: float) =
                [ for length in 0.02..0.0005..0.15 -> heat length (min 0.002 (area / length)) ] |> List.max

            for row in rows do
                expectAllClose 1e-3 row[..1] [ heat row[2] row[3]; 2700.0 * row[2] * row[3] ] "the closed form"

            Expect.isGreaterThan rows.Length 5 "points"
            Expect.isGreaterThan (rows |> Array.averageBy (fun row -> row[0] / most (row[2] * row[3]))) 0.9 "the share"
        }
    ]
