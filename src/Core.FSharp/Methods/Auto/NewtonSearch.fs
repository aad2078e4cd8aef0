namespace MoFunctional.Core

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
    /// A restart may take this many steps, and twice those that an end took.
    [<Literal>]
    let private SpareSteps = 60

    [<ReferenceEquality>]
    type private Search = {
        State: Continuation
        /// The pairs of ids of which the first has been tried as a start for the second, or with 0 for itself.
        Challenged: Set<int64 * int64>
        Drought: Drought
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
        let isUntried (point: Point) = not (search.Challenged.Contains(point.Id, 0L))

        let points =
            match Novelty.beyond state.Settings.Points solved (Array.append state.Record.Solved (Front.toArray state.Record.Front)) |> Array.filter isUntried with
            | [||] -> [||]
            | novel -> Selection.evenCover Continuation.Width novel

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
        |> Array.truncate Continuation.Width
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
            Restarts.arePaying search.Drought state
        else
            search.IsEndless
            || not (state.Formulas.IsConvex || Continuation.isFailing state) && Restarts.arePaying search.Drought state

    let private conclude (search: Search) (next: Traced -> Record -> Run) : Run =
        let state, points = search.State, search.State.Front.Points

        if state.HasDiverged then
            next RunsAway state.Record
        elif points.Length = 0 then
            next NoPoint state.Record
        elif Continuation.isFailing state || not (Array.forall _.IsOptimal points) then
            next Partial state.Record
        else
            next (Whole(search.Drought.Strays > 0)) { state.Record with Solved = points |> Array.map _.Point; IsCovered = true }

    /// Covers the front, then looks further; and begins again whenever that finds something.
    let rec private improve (home: float[]) (next: Traced -> Record -> Run) (before: Search) : Run =
        Continuation.cover before.State (fun state ->
            let search = { before with State = state }

            let proceed (search: Search) (found: Solved[][]) (later: Continuation) =
                if Array.exists (Array.exists (Continuation.movesAnEnd later.Front)) found then
                    Continuation.withEnds found later (fun settled -> improve home next { search with State = settled })
                else
                    improve home next { search with State = Continuation.absorb found later }

            let restarted (found: Solved[][]) (later: Continuation) =
                let gained = gains state found
                let hasGained = not (Array.forall Array.isEmpty gained)
                let drought = Restarts.after (later.Steps - state.Steps) found hasGained state.Front search.Drought
                // A restart that fails says nothing of the front.
                proceed { search with Drought = drought } gained { later with Failures = state.Failures; HasDiverged = state.HasDiverged }

            let tried, attempts =
                if state.Formulas.IsConvex || state.Front.Points.Length = 0 || Continuation.isFailing state then
                    [||], [||]
                else
                    match adoptions search with
                    | [||], _ -> challenges search
                    | some -> some

            if state.HasDiverged then
                conclude search next
            elif attempts.Length > 0 then
                let noted = { search with Challenged = Array.foldBack Set.add tried search.Challenged }
                Continuation.wave attempts state (gains state >> proceed noted)
            elif wantsRestarts search then
                let count = Restarts.affordable search.RestartSteps search.Drought state
                Continuation.wave (Restarts.attempts count search.RestartSteps home state) state restarted
            else
                conclude search next)

    /// Solves for each end from `home`, and from the list's best point if the list is more than that one.
    let run (settings: AutoSettings) (formulas: Formulas) (isEndless: bool) (home: float[]) (record: Record) (next: Traced -> Record -> Run) : Run =
        let nlp = Continuation.nlpOf settings formulas record
        let listed = Front.toArray record.Front |> Array.filter (fun point -> not (Kernels.equal point.Variables home))

        let begun (scales: float[]) =
            let state = Continuation.start settings formulas nlp scales record

            let toEnd (i: int) =
                let origin, guess =
                    if listed.Length = 0 then
                        Array.zeroCreate scales.Length, Cold home
                    else
                        let best = listed |> Array.minBy (fun point -> Scalarization.cost point.Values (Scalarization.least i scales scales))
                        best.Values, Near best.Variables

                Attempts.single nlp Attempts.FirstSteps [| i |] (Scalarization.least i origin scales) guess

            Continuation.wave (Array.init nlp.Objectives toEnd) state (fun found opened ->
                let search (state: Continuation) = {
                    State = state
                    Challenged = Set.empty
                    Drought = Restarts.none
                    RestartSteps = min Attempts.FirstSteps (SpareSteps + 2 * opened.Steps / nlp.Objectives)
                    IsEndless = isEndless
                }

                Continuation.withEnds found opened (fun state ->
                    match (if state.Front.Points.Length = 0 then [||] else Continuation.corners state) with
                    | [||] -> improve home next (search state)
                    | corners -> Continuation.wave corners state (fun found later -> improve home next (search (Continuation.absorb found later)))))

        // The list's ranges are the better guess, unless they may come from the constraints' tolerance alone.
        let guessed (swings: float[][]) =
            let real (i: int) (range: float) =
                if range > SolvedFront.Resolution * min swings[0].[i] (abs listed[0].Values[i]) then range else swings[0][i]

            begun (if listed.Length < 2 then swings[0] else Extent.rangesOr swings[0] (Extent.withoutStrays listed) |> Array.mapi real)

        Run.compute [| Newton.scalesAt nlp home |] record guessed (fun _ -> Finished(Converged, record))
