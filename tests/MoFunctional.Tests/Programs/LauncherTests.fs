/// Launchers that fail, and programs that fail under launchers that work.
module MoFunctional.Tests.LauncherTests

open System.IO
open Expecto
open MoFunctional
open MoFunctional.Tests.Calls
open MoFunctional.Tests.SimulatedBowls

/// A launcher that does `failure` from the launch with this number on, while the file `down` exists. It notes its failures.
let private mock path (name: string) (from: int) (failure: string) =
    File.WriteAllText(beside path "down", "")

    File.WriteAllLines(
        beside path name,
        [
            "echo >>launches"
            $"if [ -e down ] && [ $(wc -l <launches) -ge {from} ]; then echo >>refusals; {failure}; fi"
            "exec \"$@\""
        ]
    )

    [| "sh"; beside path name |]

let private slurmError = "exit ${SLURM_EXIT_ERROR:-1}"

let private outages = [
    "srun", slurmError, 1
    "srun", slurmError, 4
    "srun", "echo 'srun: fatal: Unable to process configuration file' >&2; exit 1", 1
    "ssh", "exit 255", 1
    "queue", "echo \"no daemon, says $$\" >&2; exit 125", 1
]

/// The problem's program exits with this code at its bad point.
let private exiting (code: int) body =
    withBowls "crash" "" (fun path ->
        edit (beside path "bowls.py") "\"the mesh is torn\"" (string code)
        body path)

[<Tests>]
let tests =
    testList "A launcher" [
        for name, failure, workers in outages do
            test $"that is down stops the run and costs nothing: {name}, {failure}, {workers} workers" {
                withBowls "none" "" (fun path ->
                    let line = $"solve --allow-program --method nsga2 --evaluations 12 --workers {workers}"
                    let launcher = mock path name 6 failure |> Array.map (fun word -> $"'{word}'") |> String.concat " "
                    let journal, summary = beside path "journal", beside path "summary.json"

                    let solve () =
                        mofront line [ path; "--launcher"; launcher; "--checkpoint"; journal; "--summary"; summary ]

                    let count name =
                        (field name (jsonIn summary)).GetInt32()

                    let stopped = solve ()
                    Expect.equal stopped.Code 1 "code"
                    Expect.stringContains stopped.Error "failed: The launcher keeps failing" "the reason"

                    Expect.equal
                        (count "evaluations", count "failedCalls")
                        ((notes path "requests.txt").Length, 0)
                        "counts"

                    Expect.isFalse (File.ReadAllText(journal).Contains "NaN") "a stored failure"

                    // With several workers, a late answer may come between the failures.
                    Expect.isLessThanOrEqual (notes path "refusals").Length (16 * workers) "launches that failed"
                    File.Delete(beside path "down")
                    let resumed = solve ()
                    Expect.equal (notes path "requests.txt").Length 12 "no request is repeated"
                    Expect.equal (resumed.Code, resumed.Output) (0, (mofront line [ path ]).Output) "the resumed front")
            }

        test "may fail more often than that, if not in a row" {
            withBowls "none" "" (fun path ->
                let launcher = mock path "srun" 1 $"[ $(($(wc -l <launches) %% 7)) = 0 ] || {slurmError}"
                let solution = evaluateThree path launcher
                Expect.equal (solution.Evaluations, solution.FailedCalls, solution.Front.Count) (3L, 0L, 3) "counts")
        }

        test "that does not exist is no failure of a point" {
            withBowls "none" "" (fun path ->
                let solution = evaluateThree path [| beside path "absent" |]
                Expect.equal (solution.StopReason, solution.Evaluations) (StopReason.Failed, 0L) "the ending"
                Expect.stringContains solution.Message "absent" "its name")
        }

        test "that hangs is no failure of a point" {
            withBowls "none" "timeout = 0.05" (fun path ->
                let solution = evaluateThree path (mock path "ssh" 1 "exec sleep 600")
                Expect.equal (solution.StopReason, solution.Evaluations) (StopReason.Failed, 0L) "the ending")
        }

        for name, code, sendings in [ "srun", 255, 1; "srun", 1, 1; "ssh", 1, 1; "ssh", 255, 4 ] do
            test $"like {name} passes on the program's exit code {code}, after {sendings} sendings" {
                exiting code (fun path ->
                    let solution = evaluateThree path (mock path name 1000 "exit")
                    Expect.equal (solution.FailedCalls, solution.Front.Count) (1L, 2) "counts"
                    Expect.equal (notes path "requests.txt").Length (2 + sendings) "requests")
            }

        test "that wraps srun is believed when it reports the task's exit" {
            exiting 255 (fun path ->
                let passing = "\"$@\" && exit; echo 'srun: error: n1: task 0: Exited with exit code 255' >&2; exit 255"
                Expect.equal (evaluateThree path (mock path "step" 1 passing)).FailedCalls 1L "failures"
                Expect.equal (notes path "launches").Length 3 "launches")
        }

        test "that runs only one kind of program is not blamed for that" {
            exiting 1 (fun path ->
                let launcher = mock path "java" 1 "[ $1 != true ] || { echo 'no such archive'; exit 1; }"
                let solution = evaluateThree path launcher
                Expect.equal (solution.FailedCalls, solution.Front.Count) (1L, 2) "counts")
        }
    ]
