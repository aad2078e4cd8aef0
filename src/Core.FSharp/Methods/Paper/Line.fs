namespace MoFunctional.Core

/// The half-line that a search walks along, and what the run does with its results.
[<ReferenceEquality>]
type internal Line = {
    From: float[]
    Along: float[]
    Within: Box
    Rule: SearchRule
    /// The run's record with these accepted trials, should it end during the search.
    SoFar: Trial list -> Record
    Then: Trial list -> Run
}

module internal Line =

    let private runsAway (search: LineSearch) : bool =
        match search with
        | LineSearch.Extrapolating(_, trial, _)
        | LineSearch.Ended [ trial ] -> Run.hasRunAway trial.At trial.Gives
        | _ -> false

    /// Runs a line search to its end, asking for the values of each step that it tries.
    let rec search (line: Line) (state: LineSearch) : Run =
        match state with
        | _ when runsAway state -> Finished(Unbounded, line.SoFar [])
        | LineSearch.Ended trials -> line.Then trials
        | LineSearch.Backtracking step
        | LineSearch.Opening step
        | LineSearch.Extrapolating(step, _, _) ->
            match Box.tryStep line.From step line.Along line.Within with
            | ValueNone -> search line (LineSearch.refuse line.Rule state)
            | ValueSome x ->
                let after (answers: float[][]) =
                    if answers.Length = 0 then
                        state
                    else
                        LineSearch.advance line.Rule { Alpha = step; At = x; Gives = answers[0] } state

                // The run can also end after the answer, when code of the user's throws before the next request.
                Asks(
                    [| Values x |],
                    {
                        new IWaiting with
                            member _.Resume answers = search line (after answers)

                            member _.Abandon answers =
                                line.SoFar(LineSearch.accepted (after answers))
                    }
                )
