module MoFunctional.Tests.LimitTests

open System
open System.Threading
open Expecto
open MoFunctional
open MoFunctional.Tests.Examples

let private tenStarts = [| for k in 0.0 .. 9.0 -> [| 0.5 * k; 4.0 - 0.5 * k; 1.0 |] |]

/// The example, with something that happens during each call of its objectives. Calls count from 1.
let private during (action: int -> unit) example =
    let calls = ref 0

    {
        example with
            Values =
                fun x ->
                    action (Interlocked.Increment &calls.contents)
                    example.Values x
    }

let private listener (report: SolverProgress -> unit) = {
    new IProgress<SolverProgress> with
        member _.Report progress = report progress
}

let private counts = [
    for kind, example, cost, charge in
        [
            "an exact Jacobian", bowls, Nullable(), 3L
            "a Jacobian that costs 7", bowls, Nullable 7L, 7L
            "a free Jacobian", bowls, Nullable 0L, 0L
            "finite differences", withoutJacobian bowls, Nullable 7L, 0L
        ] do
        forMethods paperMethods $"with {kind}, counts equal independent counters and never pass the budget"
        <| fun method ->
            for budget in [ 1L .. 30L ] @ [ 137L; 1000L ] do
                let watched = Watched example

                let options =
                    SolverOptions(Method = method, Evaluations = budget, JacobianCost = cost, Start = tenStarts)

                let solution = Solver.Solve(watched.Problem, options)
                let values, jacobians = int64 watched.ValueCalls.Count, int64 watched.JacobianCalls.Count
                Expect.equal (solution.FunctionCalls, solution.JacobianCalls) (values, jacobians) "the calls"
                Expect.equal solution.Evaluations (values + charge * jacobians) "the charge"
                Expect.equal solution.FailedCalls 0L "failures"
                Expect.isLessThanOrEqual solution.Evaluations budget "the budget"
                expectSoundFront bowls solution

                if budget <= 30L || solution.StopReason = StopReason.Budget then
                    Expect.equal solution.StopReason StopReason.Budget "the reason"
                    Expect.isGreaterThan (solution.Evaluations + max charge 3L) budget "no further request fits"

    forMethods paperMethods "a point's Jacobian is computed once" (fun method ->
        let watched = Watched bowls
        Solver.Solve(watched.Problem, SolverOptions(Method = method, Evaluations = 2000L)) |> ignore
        Expect.isGreaterThan watched.JacobianCalls.Count 1 "several Jacobians"
        Expect.hasLength (Seq.distinct watched.JacobianCalls) watched.JacobianCalls.Count "at different points")

    forMethods gradientMethods "a budget too small for one Jacobian gets a warning" (fun method ->
        let solution = solve bowls (SolverOptions(Method = method, Evaluations = 3L))

        Expect.stringContains
            (Seq.exactlyOne (Examples.otherWarnings solution))
            "One Jacobian costs 3 evaluations"
            "the warning")
]

let private limits = [
    forMethods paperMethods "the limit on iterations" (fun method ->
        for limit in [ 0L; 1L; 2L ] do
            let solution = solve bowls (SolverOptions(Method = method, Iterations = limit))
            Expect.equal (solution.StopReason, solution.Iterations) (StopReason.Iterations, limit) "the ending"
            expectSoundFront bowls solution)

    forMethods gradientMethods "even the shortest time limit leaves a point" (fun method ->
        let slow = bowls |> during (fun _ -> Thread.Sleep 1)
        let solution = solve slow (SolverOptions(Method = method, Time = TimeSpan.FromTicks 1L))
        Expect.equal (solution.StopReason, solution.FunctionCalls) (StopReason.Time, 1L) "the ending"
        expectSoundFront bowls solution)

    for kind, example in [ "an exact Jacobian", bowls; "finite differences", withoutJacobian bowls ] do
        forMethods gradientMethods $"with {kind}, no call follows a cancellation" (fun method ->
            for last in 1..25 do
                use source = new CancellationTokenSource()

                let watched =
                    Watched(
                        example
                        |> during (fun call ->
                            if call = last then
                                source.Cancel())
                    )

                let options = SolverOptions(Method = method, Start = tenStarts)
                let solution = Solver.Solve(watched.Problem, options, null, source.Token)
                Expect.equal (solution.StopReason, watched.ValueCalls.Count) (StopReason.Cancelled, last) "the ending"
                expectSoundFront bowls solution)

    forMethods gradientMethods "a run cancelled beforehand evaluates nothing" (fun method ->
        let solution =
            Solver.Solve(Watched(bowls).Problem, SolverOptions(Method = method), null, CancellationToken true)

        Expect.equal (solution.StopReason, solution.Evaluations) (StopReason.Cancelled, 0L) "the ending"
        Expect.isEmpty solution.Front "the front")

    test "a function that obeys the token itself ends the run as cancelled" {
        use source = new CancellationTokenSource()

        let obey call =
            if call = 9 then
                source.Cancel()

            source.Token.ThrowIfCancellationRequested()

        let options = SolverOptions(Method = Method.FrontIncremental)
        let solution = Solver.Solve(Watched(during obey bowls).Problem, options, null, source.Token)
        Expect.equal solution.StopReason StopReason.Cancelled "the reason"
        expectSoundFront bowls solution
    }
]

let private progress = [
    forMethods paperMethods "progress comes at the start, on the way and at the end, and changes nothing" (fun method ->
        let reports = ResizeArray()

        let slow =
            bowls
            |> during (fun call ->
                if call = 2 then
                    Thread.Sleep 120)

        let options = SolverOptions(Method = method, Evaluations = 500L)
        let solution = Solver.Solve(Watched(slow).Problem, options, listener reports.Add)
        let charged, last = [ for report in reports -> report.Evaluations ], Seq.last reports
        Expect.equal charged.Head 0L "the first report"
        Expect.exists charged (fun count -> count > 0L && count < solution.Evaluations) "a report on the way"
        Expect.isAscending charged "the counts"
        Expect.equal (last.Evaluations, last.Budget) (solution.Evaluations, 500L) "the last counts"
        Expect.equal (last.Points, last.Iterations) (solution.Front.Count, solution.Iterations) "the last front"
        Expect.equal (bitsOf solution) (bitsOf (solve bowls options)) "the front without a listener")

    test "an exception from the last report reaches the caller with the front" {
        let failing =
            listener (fun report ->
                if report.Points > 0 then
                    raise (TimeoutException()))

        let options = SolverOptions(Method = Method.FrontIncremental, Evaluations = 50L)

        let error =
            thrownBy<SolverException>(fun () -> Solver.Solve(Watched(bowls).Problem, options, failing) |> ignore)

        Expect.isTrue (error.InnerException :? TimeoutException) "the cause"
        expectSoundFront bowls error.Solution
    }
]

[<Tests>]
let tests = testList "Counts and limits" (counts @ limits @ progress)
