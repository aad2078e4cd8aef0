/// What must be on the disk when the power or the terminal goes.
module MoFunctional.Tests.PowerCutTests

open System
open System.Diagnostics
open System.IO
open System.Threading
open Expecto
open MoFunctional.Tests.Calls
open MoFunctional.Tests.SimulatedBowls

let private start path (before: string list) (line: string) =
    let all = before @ [ "dotnet"; Path.Combine(AppContext.BaseDirectory, "mofront.dll") ] @ words line
    Process.Start(ProcessStartInfo(all.Head, all.Tail, WorkingDirectory = beside path "", RedirectStandardError = true))

let private tracing () =
    if not (File.Exists "/usr/bin/strace") then
        skiptest "needs strace"

    words "strace -f -y --seccomp-bpf -o calls.txt -e trace=/^(fsync|pwrite64|rename.*)$"

/// The names of the traced calls that mention this file.
let private callsOn path (file: string) = [
    for line in notes path "calls.txt" do
        if line.Contains file then
            (words line).[1].Split('(').[0]
]

/// The tests themselves may run under nohup.
let private hearing = [ "env"; "--default-signal=HUP" ]

/// The second start hangs.
let private hanging path =
    File.WriteAllText(beside path "starts.csv", "0,0,0\n1,0,0\n")
    "solve bowls.toml --allow-program --method front-sd --start starts.csv --checkpoint run.journal --output front.csv"

let private hangUp path =
    let parent = File.ReadAllText($"""/proc/{Array.last (notes path "pids.txt")}/stat""").Split(' ').[3]
    use kill = Process.Start("sh", [ "-c"; $"kill -HUP {parent}" ])
    kill.WaitForExit()

let private waitFor (command: Process) (condition: unit -> bool) =
    SpinWait.SpinUntil((fun () -> command.HasExited || condition ()), 60_000) && not command.HasExited

[<Tests>]
let tests =
    testList "Nothing is lost" [
        test "at the end: the journal is flushed, and so is the front before its rename" {
            withBowls "none" "" (fun path ->
                let line = "solve ZDT1 --evaluations 20 --checkpoint run.journal --output front.csv"
                use command = start path (tracing ()) line
                command.WaitForExit()
                Expect.equal (List.last (callsOn path "run.journal")) "fsync" "the journal"

                match List.rev (callsOn path ".mofront-") with
                | rename :: "fsync" :: "pwrite64" :: _ when rename.StartsWith "rename" -> ()
                | calls -> failtest $"the calls on the front, from the last: {calls}")
        }

        test "during a long call: the journal is flushed" {
            withBowls "hang" "persistent = true" (fun path ->
                use command = start path (tracing () @ hearing) (hanging path)

                let isFlushed () =
                    File.Exists(beside path "hanging.txt") && List.tryLast (callsOn path "run.journal") = Some "fsync"

                let wasFlushed = waitFor command isFlushed
                hangUp path
                command.WaitForExit()
                Expect.isTrue wasFlushed "while the call hangs")
        }

        test "when the terminal is closed: the front is written" {
            if not (OperatingSystem.IsLinux()) then
                skiptest "needs Linux"

            withBowls "hang" "persistent = true" (fun path ->
                use command = start path hearing (hanging path)
                Expect.isTrue (waitFor command (fun () -> File.Exists(beside path "hanging.txt"))) "it hangs"
                hangUp path
                command.WaitForExit()
                Expect.equal (command.ExitCode, (notes path "front.csv").Length) (130, 2) "the code, and the lines"
                expectNoSurvivor path)
        }
    ]
