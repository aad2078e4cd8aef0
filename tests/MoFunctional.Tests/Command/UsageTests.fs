module MoFunctional.Tests.UsageTests

open System
open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tool
open MoFunctional.Tests.Calls

let private refused = [
    "slove UF1", "'slove' is not a command. Did you mean 'solve'?"
    "solve", "solve needs a problem"
    "solve JSO1", "there is no problem 'JSO1'. Did you mean 'JOS1'?"
    "solve UF1 UF2", "solve does not expect 'UF2'."
    "solve --metod front-sd UF1", "solve has no option --metod. Did you mean '--method'?"
    "solve UF1 --eval 5", "Did you mean '--evaluations'?"
    "solve UF1 --method frontsd", "Did you mean 'front-sd'?"
    "solve UF1 --line-search wolfe", "--line-search is 'wolfe', but must be one of extrapolation, standard."
    "solve UF1 --seed", "'--seed' must be followed by"
    "solve UF1 --seed --certify", "parameter '--seed' must be followed by <N>, but was '--certify'."
    "solve UF1 --Seed 1", "solve has no option --Seed. Did you mean '--seed'?"
    "solve UF1 --", "solve has no option --. See"
    "solve --problem UF1", "solve has no option --problem."
    "solve UF1 --certify=yes", "solve does not expect 'yes'."
    "solve UF1 --certify --certify", "more than once"
    "study all", "study does not expect 'all'."
    "solve UF1 --seed 1 --seed 2", "more than once"
    "solve UF1 --delta 1", "--delta is 1, but must be above 0 and below 1."
    "solve UF1 --gamma 0,5", "--gamma is '0,5', but must be a number"
    "solve UF1 --first-step nan", "--first-step is NaN, but must be finite and above 0."
    "solve UF1 --jacobian-cost -1", "--jacobian-cost is -1, but must be at least 0."
    "solve UF1 --evaluations 20.000", "--evaluations is '20.000', but must be a whole number."
    "solve UF1 --evaluations 2,5", "--evaluations is '2,5', but must be a whole number."
    "solve UF1 --points 1e20", "--points is '1e20', but must be at most 2,147,483,647"
    "solve UF1 --time 0", "--time is 0, but must be above 0 seconds."
    "solve UF1 --variables 1", "--variables is 1, but must be"
    "solve UF1 --variables 1e10", "1,000,000"
    "solve UF1 --output=", "--output is empty"
    "solve UF1 --start absent.csv", "absent.csv: there is no such file."
    "solve UF1 --trace absent/t", "--trace is 'absent/t', but cannot be written: its folder does not exist."
    "solve UF1 --evaluations 1 --output front.XLSX", "the front is written as CSV. A spreadsheet opens"
    "solve UF1 --evaluations 1 --output front.svg", "the front is written as CSV. To draw it, use --plot."
    "solve UF1 --evaluations 1 --output run.json", "the front is written as CSV. For JSON, see --summary."
    "evaluate UF1", "evaluate needs --at"
    "list all", "list does not expect 'all'."
]

let private parse line =
    SolveRequest.Parse(
        SolveCommand.Command.Read(Array.ofList (words line)),
        Terminal(TextWriter.Null, TextWriter.Null, false, Threading.CancellationToken.None)
    )

[<Tests>]
let tests =
    testList "Command line" [
        for line, message in refused do
            test $"refuses {line}" {
                let outcome = mofront line []

                Expect.equal
                    (outcome.Code, outcome.Output, (lines outcome.Error).Length)
                    (2, "", 1)
                    "code, output and lines"

                Expect.stringContains outcome.Error message "message"
            }

        test "files stand anywhere, and values may repeat, be negative or be a dash" {
            let line =
                PickCommand.Command.Read(Array.ofList (words "a --where=x<=1 --knee b --weights -1,2 --where - FILES"))

            Expect.equal line.Operands [| "a"; "b"; "FILES" |] "files"
            Expect.equal (line.All "--where") [| "x<=1"; "-" |] "limits"
            Expect.equal (line.Has "--knee", line.Text "--weights", line.Has "--header") (true, "-1,2", false) "others"
        }

        test "every option reaches the solver" {
            let request =
                parse (
                    "--seed -4 uf2 --variables=7 --method FRONT-SD --line-search standard --first-step 2 --delta 0.25 --gamma 1e-3"
                    + " --evaluations 30,000 --jacobian-cost 3 --iterations 1e3 --time 1.5 --points 1_000 --ignore-bounds --tolerance 1e-6"
                )

            let expected =
                SolverOptions(
                    Seed = -4L,
                    Method = Method.FrontSd,
                    LineSearch = LineSearch.Standard,
                    FirstStep = 2.0,
                    Delta = 0.25,
                    Gamma = 1e-3,
                    Evaluations = 30_000L,
                    JacobianCost = 3L,
                    Iterations = 1000L,
                    Time = TimeSpan.FromSeconds 1.5,
                    Points = 1000,
                    IgnoreBounds = true,
                    Tolerance = 1e-6
                )

            Expect.equal
                (request.Problem.Name, request.Problem.Variables.Count, request.Options)
                ("UF2", 7, expected)
                "request"
        }

        test "the defaults are the library's, with 30 variables" {
            let request = parse "UF1"
            Expect.equal (request.Options, request.Problem.Variables.Count) (SolverOptions(), 30) "request"
        }

        for command in [ "solve"; "evaluate"; "list" ] do
            test $"{command} has help with examples" {
                let outcome = mofront $"{command} --help" []
                Expect.equal (outcome.Code, outcome.Error) (0, "") "code and errors"
                Expect.stringContains (outcome.Output.Split("EXAMPLES:")[1]) $"mofront {command}" "an example"
                Expect.stringContains (mofront "--help" []).Output $"    {command} " "the overview"
            }

        test "the version is the library's" {
            Expect.equal
                ((mofront "--version" []).Output.Trim().Split('-')[0])
                $"mofront {typeof<Problem>.Assembly.GetName().Version.ToString 3}"
                "version"
        }

        test "list names every problem with its number of objectives" {
            let rows = (mofront "list" []).Output |> lines |> Array.tail |> Array.map words
            Expect.containsAll (Array.map List.head rows) ("JOS1" :: [ for k in 1..10 -> $"UF{k}" ]) "names"

            for row in rows do
                Expect.equal (int row[1]) (BuiltIn.Create(row[0], 30)).Objectives.Count row[0]
        }

        test "--objectives sizes a DTLZ problem, and no other" {
            Expect.stringContains (mofront "check DTLZ2 --objectives 5" []).Output "30 variables, 5 objectives" "DTLZ2"
            Expect.stringContains (mofront "solve UF1 --objectives 5" []).Error "must be 2 for UF1" "UF1"
        }

        test "only a near name is suggested" {
            let names = [ "width"; "weight"; "height" ]

            let nearest =
                [ "WIDHT"; "heigt"; "wei"; "colour"; "" ] |> List.map (fun word -> Spelling.Nearest(word, names))

            Expect.equal nearest [ "width"; "height"; "weight"; null; null ] "nearest"
        }
    ]
