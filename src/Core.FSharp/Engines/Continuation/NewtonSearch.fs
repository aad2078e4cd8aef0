namespace MoFunctional.Core

open MoFunctional.Core.Tuning.NewtonSearch

/// Continuation between the ends of a front, and then, unless the problem is convex, starts from elsewhere for as long as they may pay.
module internal NewtonSearch =
    [<ReferenceEquality>]
    type private Search = {
        State: Continuation
        /// The pairs of ids of which the first has been tried as a start for the second, or with 0 for itself.
        Challenged: Set<int64 * int64>
        Streak: Streak
        /// The steps that a restart may take.
        RestartSteps: int
        /// Whether restarts go on until the budget ends them.
        IsEndless: bool
    }

    let private everything (state: Continuation) : Subset = Subset.all state.Nlp.Objectives

    /// Descends from listed points that the other moves have found, and that the solved front does not stand for.
    let private adoptions (search: Search) : (int64 * int64)[] * Attempt[] =
        let state = search.State
        let solved = state.Front.Points |> Array.map _.Point

        let isUntried (point: Point) =
            not (search.Challenged.Contains(point.Id, 0L))

        let points =
            match
                Novelty.beyond
                    state.Settings.Points
                    solved
                    (Array.append state.Record.Evidence.Solved (Front.toArray state.Record.Front))
                |> Array.filter isUntried
            with
            | [||] -> [||]
            | novel -> Selection.evenCover Tuning.Continuation.Width novel

        points |> Array.map (fun point -> point.Id, 0L),
        points
        |> Array.map (fun point ->
            let goal = Scalarization.towards point.Values (SolvedFront.scalesAt point.Values state.Front)
            Attempts.single state.Nlp Attempts.LaterSteps (everything state) goal (Near point.Variables))

    /// Where neighbours lie on two local fronts, each is tried in the other's place. A better front spreads this way.
    let private challenges (search: Search) : (int64 * int64)[] * Attempt[] =
        let state = search.State

        Subdivision.jumps state.Settings.Space state.Front
        |> Array.collect (fun pair -> [| pair.From, pair.To; pair.To, pair.From |])
        |> Array.filter (fun (a, b) -> not (search.Challenged.Contains(a.Point.Id, b.Point.Id)))
        |> Array.truncate Tuning.Continuation.Width
        |> Array.map (fun (a, b) ->
            let goal = Scalarization.towards b.Point.Values (SolvedFront.scalesAt b.Point.Values state.Front)
            let guess = Attempts.beside (SolvedFront.distance state.Front a b) a
            (a.Point.Id, b.Point.Id), Attempts.single state.Nlp Attempts.LaterSteps b.Face goal guess)
        |> Array.unzip

    /// The points that add to the front. Between solved points a new one leads by a little, which is no gain.
    let private gains (state: Continuation) (found: Solved[][]) : Solved[][] =
        let known, points = state.Front.Points |> Array.map _.Point, Array.concat found |> Array.map _.Point
        let novel = Novelty.beyond state.Settings.Points known points
        found |> Array.map (Array.filter (fun solved -> Array.contains solved.Point novel))

    let private wantsRestarts (search: Search) : bool =
        let state = search.State

        if state.Front.Points.Length = 0 then
            Restarts.arePaying search.Streak state
        else
            search.IsEndless
            || not (state.Formulas.IsConvex || Continuation.isFailing state) && Restarts.arePaying search.Streak state

    /// Covers the front, then looks further; and begins again whenever that finds something.
    let rec private improve (home: float[]) (next: bool -> Continuation -> Run) (before: Search) : Run =
        Continuation.cover before.State (fun state ->
            let search = { before with State = state }

            let proceed (search: Search) (found: Solved[][]) (later: Continuation) =
                if Array.exists (Array.exists (Ends.areMovedBy later)) found then
                    Ends.settle found later (fun settled -> improve home next { search with State = settled })
                else
                    improve home next { search with State = Continuation.absorb found later }

            let restarted (found: Solved[][]) (later: Continuation) =
                let gained = gains state found
                let hasGained = not (Array.forall Array.isEmpty gained)
                let streak = Restarts.after (later.Steps - state.Steps) found hasGained state.Front search.Streak
                // A restart that fails says nothing of the front.
                proceed { search with Streak = streak } gained {
                    later with
                        Failures = state.Failures
                        Runaways = state.Runaways
                }

            let tried, attempts =
                if state.Front.Points.Length = 0 || Continuation.isFailing state then
                    [||], [||]
                else
                    match adoptions search with
                    // A convex front has no local rivals. But a listed point can still lie beyond an end whose solve has failed.
                    | [||], _ when not state.Formulas.IsConvex -> challenges search
                    | some -> some

            if not state.Runaways.IsEmpty then
                next (search.Streak.Strays > 0) state
            elif attempts.Length > 0 then
                let noted = { search with Challenged = Array.foldBack Set.add tried search.Challenged }
                Continuation.wave attempts state (gains state >> proceed noted)
            elif wantsRestarts search then
                let count = Restarts.affordable search.RestartSteps search.Streak state
                Continuation.wave (Restarts.attempts count search.RestartSteps home state) state restarted
            else
                next (search.Streak.Strays > 0) state)

    /// Goes on from the ends, which took `endSteps` steps each. `next` is told whether solves have also ended on other, local fronts.
    let run
        (isEndless: bool)
        (endSteps: int)
        (home: float[])
        (start: Continuation)
        (next: bool -> Continuation -> Run)
        : Run =
        let search (state: Continuation) = {
            State = state
            Challenged = Set.empty
            Streak = Restarts.none
            RestartSteps = min Attempts.FirstSteps (SpareSteps + 2 * endSteps)
            IsEndless = isEndless
        }

        match Ends.corners start with
        | [||] -> improve home next (search start)
        | corners ->
            Continuation.wave corners start (fun found later ->
                improve home next (search (Continuation.absorb found later)))
