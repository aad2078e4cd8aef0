/// Data/nl/can.* are what Pyomo 6.10 writes for the example in docs/nl-files.md.
module MoFunctional.Tests.Nl.UsageTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests
open MoFunctional.Tests.Calls

let private can = dataFile "nl/can.nl"

/// Loads the can with one file of names beside it.
let private loadWith (extension: string) (names: string) =
    withFolder (fun folder ->
        let path = Path.Combine(folder, "can.nl")
        File.Copy(can, path)
        File.WriteAllText(Path.ChangeExtension(path, extension), names)
        ProblemFile.Load path)

[<Tests>]
let tests =
    testList ".nl files in use" [
        test "solve finds the front of a model from Pyomo, under its names" {
            let outcome = mofront "solve --evaluations 3000" [ can ]
            let rows = rowsOf outcome.Output

            Expect.equal
                (lines outcome.Output).[0]
                "metal (min),volume (max),radius,height,stationarity,violation"
                "header"

            // The smallest can, and the largest for which 2 r + h <= 20.
            expectAllClose 1e-4 rows[0].[..3] [ 12.0; 3.0; 1.0; 1.0 ] "one end"

            expectAllClose
                1e-3
                (Array.last rows).[..3]
                [ 1600.0 / 3.0; 8000.0 / 9.0; 20.0 / 3.0; 20.0 / 3.0 ]
                "other end"
        }

        test "evaluate gives the objectives and each side of a range" {
            let output =
                withText "height,radius\n6,2\n" (fun points -> (mofront "evaluate" [ can; "--at"; points ]).Output)

            Expect.stringEnds (lines output).[0] "value(shape (lower)),value(shape (upper)),value(shelf)" "header"
            Expect.equal (Array.removeAt 4 (rowsOf output).[0]) [| 96.0; 72.0; 2.0; 6.0; 0.0; 2.5; -1.0; -10.0 |] "row"
        }

        test "check shows what was understood" {
            let outcome = mofront "check" [ can ]
            Expect.equal outcome.Code 0 outcome.Error

            for line in
                [ "radius  from 1 to 10, starting at 2"; "height  from 1 to 8, starting at 1"; "volume  maximize" ] do
                Expect.stringContains outcome.Output line "line"
        }

        test "options that do not apply, and files that are not there, are refused" {
            for words, cause in
                [
                    [ can; "--set"; "n=3" ], "'n' cannot be set: an .nl file has no parameters."
                    [ can; "--variables"; "3" ], "An .nl file lists its own."
                    [ can; "--objectives"; "3" ], "A file lists its own objectives."
                    [ "absent.nl" ], "absent.nl: "
                    [ Path.ChangeExtension(can, null) ], "can.nl'?"
                ] do
                let outcome = mofront "solve" words
                Expect.equal outcome.Code 2 cause
                Expect.stringContains outcome.Error cause "message"
        }

        test "each file of names works alone, and defined variables may follow the variables" {
            let namesOf (problem: Problem) = [ problem.Variables[1].Name; problem.OutputName 1; problem.OutputName 4 ]
            Expect.equal (namesOf (loadWith ".col" "r\r\nh['é',2]\r\nlid\r\n")) [ "h['é',2]"; "f2"; "c[2]" ] ".col"
            Expect.equal (namesOf (loadWith ".row" "a\nb\ncost\ngain")) [ "x[2]"; "gain"; "b" ] ".row"
        }

        test "names that do not fit are refused" {
            for extension, names, cause in
                [
                    ".col", "r\n", "can.col: the file has 1 name, but the model has 2 variables."
                    ".col", "a\nb\nc\nd\n", "can.col: the file has 4 names"
                    ".row",
                    "a\nb\nc\n",
                    "can.row: the file has 3 names, but the model has 2 constraints and 2 objectives."
                    ".col", "r\nr\n", "can.col:2: the name 'r' occurs twice."
                    ".row", "a\n\nc\nd\n", "can.row:2: this line has no name."
                    ".col", "r\nviolation\n", "can.col:2: a front would take 'violation' for one of its own columns."
                    ".col", "r (Max)\nh\n", "can.col:1: a front would take 'r (Max)'"
                    ".row", "a\na (upper)\nc\nd\n", "can.nl: two constraints are named 'a (upper)'."
                ] do
                let refusal = thrownBy<InputException>(fun () -> loadWith extension names |> ignore)
                Expect.stringContains refusal.Message cause "message"
        }
    ]
