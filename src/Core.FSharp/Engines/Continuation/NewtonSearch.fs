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
        /// The sweeps are made once, when a challenge has shown that the front has rivals.
        IsSwept: bool
    }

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
            let goal = Attempts.through state.Front point
            Attempts.single state.Nlp Attempts.LaterSteps (Subset.all state.Nlp.Objectives) goal (Near point.Variables))

    /// Where a point seems to lie on a better local front than its neighbour, it is tried in that one's place.
    let private challenges (search: Search) : (int64 * int64)[] * Attempt[] =
        Subdivision.ledges search.State.Front
        |> Array.filter (fun (a, b) -> not (search.Challenged.Contains(a.Point.Id, b.Point.Id)))
        |> Array.truncate Tuning.Continuation.Width
        |> Array.map (fun (a, b) ->
            (a.Point.Id, b.Point.Id), Attempts.follow search.State.Nlp search.State.Front a [| b |])
        |> Array.unzip

    /// Follows each end's local front to the other end. Subdivision begins between far points, where it can fall into any valley.
    let private sweeps (state: Continuation) : Attempt[] =
        let chain = state.Front.Points |> Array.sortBy (fun solved -> solved.Point.Values[0])

        [|
            for way in (if state.Nlp.Objectives = 2 && chain.Length > 2 then [ chain; Array.rev chain ] else []) do
                let stations = way[1 .. way.Length - 2] |> Array.splitInto Stations |> Array.map Array.head
                Attempts.follow state.Nlp state.Front way[0] stations
        |]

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

            let adopted, adopting = if state.Front.Points.Length = 0 then [||], [||] else adoptions search

            // A convex front has no local rivals. But a listed point can still lie beyond an end whose solve has failed.
            let tried, attempts =
                if adopting.Length > 0 || state.Formulas.IsConvex then adopted, adopting else challenges search

            let challenged (found: Solved[][]) (later: Continuation) =
                let noted, gained =
                    { search with Challenged = Array.foldBack Set.add tried search.Challenged }, gains state found

                match
                    (if search.IsSwept || adopting.Length > 0 || Array.forall Array.isEmpty gained then
                         [||]
                     else
                         sweeps state)
                with
                | [||] -> proceed noted gained later
                | both ->
                    Continuation.wave
                        both
                        later
                        (gains state >> Array.append gained >> proceed { noted with IsSwept = true })

            if not state.Runaways.IsEmpty then
                next (search.Streak.Strays > 0) state
            elif attempts.Length > 0 && not (Continuation.isFailing state) then
                Continuation.wave attempts state challenged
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
            IsSwept = false
        }

        match Ends.corners start with
        | [||] -> improve home next (search start)
        | corners ->
            Continuation.wave corners start (fun found later ->
                improve home next (search (Continuation.absorb found later)))
