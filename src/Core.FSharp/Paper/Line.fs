namespace MoFunctional.Core

/// The half-line that a search walks along, and what the run does with its results.
[<ReferenceEquality>]
type internal Line = {
    From: float[]
    Along: float[]
    Within: Box
    Objectives: int
    /// The run's record with these accepted trials, should it end during the search.
    SoFar: Trial list -> Record
    Then: Trial list -> Run
}

/// Joins a line search to a run: each step that it tries becomes a request.
module internal Line =

    let private isUsable (trial: Trial) : bool =
        trial.At.Length > 0 && Kernels.allFinite trial.Gives

    /// The trials that the search would give if it ended now. A rule of the user's may accept some that no list can hold.
    let private accepted (state: Search) : Trial list =
        match state with
        | Search.Try(_, trials, _)
        | Search.Accept trials -> if List.forall isUsable trials then trials else List.filter isUsable trials

    let private runsAway (trial: Trial) : bool = Run.hasRunAway trial.At trial.Gives

    /// Runs a line search to its end, asking for the values of each step that it tries.
    let rec search (line: Line) (state: Search) : Run =
        let trials = accepted state

        match state with
        | _ when trials |> List.tryLast |> Option.exists runsAway -> Finished(Unbounded, line.SoFar [])
        | Search.Accept _ -> line.Then trials
        | Search.Try(step, _, _) when not (step > 0.0) ->
            invalidOp $"The step rule tried the step {step}, but a step must be above 0."
        | Search.Try(step, _, next) ->
            match Box.tryStep line.From step line.Along line.Within with
            | ValueNone -> search line (next { Alpha = step; At = [||]; Gives = Array.create line.Objectives infinity })
            | ValueSome x ->
                let after (answers: float[][]) =
                    next { Alpha = step; At = x; Gives = answers[0] }

                // The run can also end after the answer, when code of the user's throws before the next request.
                // If that was the step rule it throws again here, and the driver already holds the exception.
                let salvaged (answers: float[][]) =
                    try
                        if answers.Length = 0 then trials else accepted (after answers)
                    with _ ->
                        trials

                Asks(
                    [| Values x |],
                    {
                        new IWaiting with
                            member _.Resume answers = search line (after answers)
                            member _.Abandon answers = line.SoFar(salvaged answers)
                    }
                )
