/// Links name their parents by id, so that the points which have left the list can be collected.
module MoFunctional.Tests.Paper.HistoryTests

open System
open Expecto
open MoFunctional
open MoFunctional.Core
open MoFunctional.Tests.Quadratics

/// A narrow valley, twice: the descent takes thousands of steps, and the list never has more than one point.
let private valley =
    let bowl = {
        Centre = [| 0.0; 0.0 |]
        Curvatures = [| 1e-3; 1.9 |]
        Coupling = [| 0.0; 0.0 |]
    }

    {
        Bowls = [| bowl; bowl |]
        Start = [| 100.0; 1.0 |]
        Lower = [| -200.0; -200.0 |]
        Upper = [| 200.0; 200.0 |]
    }

/// How many of the points that a run has evaluated it still holds, while it waits for its 2,000th answer.
let private pointsAlive (method: Method) (trace: bool) =
    let evaluated = ResizeArray<WeakReference>()

    let answer request =
        match request with
        | Values x ->
            evaluated.Add(WeakReference x)
            valley.Values x
        | Jacobian(x, _, _) -> Array.concat (valley.Gradients x)

    let resume run _ =
        match run with
        | Asks(requests, waiting) -> waiting.Resume(Array.map answer requests)
        | ended -> failtest $"The run ended early: %A{ended}"

    let run =
        Seq.fold
            resume
            (Setup(problemOf valley, SolverOptions(Method = method, Trace = trace)).Start(1L))
            (seq { 1..1999 })

    GC.Collect()
    let alive = evaluated |> Seq.filter _.IsAlive |> Seq.length
    GC.KeepAlive run
    alive

[<Tests>]
let tests =
    testList "Paper.History" [
        for method in [ Method.FrontIncremental; Method.FrontSd; Method.SteepestDescent; Method.MultistartSd ] do
            test $"{method} keeps past points alive only for a trace" {
                Expect.isLessThan (pointsAlive method false) 10 "without a trace"
                Expect.isGreaterThan (pointsAlive method true) 100 "with a trace"
            }
    ]
