namespace MoFunctional.Core

open MoFunctional.Core.Tuning.NewtonSearch

/// What a Newton search has come to.
[<Struct>]
type internal Traced =
    /// The front is covered by optimal points. The problem is rugged if solves have also ended on other, local fronts.
    | Whole of isRugged: bool
    /// Some solves got stuck, so the front may have holes or inexact points.
    | Partial
    | NoPoint
    | RunsAway

/// The search of `auto` on formulas: the ends of the front, continuation between them, and then, unless the problem is
/// convex, starts from elsewhere for as long as they may pay.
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
                    (Array.append state.Record.Solved (Front.toArray state.Record.Front))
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

    let private conclude (search: Search) (next: Traced -> Record -> Run) : Run =
        let state, points = search.State, search.State.Front.Points

        if state.HasDiverged then
            next RunsAway state.Record
        elif points.Length = 0 then
            next NoPoint state.Record
        elif Continuation.isFailing state || not (Array.forall _.IsOptimal points) then
            next Partial state.Record
        else
            next (Whole(search.Streak.Strays > 0)) {
                state.Record with
                    Solved = points |> Array.map _.Point
                    IsCovered = true
            }

    /// Covers the front, then looks further; and begins again whenever that finds something.
    let rec private improve (home: float[]) (next: Traced -> Record -> Run) (before: Search) : Run =
        Continuation.cover before.State (fun state ->
            let search = { before with State = state }

            let proceed (search: Search) (found: Solved[][]) (later: Continuation) =
                if Array.exists (Array.exists (Continuation.movesAnEnd later.Front)) found then
                    Continuation.withEnds found later (fun settled ->
                        improve home next { search with State = settled })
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
                        HasDiverged = state.HasDiverged
                }

            let tried, attempts =
                if state.Front.Points.Length = 0 || Continuation.isFailing state then
                    [||], [||]
                else
                    match adoptions search with
                    // A convex front has no local rivals. But a listed point can still lie beyond an end whose solve has failed.
                    | [||], _ when not state.Formulas.IsConvex -> challenges search
                    | some -> some

            if state.HasDiverged then
                conclude search next
            elif attempts.Length > 0 then
                let noted = { search with Challenged = Array.foldBack Set.add tried search.Challenged }
                Continuation.wave attempts state (gains state >> proceed noted)
            elif wantsRestarts search then
                let count = Restarts.affordable search.RestartSteps search.Streak state
                Continuation.wave (Restarts.attempts count search.RestartSteps home state) state restarted
            else
                conclude search next)

    /// The search again in better units, if its ends show that a variable is far smaller than was assumed, or that a
    /// constraint is too tiny for its tolerance.
    let private recalibrated
        (home: float[])
        (state: Continuation)
        (again: Nlp -> Record -> Run)
        (next: Continuation -> Run)
        : Run =
        let nlp, front = state.Nlp, state.Front
        let ends = Array.init nlp.Objectives (fun i -> (Continuation.bestIn i front).Point.Variables)

        let withBends (bends: float[][]) =
            // The largest counts, since curvature can be infinite at one end.
            let least =
                nlp.LeastUnits
                |> Array.mapi (fun j assumed ->
                    let bend = bends |> Array.fold (fun most found -> max most found[j]) 0.0
                    if Misjudged * bend < assumed then bend else assumed)

            let widthsAt (x: float[]) =
                Nlp.unitsAt x [||] { nlp with LeastUnits = least }

            let reviewed (stricter: Conditions option) (probed: Record) =
                let record = {
                    Option.foldBack Tolerances.enforce stricter probed with
                        Iterations = state.Record.Iterations
                }

                if stricter.IsNone && least = nlp.LeastUnits then
                    next { state with Record = record }
                else
                    again
                        {
                            Continuation.nlpOf state.Settings state.Formulas record with
                                LeastUnits = least
                        }
                        record

            Tolerances.review state.Settings.Space widthsAt state.Record.Conditions (Front.toArray state.Record.Front)
            |> Batch.run state.Settings.Gamma reviewed state.Record

        let jobs = Array.append ends [| home |] |> Array.map (Newton.bendsAt nlp front.Scales)
        Run.compute jobs state.Record withBends (fun _ -> Finished(Converged, state.Record))

    /// Solves for each end from the list's best point, or from `home` if the list is no more than that one.
    let private toEnds (home: float[]) (state: Continuation) (next: int -> Continuation -> Run) : Run =
        let scales = state.Front.Scales

        let listed =
            Front.toArray state.Record.Front |> Array.filter (fun point -> not (Kernels.equal point.Variables home))

        let toEnd (i: int) =
            let origin, guess =
                if listed.Length = 0 then
                    Array.zeroCreate scales.Length, Cold home
                else
                    let best =
                        listed
                        |> Array.minBy (fun point ->
                            Scalarization.cost point.Values (Scalarization.least i scales scales))

                    best.Values, Near best.Variables

            Attempts.single state.Nlp Attempts.FirstSteps [| i |] (Scalarization.least i origin scales) guess

        Continuation.wave (Array.init scales.Length toEnd) state (fun found opened ->
            Continuation.withEnds found opened (next (opened.Steps / scales.Length)))

    /// The ranges of the list, unless they may come from the constraints' tolerance alone; otherwise the objectives' swings.
    let private firstScales (swings: float[]) (record: Record) : float[] =
        match Front.toArray record.Front with
        | listed when listed.Length < 3 -> swings
        | listed ->
            Extent.rangesOr swings (Extent.withoutStrays listed)
            |> Array.mapi (fun i range ->
                if range > SolvedFront.Resolution * min swings[i] (abs listed[0].Values[i]) then
                    range
                else
                    swings[i])

    let run
        (settings: AutoSettings)
        (formulas: Formulas)
        (isEndless: bool)
        (home: float[])
        (start: Record)
        (next: Traced -> Record -> Run)
        : Run =
        let searched (endSteps: int) (state: Continuation) =
            let search (state: Continuation) = {
                State = state
                Challenged = Set.empty
                Streak = Restarts.none
                RestartSteps = min Attempts.FirstSteps (SpareSteps + 2 * endSteps)
                IsEndless = isEndless
            }

            match (if state.Front.Points.Length = 0 then [||] else Continuation.corners state) with
            | [||] -> improve home next (search state)
            | corners ->
                Continuation.wave corners state (fun found later ->
                    improve home next (search (Continuation.absorb found later)))

        let rec from (calibrations: int) (nlp: Nlp) (record: Record) =
            let ended (endSteps: int) (state: Continuation) =
                if calibrations = 0 || state.Front.Points.Length = 0 then
                    searched endSteps state
                else
                    recalibrated home state (from (calibrations - 1)) (searched endSteps)

            let begun (swings: float[][]) =
                toEnds home (Continuation.start settings formulas nlp (firstScales swings[0] record) record) ended

            Run.compute [| Newton.scalesAt nlp home |] record begun (fun _ -> Finished(Converged, record))

        from MostCalibrations (Continuation.nlpOf settings formulas start) start
