/// released.txt lists what users may rely on, and nothing writes to it. added.txt lists what has come since.
/// A release moves the lines of added.txt to the end of released.txt.
module MoFunctional.Tests.Api.SurfaceTests

open System
open System.IO
open Expecto

let private released = Path.Combine(__SOURCE_DIRECTORY__, "released.txt")
let private added = Path.Combine(__SOURCE_DIRECTORY__, "added.txt")
let private current = lazy (Surface.current ())

let private expectNone (heading: string) (lines: string list) =
    if not lines.IsEmpty then
        failtest (String.concat "\n  " (heading :: lines))

[<Tests>]
let tests =
    testList "the public API" [
        test "keeps all that was released" {
            File.ReadLines released
            |> List.ofSeq
            |> List.except current.Value
            |> expectNone "These were released, but have gone or changed:"
        }

        test "has gained only what is listed" {
            let gained = current.Value |> List.except (File.ReadLines released)

            if Environment.GetEnvironmentVariable "ACCEPT_API" = "1" then
                File.WriteAllText(added, String.Concat [ for line in gained -> $"{line}\n" ])

            let listed = List.ofSeq (File.ReadLines added)

            [ for line in List.except listed gained -> $"+ {line}" ]
            @ [ for line in List.except gained listed -> $"- {line}" ]
            |> expectNone (
                "Api/added.txt is out of date. If these changes are meant, run\n"
                + "ACCEPT_API=1 dotnet run -c Release --project tests/MoFunctional.Tests -p:Area=Api"
            )
        }
    ]
