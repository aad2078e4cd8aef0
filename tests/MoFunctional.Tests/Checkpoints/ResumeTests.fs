module MoFunctional.Tests.ResumeTests

open System
open System.IO
open System.Threading
open Expecto
open MoFunctional
open MoFunctional.Tests.Examples
open MoFunctional.Tests.Journals
open MoFunctional.Tests.Tallies

let private expectNoRepeat (calls: (bool * float list) list) =
    Expect.equal calls.Length (List.distinct calls).Length "no call is made twice"

let private expectCovers (later: Solution) (earlier: Solution) =
    for old in earlier.Front do
        let covers (point: FrontPoint) =
            Seq.forall2 (<=) point.Objectives old.Objectives

        Expect.exists later.Front covers "a point at least as good as the stored one"

let private hasDiverged (solution: Solution) =
    solution.Warnings |> Seq.exists _.Contains("could not be replayed")

let private resuming =
    testList "resuming" [
        test "a journal cut at any byte gives the same result, and only the lost calls are made" {
            withJournal (fun path ->
                let case = { plain with Example = parabolas }
                let options = keeping path Method.Auto 26
                let whole, calls = run case options
                let bytes = File.ReadAllBytes path

                Expect.equal
                    (reportOf whole)
                    (reportOf (fst (run case (keeping null Method.Auto 26))))
                    "as without one"

                Expect.exists calls fst "a Jacobian is among the calls"

                for length in 0 .. bytes.Length do
                    let kept = Array.take length bytes
                    File.WriteAllBytes(path, kept)
                    let resumed, repeated = run case options
                    Expect.equal (reportOf resumed) (reportOf whole) $"the result from {length} bytes"

                    Expect.equal repeated (List.skip (wholeCalls kept) calls) $"the calls from {length} bytes"

                    Expect.isTrue (File.ReadAllBytes path = bytes) $"the journal from {length} bytes")
        }

        testList "a run that is interrupted twice ends as one run does" [
            for name, method, case in everyPairing ->
                test name {
                    withJournal (fun path ->
                        let whole, calls = run case (keeping null method 300)
                        let third = (List.distinct calls).Length / 3

                        let on workers =
                            SolverOptions(Method = method, Evaluations = 300L, Checkpoint = path, Workers = workers)

                        let _, first = runUntil third case (on 1)
                        let _, second = runUntil third case (on 3)
                        let resumed, last = run case (on 2)
                        Expect.equal (reportOf resumed) (reportOf whole) "the result"
                        Expect.isFalse (hasDiverged resumed) "no warning"
                        Expect.containsAll (first @ second @ last) calls "the calls"

                        if case.Constraints.IsEmpty then
                            expectNoRepeat (first @ second @ last))
                }
        ]

        test "answers that arrived before an earlier one of their batch are kept" {
            withJournal (fun path ->
                use overtaken = new ManualResetEventSlim()

                let during number _ =
                    if number = 10 then
                        overtaken.Set()
                    elif number = 1 then
                        overtaken.Wait(TimeSpan.FromSeconds 20.0) |> ignore
                        failwith "lost"

                let tally = Tally(plain, during)
                let options = SolverOptions(Evaluations = 200L, Checkpoint = path, Workers = 2)
                thrownBy<SolverException>(fun () -> Solver.Solve(tally.Problem, options) |> ignore) |> ignore
                let resumed, calls = run plain options

                Expect.equal
                    (reportOf resumed)
                    (reportOf (fst (run plain (keeping null Method.Auto 200))))
                    "the result"

                Expect.equal
                    (List.filter (fun call -> List.contains call tally.Calls) calls)
                    [ tally.Calls.Head ]
                    "repeats")
        }

        test "a failure during Ctrl-C is not stored" {
            withJournal (fun path ->
                use cancellation = new CancellationTokenSource()

                let dying _ =
                    cancellation.Cancel()
                    [ nan; nan ]

                let options = keeping path Method.Auto 100
                let problem = Tally({ plain with Example = { bowls with Values = dying } }).Problem
                Solver.Solve(problem, options, null, cancellation.Token) |> ignore
                Expect.equal (fst (run plain options)).FailedCalls 0L "the failed calls")
        }

        testList "a larger budget continues a finished run" [
            for method in Enum.GetValues<Method>() do
                for certify, workers in [ false, 1; true, 1; true, 4 ] ->
                    test $"{method}, certify {certify}, {workers} workers" {
                        withJournal (fun path ->
                            let within path budget =
                                SolverOptions(
                                    Method = method,
                                    Evaluations = Nullable budget,
                                    Points = 5,
                                    Certify = certify,
                                    Workers = workers,
                                    Checkpoint = path
                                )
                                |> run differenced

                            let stages = [ for budget in [ 50L; 133L; 134L; 90L; 400L ] -> within path budget ]
                            let last = fst (List.last stages)
                            Expect.equal (reportOf last) (reportOf (fst (within null 400L))) "the result"
                            Expect.isFalse (stages |> List.exists (fst >> hasDiverged)) "no warning"
                            expectNoRepeat (List.collect snd stages)
                            Expect.isEmpty (snd (within path 400L)) "a finished run calls nothing")
                    }
        ]

        test "line ends of Windows are read" {
            withJournal (fun path ->
                run plain (keeping path Method.Auto 100) |> ignore
                File.WriteAllText(path, File.ReadAllText(path).Replace("\n", "\r\n"))
                let longer, _ = run plain (keeping path Method.Auto 150)
                let again, calls = run plain (keeping path Method.Auto 150)
                Expect.equal (reportOf again, calls) (reportOf longer, []) "the result")
        }
    ]

