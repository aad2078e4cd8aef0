/// The AMPL solver protocol. .ci/pyomo.sh also tries it with Pyomo itself.
module MoFunctional.Tests.Nl.ProtocolTests

open System.IO
open Expecto
open MoFunctional.Tool
open MoFunctional.Tests
open MoFunctional.Tests.Calls

/// Runs `body` with the stub of a copy of the can, whose first line is replaced.
let private withCan (firstLine: string) body =
    withFolder (fun folder ->
        let stub = Path.Combine(folder, "can.v2")
        let rest = Array.tail (File.ReadAllLines(dataFile "nl/can.nl"))
        File.WriteAllLines(stub + ".nl", Array.append [| firstLine |] rest)
        body stub)

/// The lines of the .sol file below its message.
let private answerOf stub =
    File.ReadAllLines(stub + ".sol") |> Array.skipWhile ((<>) "") |> Array.tail |> List.ofArray

[<Tests>]
let tests =
    testList "The AMPL protocol" [
        for extension in [ ""; ".nl" ] do
            test $"STUB{extension} is answered with the knee of the front in output" {
                withCan "g3 1 1 0" (fun stub ->
                    let outcome = mofront "" [ stub + extension; "-AMPL"; "points=20"; $"output={stub}.csv" ]
                    Expect.equal (outcome.Code, outcome.Output) (0, "") outcome.Error
                    Expect.equal (rowsOf (File.ReadAllText $"{stub}.csv")).Length 20 "rows"
                    let knee = (lines (mofront "pick --knee" [ $"{stub}.csv" ]).Output).[1].Split ','

                    Expect.equal
                        (answerOf stub)
                        (words "Options 3 1 1 0 2 0 2 2" @ [ knee[2]; knee[3]; "objno 0 0" ])
                        "answer")
            }

        test "a tolerance in the header is returned, and a limit has its code" {
            withCan "g3 1 3 0 0.25" (fun stub ->
                let outcome = mofront "" [ stub; "-AMPL"; "evaluations=5" ]
                Expect.equal (outcome.Code, outcome.Output) (0, "") outcome.Error
                Expect.equal (answerOf stub).[..9] (words "Options 5 1 3 0 2 0 2 2 0.25") "options"
                Expect.equal (List.last (answerOf stub)) "objno 0 400" "code")
        }

        for environment, given, expected in
            [
                "points=5 seed=2", [ "points=7" ], [ "--seed=2"; "--points=7" ]
                "points 5\nseed = 2 wantsol=1", [], [ "--points=5"; "--seed=2" ]
                "output=\"a b.csv\" plot='c d.svg'", [], [ "--output=a b.csv"; "--plot=c d.svg" ]
                "output=\"a b.csv\"", [ "output=a b.csv" ], [ "--output=a b.csv" ]
                "certify= Jacobian_Cost=3", [], [ "--certify"; "--jacobian-cost=3" ]
                "certify ignore_bounds=1", [ "certify=False" ], [ "--ignore-bounds" ]
            ] do
            test $"options: {environment} and %A{given}" {
                Expect.sequenceEqual
                    (AmplOptions.Translate(SolveCommand.Command.Options, environment, Array.ofList given))
                    expected
                    "words"
            }

        for firstLine, option, message in
            [
                "g3 1 1 0", "pionts=5", "Did you mean 'points'?"
                "g3 1 1 0", "points", "needs a value"
                "g3 1 1 0", "points=many", "must be a whole number"
                "g3 1 1 0", "certify=maybe", "must be 1 or 0"
                "g3 1 1", "seed=1", "can.v2.nl:1: expected a whole number"
                "g99 1", "seed=1", "at most 9"
            ] do
            test $"refused without a .sol file: {message}" {
                withCan firstLine (fun stub ->
                    let outcome = mofront "" [ stub; "-AMPL"; option ]
                    Expect.equal (outcome.Code, File.Exists(stub + ".sol")) (2, false) "outcome"
                    Expect.stringContains outcome.Error message "message")
            }

        test "-v gives the version" { Expect.isMatch (mofront "-v" []).Output @"^mofront \d+\.\d+\.\d+" "output" }
    ]
