/// What only the real process shows: its streams, its exit code and its signals.
module MoFunctional.Tests.ProcessTests

open System
open System.Diagnostics
open System.IO
open System.Threading
open Expecto
open MoFunctional.Tests.Calls

let private startThrough launcher line more =
    let command =
        launcher @ [ "dotnet"; Path.Combine(AppContext.BaseDirectory, "mofront.dll") ] @ words line @ more

    Process.Start(
        ProcessStartInfo(command.Head, command.Tail, RedirectStandardOutput = true, RedirectStandardError = true)
    )

let private start = startThrough []

/// A background job ignores SIGINT and hands that down to every child, and no shell can undo it.
let private asInTheForeground () = [
    Python.path ()
    "-c"
    "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); os.execvp(sys.argv[1], sys.argv[1:])"
]

let private finish (child: Process) =
    let error = child.StandardError.ReadToEndAsync()
    let output = child.StandardOutput.ReadToEnd()
    child.WaitForExit()

    { Code = child.ExitCode; Output = output; Error = error.Result }

/// Start-up and the first evaluation take far less processor time than this.
let private waitUntilBusy (child: Process) =
    while not child.HasExited && child.TotalProcessorTime < TimeSpan.FromSeconds 1.5 do
        Thread.Sleep 50

let private needsUnix () =
    if OperatingSystem.IsWindows() then
        skiptest "needs Unix devices"

[<Tests>]
let tests =
    testList "The mofront process" [
        test "data goes to standard output, and no progress goes to a pipe" {
            use child = start "solve UF1 --variables 5" []
            let outcome = finish child

            Expect.equal
                (outcome.Code, outcome.Output)
                (0, (mofront "solve UF1 --variables 5" []).Output)
                "code and front"

            Expect.equal (lines outcome.Error).Length 3 "the closing lines alone"
        }

        test "bad input exits with 2" {
            withText "x[1],x[2],x[3]\n0.5,0,oops\n" (fun path ->
                use child = start "evaluate UF1 --variables 3 --at" [ path ]
                Expect.equal (finish child).Code 2 "code")
        }

        test "a problem that does not fit in memory is reported in words" {
            needsUnix ()

            withText "[variables]\nx = { size = 1e6 }\n[objectives]\nf = { minimize = \"x[1]\" }" (fun path ->
                use child = startThrough [ "env"; "DOTNET_GCHeapHardLimit=0x6000000" ] "solve" [ path ]
                let outcome = finish child
                Expect.equal (outcome.Code, (lines outcome.Error).Length) (1, 1) $"code and lines of {outcome.Error}"
                Expect.stringContains outcome.Error "memory ran out" "cause")
        }

        test "a closed pipe is no error" {
            use child = start "solve JOS1 --variables 50000 --iterations 0 --jacobian-cost 1" []
            child.StandardOutput.Close()
            let error = child.StandardError.ReadToEnd()
            child.WaitForExit()
            Expect.equal (child.ExitCode, (lines error).Length) (0, 4) $"code, warning and closing lines of {error}"
        }

        test "a summary can go to standard output by its path" {
            needsUnix ()

            withText "" (fun front ->
                use child = start "solve UF1 --evaluations 100 --summary /dev/stdout --output" [ front ]
                let summary = Text.Json.JsonDocument.Parse((finish child).Output).RootElement
                Expect.equal ((field "problem" summary).GetString()) "UF1" "problem")
        }

        for signal in [ "INT"; "TERM" ] do
            test $"SIG{signal} writes the front so far and exits with 130" {
                withText "" (fun summary ->
                    use child =
                        startThrough
                            (asInTheForeground ())
                            "solve UF1 --method multistart-sd --evaluations 1e15 --time 60 --summary"
                            [ summary ]

                    waitUntilBusy child
                    use _kill = Process.Start("sh", [ "-c"; $"kill -s {signal} {child.Id}" ])
                    let outcome = finish child

                    Expect.equal
                        (outcome.Code, (field "stopReason" (jsonIn summary)).GetString())
                        (130, "cancelled")
                        "code and reason"

                    Expect.isNonEmpty (rowsOf outcome.Output) "front")
            }
    ]
