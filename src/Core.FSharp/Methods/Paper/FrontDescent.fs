namespace MoFunctional.Core

/// Algorithm 3: a list of points, each improved along steepest-descent directions for subsets of the objectives.
module internal FrontDescent =

    /// What a point's one Jacobian tells.
    [<ReferenceEquality>]
    type private Slopes = { Gradients: float[][]; Steps: Box; ForAll: DirectionOutcome }

    /// A listed point with the subsets that may still move it. A subset on which the point is dominated
    /// or stationary stays so for ever, and is dropped; a point with no subset left is never visited again.
    [<ReferenceEquality>]
    type private Candidate = { Point: Point; Subsets: Subset list; Slopes: Slopes option }

    /// The state of one iteration.
    [<ReferenceEquality>]
    type private Sweep = {
        Settings: Settings
        AllSubsets: Subset list
        /// Δ in this iteration.
        FirstStep: float
        Record: Record
        /// The points yet to visit, the oldest first.
        Waiting: Candidate list
        /// The points to visit in the next iteration, each list the newest first.
        Visited: Candidate list
        Added: Candidate list
    }

    let private unvisited (subsets: Subset list) (point: Point) : Candidate = {
        Point = point
        Subsets = subsets
        Slopes = None
    }

    let private directionFor (solver: IQuadraticSolver) (subset: Subset) (slopes: Slopes) : DirectionOutcome =
        if subset.Length = slopes.Gradients.Length then
            slopes.ForAll
        else
            Direction.find solver (subset |> Array.map (fun i -> slopes.Gradients[i])) slopes.Steps

    /// Takes in a point's Jacobian, and notes its stationarity in the list.
    let private measure (jacobian: float[]) (point: Point) (sweep: Sweep) : struct (Slopes * Sweep) =
        let gradients = Kernels.rows point.Values.Length jacobian
        let steps = Box.stepsFrom point.Variables sweep.Settings.Bounds
        let outcome = Direction.find sweep.Settings.Solver gradients steps

        let front =
            Front.replace { point with Stationarity = Direction.stationarity outcome } sweep.Record.Front

        { Gradients = gradients; Steps = steps; ForAll = outcome },
        { sweep with Record = { sweep.Record with Front = front } }

    /// Inserts the points of one line search, the shortest step first.
    let rec private insert (parent: Point) (subset: Subset) (theta: float) (trials: Trial list) (sweep: Sweep) : Sweep =
        match trials with
        | [] -> sweep
        | trial :: longer ->
            let link = {
                Parent = parent.Id
                Iteration = sweep.Record.Iterations + 1L
                Subset = subset
                Step = trial.Alpha
                Theta = theta
                Promise = OverFront
            }

            let point = Record.next trial.At trial.Gives (Some link) sweep.Record

            match Record.tryList point sweep.Record with
            | ValueSome record ->
                insert parent subset theta longer {
                    sweep with
                        Record = record
                        Added = unvisited sweep.AllSubsets point :: sweep.Added
                }
            | ValueNone -> insert parent subset theta longer sweep

    /// Algorithm 4 or 5 from a listed point.
    let private searchFrom
        (point: Point)
        (subset: Subset)
        (direction: Direction)
        (sweep: Sweep)
        (afterwards: Sweep -> Run)
        : Run =
        let settings = sweep.Settings

        Line.search
            {
                From = point.Variables
                Along = direction.Vector
                Within = settings.Bounds
                Rule = LineSearch.frontRule settings.Delta settings.Gamma subset direction.Theta sweep.Record.Front
                SoFar = fun trials -> (insert point subset direction.Theta trials sweep).Record
                Then = fun trials -> afterwards (insert point subset direction.Theta trials sweep)
            }
            (if settings.Extrapolate then
                 LineSearch.Opening sweep.FirstStep
             else
                 LineSearch.Backtracking sweep.FirstStep)

    /// The body of Algorithm 3 for one point. `searched` holds the subsets that had a line search, the latest first.
    let rec private visit (candidate: Candidate) (untried: Subset list) (searched: Subset list) (sweep: Sweep) : Run =
        let point, front = candidate.Point, sweep.Record.Front

        match untried, candidate.Slopes with
        | [], _ when searched.IsEmpty -> visitNext sweep
        | [], _ ->
            visitNext {
                sweep with
                    Visited = { candidate with Subsets = List.rev searched } :: sweep.Visited
            }
        | _ when Front.hasDropped point front -> visitNext sweep
        | subset :: others, _ when Front.exists Dominates subset point.Values front ->
            visit candidate others searched sweep
        | _, None ->
            Run.ask (Run.jacobianAt point sweep.Record) (fun () -> sweep.Record) (fun jacobian ->
                let struct (slopes, measured) = measure jacobian point sweep
                visit { candidate with Slopes = Some slopes } untried searched measured)
        | subset :: others, Some slopes ->
            match directionFor sweep.Settings.Solver subset slopes with
            | Found direction when direction.Theta < -sweep.Settings.Tolerance ->
                searchFrom point subset direction sweep (visit candidate others (subset :: searched))
            | Found _
            | NotFinite -> visit candidate others searched sweep
            | Unsolved -> Finished(DirectionUnsolved, sweep.Record)

    and private visitNext (sweep: Sweep) : Run =
        match sweep.Waiting with
        | candidate :: others -> visit candidate candidate.Subsets [] { sweep with Waiting = others }
        | [] ->
            let record = { sweep.Record with Iterations = sweep.Record.Iterations + 1L }

            if sweep.Added.IsEmpty then
                Run.exhausted sweep.Settings.Tolerance record
            else
                iterate sweep.Settings sweep.AllSubsets (List.rev (sweep.Added @ sweep.Visited)) record

    and private iterate
        (settings: Settings)
        (subsets: Subset list)
        (candidates: Candidate list)
        (record: Record)
        : Run =
        if record.Iterations >= settings.IterationLimit then
            Finished(IterationLimit, record)
        else
            visitNext {
                Settings = settings
                AllSubsets = subsets
                FirstStep = settings.FirstStep.Invoke(record.Iterations + 1L)
                Record = record
                Waiting = candidates
                Visited = []
                Added = []
            }

    let private start (subsets: Subset list) (settings: Settings) (starts: float[][]) (record: Record) : Run =
        Run.offering starts record (fun record ->
            match Front.toArray record.Front |> Array.sortBy _.Id |> List.ofArray with
            | [] -> Finished(NoFiniteStart, record)
            | points -> iterate settings subsets (List.map (unvisited subsets) points) record)

    /// FRONT-SD: only the direction common to all objectives.
    let common (settings: Settings) (starts: float[][]) (record: Record) : Run =
        start [ Front.objectives record.Front ] settings starts record

    /// FRONT-INCREMENTAL-SD: a direction for every subset.
    let incremental (settings: Settings) (starts: float[][]) (record: Record) : Run =
        start (Subset.every (Front.objectives record.Front).Length) settings starts record
