/// The short cuts that the command takes at its start.
module MoFunctional.Tests.QuickStartTests

open Argu
open Expecto
open MoFunctional
open MoFunctional.Arguments
open MoFunctional.Tool
open MoFunctional.Tests.Calls

let private flags = [ "--allow-program"; "--ignore-bounds"; "--certify" ]

let private options = [
    for case in ArgumentParser.Create<SolveArgument>().GetArgumentCases() do
        for name in case.CommandLineNames.Value do
            if List.contains name flags then [ name ] else [ name; "value" ]
]

let private plain (line: string list) =
    PlainSolveLine.Read(Array.ofList line) |> Option.ofObj |> Option.map List.ofSeq

let private byArgu (line: string list) =
    Grammar.Parse<SolveArgument>("solve", Array.ofList line) |> List.ofSeq

[<Tests>]
let tests =
    testList "The command's start" [
        test "every option of solve is read without Argu, and as Argu reads it" {
            let all = List.concat options @ [ "--set"; "n=2" ]

            for line in [ "UF1" :: all; all @ [ "UF1" ]; yield! options ] do
                Expect.equal (plain line) (Some(byArgu line)) $"%A{line}"
        }

        for line in
            [
                "UF1 UF2"
                "UF1 --seed"
                "UF1 --seed -4"
                "UF1 --seed 1 --seed 2"
                "UF1 --seed --certify"
                "UF1 --Seed 1"
                "UF1 --firstStep 1"
                "UF1 --first--step 1"
                "UF1 --output -"
                "UF1 --tag"
                "UF1 --is-certify"
                "UF1 --"
                "--problem UF1"
            ] do
            test $"'{line}' is left to Argu" { Expect.isNone (plain (words line)) "arguments" }

        test "the warm-up goes through the Newton engine to a front" {
            let solution = WarmUp.Run()
            Expect.equal solution.StopReason StopReason.Converged "reason"
            Expect.isGreaterThan solution.HessianCalls 0L "Hessians"
        }
    ]
