/// Runs that keep a checkpoint.
module MoFunctional.Tests.Journals

open System
open System.IO
open System.Threading
open MoFunctional
open MoFunctional.Tests.Tallies

let withJournal (body: string -> 'a) =
    withFolder (fun folder -> body (Path.Combine(folder, "run.journal")))

/// The options of a run. A null path keeps no checkpoint.
let keeping (path: string) method (budget: int) =
    SolverOptions(Method = method, Evaluations = int64 budget, Checkpoint = path)

/// The solution, and the calls that were really made.
let run case (options: SolverOptions) =
    let tally = Tally case
    let solution = Solver.Solve(tally.Problem, options)
    solution, tally.Calls

/// The same, cancelled during the call with this number.
let runUntil (last: int) case (options: SolverOptions) =
    use cancellation = new CancellationTokenSource()

    let during number _ =
        if number >= last then
            cancellation.Cancel()

    let tally = Tally(case, during)
    let solution = Solver.Solve(tally.Problem, options, null, cancellation.Token)
    solution, tally.Calls

/// The calls whose lines are whole.
let wholeCalls (bytes: byte[]) =
    Text.RegularExpressions.Regex.Count(Text.Encoding.ASCII.GetString bytes, " (values|jacobian) .*\n")
