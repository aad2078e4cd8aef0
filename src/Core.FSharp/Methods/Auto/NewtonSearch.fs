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
    /// Restarts end once this much work, in multiplications, has gained nothing: about a tenth of a second.
    [<Literal>]
    let private RestartWork = 1.5e8

    /// While there is no feasible point, they go on for this many times as long.
    [<Literal>]
    let private Perseverance = 10.0

    /// The restarts that must gain nothing: this many, and as many again for each that did not end on the known front,
    /// since many local optima make a better one likely (Boender and Rinnooy Kan 1987).
    [<Literal>]
    let private LeastRestarts = 16

    [<Literal>]
    let private MostRestarts = 400

    /// The restarts since the last gain: how many there were, how many ended elsewhere, and the steps taken before them.
    [<ReferenceEquality>]
    type private Drought = { Restarts: int; Strays: int; Since: int }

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
            let goal = Scalarization.towards point.Values state.Front.Scales
            Attempts.single state.Nlp Attempts.LaterSteps (everything state) goal (Near point.Variables))

    /// Where neighbours lie on two local fronts, each is tried in the other's place. A better front spreads this way.
    let private challenges (search: Search) : (int64 * int64)[] * Attempt[] =
        let state = search.State

        Subdivision.jumps state.Settings.Space state.Front
        |> Array.collect (fun pair -> [| pair.From, pair.To; pair.To, pair.From |])
        |> Array.filter (fun (a, b) -> not (search.Challenged.Contains(a.Point.Id, b.Point.Id)))
        |> Array.truncate Continuation.Width
        |> Array.map (fun (a, b) ->
            let goal = Scalarization.towards b.Point.Values state.Front.Scales
            let guess = Attempts.beside (SolvedFront.distance state.Front a b) a
            (a.Point.Id, b.Point.Id), Attempts.single state.Nlp Attempts.LaterSteps b.Face goal guess)
        |> Array.unzip

    /// A random point; or one near a solved point or the start, with some variables drawn anew or all of them shaken.
    let private elsewhere (random: RandomStream) (state: Continuation) (around: float[]) : float[] =
        let drawn, units = Starts.uniform random state.Settings.Space.Region, Nlp.unitsAt around state.Nlp

        match random.Below 3 with
        | 0 -> drawn
        | 1 ->
            let share, certain = 0.5 * random.Magnitude 1.0, random.Below drawn.Length
            around |> Array.mapi (fun j x -> if j = certain || random.Uniform() < share then drawn[j] else x)
        | _ ->
            let size = random.Magnitude 1.5
            around |> Array.mapi (fun j x -> x + size * units[j] * random.Bell())

    /// Aims at an end, or between neighbours: the farther apart the likelier, since a missing piece would lie in a gap.
    let private restarts (count: int) (home: float[]) (search: Search) : Attempt[] =
        let state, front = search.State, search.State.Front
        let pairs = Subdivision.neighbours front |> Array.sortBy (fun pair -> -SolvedFront.distance front pair.From pair.To)

        Array.init count (fun k ->
            let random = RandomStream(~~~state.Settings.Seed, int64 (state.Attempts + k) + (state.Record.Iterations <<< 20))
            let attempt face goal around = Attempts.single state.Nlp search.RestartSteps face goal (Cold(elsewhere random state around))

            if pairs.Length > 0 && random.Uniform() < 0.6 then
                let pair = pairs[int (float pairs.Length * pown (random.Uniform()) 3)]
                attempt pair.Face (Attempts.goalAt front pair) pair.From.Point.Variables
            elif front.Points.Length > 0 then
                let i = random.Below front.Scales.Length
                let best = (front.Points |> Array.minBy (fun solved -> solved.Point.Values[i])).Point
                attempt [| i |] (Scalarization.least i best.Values front.Scales) best.Variables
            else
                let i = random.Below front.Scales.Length
                attempt [| i |] (Scalarization.least i (Array.zeroCreate front.Scales.Length) front.Scales) home)

    /// How many restarts are worth making now.
    let private restartsDue (search: Search) : int =
        let state, drought = search.State, search.Drought
        let isEmpty = state.Front.Points.Length = 0
        let allowed = (if isEmpty then Perseverance else 1.0) * Debug.p "RW" RestartWork / state.Formulas.StepWork
        let left = allowed - float (state.Steps - drought.Since)
        let affordable = System.Math.Clamp(int (min left 1e6) / search.RestartSteps, 2, Continuation.Width / 2)

        if search.IsEndless && not isEmpty then affordable
        elif (state.Formulas.IsConvex && not isEmpty) || Continuation.isFailing state && not isEmpty then 0
        elif drought.Restarts >= min MostRestarts (LeastRestarts + 8 * drought.Strays) then 0
        elif drought.Restarts > 0 && left <= 0.0 then 0
        else affordable

    let private conclude (search: Search) (next: Traced -> Record -> Run) : Run =
        let state, points = search.State, search.State.Front.Points

        if state.HasDiverged then
            next RunsAway state.Record
        elif points.Length = 0 then
            next NoPoint state.Record
        elif Continuation.isFailing state || not (Array.forall _.IsOptimal points) then
            next Partial state.Record
        else
            next (Whole(search.Drought.Strays > 0)) { state.Record with Solved = Continuation.measured state points }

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
                let deficit (solved: Solved) =
                    let merit (other: Solved) = Scalarization.merit other.Point.Values solved.Goal
                    merit solved - (state.Front.Points |> Array.fold (fun least other -> min least (merit other)) infinity)

                // Between solved points a new one leads by a little, which is no gain.
                let known = state.Front.Points |> Array.map _.Point
                let isGain (solved: Solved) = (Novelty.beyond state.Settings.Points known [| solved.Point |]).Length > 0
                let gains = found |> Array.map (Array.filter isGain)
                let isStray = Array.forall (fun (solved: Solved) -> not solved.IsOptimal || deficit solved > 10.0 * SolvedFront.Notable)

                let drought =
                    if Array.forall Array.isEmpty gains then
                        {
                            search.Drought with
                                Restarts = search.Drought.Restarts + found.Length
                                Strays = search.Drought.Strays + (Array.filter isStray found).Length
                                Since = if search.Drought.Restarts = 0 then state.Steps else search.Drought.Since
                        }
                    else
                        { Restarts = 0; Strays = search.Drought.Strays + 1; Since = later.Steps }

                // A restart that fails says nothing of the front.
                proceed { search with Drought = drought } gains { later with Failures = state.Failures; HasDiverged = state.HasDiverged }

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
                let known = state.Front.Points |> Array.map _.Point
                let isGain (solved: Solved) = (Novelty.beyond state.Settings.Points known [| solved.Point |]).Length > 0
                Continuation.wave attempts state (fun found later -> proceed noted (found |> Array.map (Array.filter isGain)) later)
            else
                match restartsDue { search with Drought = if search.Drought.Restarts = 0 then { search.Drought with Since = state.Steps } else search.Drought } with
                | 0 -> conclude search next
                | count -> Continuation.wave (restarts count home search) state restarted)

    /// Solves for each end from `home`, and from the list's best point if the list is more than that one.
    let run (settings: AutoSettings) (formulas: Formulas) (isEndless: bool) (home: float[]) (record: Record) (next: Traced -> Record -> Run) : Run =
        let nlp = Nlp.create formulas.Sparsity settings.Space.Bounds record.Conditions home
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
                    Drought = { Restarts = 0; Strays = 0; Since = state.Steps }
                    RestartSteps = min Attempts.FirstSteps (60 + 2 * opened.Steps / nlp.Objectives)
                    IsEndless = isEndless
                }

                Continuation.withEnds found opened (fun state ->
                    match (if state.Front.Points.Length = 0 then [||] else Continuation.corners state) with
                    | [||] -> improve home next (search state)
                    | corners -> Continuation.wave corners state (fun found later -> improve home next (search (Continuation.absorb found later)))))

        let guessed (scales: float[][]) =
            begun (if listed.Length < 2 then scales[0] else Extent.rangesOr scales[0] (Extent.withoutStrays listed))

        Run.compute [| Newton.scalesAt nlp home |] record guessed (fun _ -> Finished(Converged, record))