let private diverging =
    let options path method seed budget =
        SolverOptions(Method = method, Seed = seed, Evaluations = Nullable budget, Points = 10_000, Checkpoint = path)

    testList "a replay that asks for other points" [
        for method in Enum.GetValues<Method>() do
            for budget in [ 40L; 300L; 700L ] do
                test $"{method} with a budget of {budget} warns, loses nothing and repeats nothing" {
                    withJournal (fun path ->
                        let stored = if method = Method.Nsga2 then Method.Auto else Method.Nsga2
                        let earlier, paid = run plain (options path stored 1L 300L)
                        let later, calls = run plain (options path method 2L budget)
                        Expect.isTrue (hasDiverged later) "the warning"
                        Expect.isLessThanOrEqual later.Evaluations budget "the budget"
                        expectCovers later earlier
                        expectNoRepeat (paid @ calls))
                }

        test "it can itself be killed, resumed and left again" {
            withJournal (fun path ->
                run plain (options path Method.Auto 1L 150L) |> ignore
                let before = int (FileInfo path).Length
                let second = options path Method.Auto 2L 400L
                let whole, calls = run plain second
                let bytes = File.ReadAllBytes path
                Expect.isTrue (hasDiverged whole && calls.Length > 50) "it went on another way"

                for length in before..397 .. bytes.Length do
                    File.WriteAllBytes(path, Array.take length bytes)
                    let resumed, _ = run plain second
                    Expect.equal (reportOf resumed) (reportOf whole) $"the result from {length} bytes"
                    Expect.isTrue (File.ReadAllBytes path = bytes) $"the journal from {length} bytes"

                let third, more = run plain (options path Method.Nsga2 3L 600L)
                expectCovers third whole
                expectNoRepeat (calls @ more))
        }
    ]

let private samples =
    let withSample name body =
        withBytes (File.ReadAllBytes(dataFile $"format-1/{name}")) body

    testList "format 1" [
        // The function is far worse than the stored answers, so they are the front whatever a method asks for.
        test "a function's journal gives its stored answers" {
            let example = { withoutJacobian parabolas with Objectives = awkward.Example.Objectives }

            let case = {
                awkward with
                    Example = { example with Values = fun _ -> [ 50.0; -50.0; -1.0 ] }
            }

            let solution, _ = withSample "function.journal" (fun path -> run case (keeping path Method.Auto 200))

            Expect.equal
                [ for point in solution.Front -> [ yield! point.Variables; yield! point.Objectives ] ]
                [ [ 0.125; 1e-7; -3.5 ]; [ 0.7; 0.5; -1.75 ]; [ 1.9; 3.625; 0.0 ] ]
                "the front"
        }

        // The second has two epochs, and a line that names the run whose finish follows.
        for sample, stored in [ "formulas.journal", 0.8125; "runs.journal", 0.5741827579574222 ] do
            test $"{sample} opens under any name of the problem" {
                let model = Model "renamed"
                let x = model.Variable("x", -1.0, 3.0)
                model.Minimize("f", x * x)
                model.Minimize("g", (x - 2.0) * (x - 2.0))
                let solution = withSample sample (fun path -> Solver.Solve(model.Build(), keeping path Method.Auto 40))
                Expect.contains (column 0 solution) stored "the stored point, which no other can dominate"
            }
    ]

[<Tests>]
let tests = testList "Checkpoints" [ resuming; diverging; samples ]
