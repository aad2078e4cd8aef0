namespace MoFunctional.Core

/// Front steepest descent (Cocchi et al. 2020, Algorithm 3): a list of points, each improved for subsets of the objectives.
/// A `Variant` gives the subsets, the directions and the line searches.
module internal FrontDescent =

    /// What a point's one Jacobian tells.
    [<ReferenceEquality>]
    type private Slopes = { Visit: Visit; Steps: Box; ForAll: DirectionOutcome }

    /// A listed point with the subsets that may still move it. A subset on which the point is dominated
    /// or stationary stays so for ever, and is dropped; a point with no subset left is never visited again.
    [<ReferenceEquality>]
    type private Candidate =
        | Unvisited of Point * ancestors: Visit list
        | Measured of Point * Slopes * Subset list

    /// The state of one iteration.
    [<ReferenceEquality>]
    type private Sweep = {
        Settings: Settings
        /// Δ in this iteration.
        FirstStep: float
        Record: Record
        /// The points yet to visit, the oldest first.
        Waiting: Candidate list
        /// The points to visit in the next iteration, each list the newest first.
        Visited: Candidate list
        Added: Candidate list
    }

    let private directionFor (solver: IDualSolver) (subset: Subset) (slopes: Slopes) : DirectionOutcome =
        let gradients = slopes.Visit.Gradients

        if subset.Length = gradients.Length then
            slopes.ForAll
        else
            Direction.find solver (subset |> Array.map (fun i -> gradients[i])) slopes.Steps

    /// Takes in a point's Jacobian, and notes its stationarity in the list.
    let private measure
        (jacobian: float[])
        (point: Point)
        (ancestors: Visit list)
        (sweep: Sweep)
        : struct (Slopes * Sweep) =
        let gradients = Kernels.rows point.Values.Length jacobian
        let steps = Box.stepsFrom point.Variables sweep.Settings.Bounds
        let outcome = Direction.find sweep.Settings.Solver gradients steps

        let front =
            Front.replace { point with Stationarity = Direction.stationarity outcome } sweep.Record.Front

        { Visit = Visit(point, gradients, ancestors); Steps = steps; ForAll = outcome },
        { sweep with Record = { sweep.Record with Front = front } }

    /// Inserts the points of one line search, in its order.
    let rec private insert (ray: Ray) (trials: Trial list) (sweep: Sweep) : Sweep =
        match trials with
        | [] -> sweep
        | trial :: later ->
            let isCustom = sweep.Settings.IsCustom

            let link = {
                Parent = ray.From.Id
                Iteration = ray.Iteration
                Subset = ray.Subset
                Step = trial.Alpha
                Theta = ray.Theta
                Promise = if isCustom && not (ray.Accepts trial) then Unpromised else OverFront
                Along = if ray.IsSteepest then [||] else ray.Direction
            }

            let point = Record.next trial.At trial.Gives (Some link) sweep.Record

            match Record.tryList point sweep.Record with
            | ValueSome record ->
                let added = Unvisited(point, (if isCustom then ray.From.Lineage else []))
                insert ray later { sweep with Record = record; Added = added :: sweep.Added }
            | ValueNone -> insert ray later sweep

    /// The variant's line search, along its direction, from a listed point.
    let private searchFrom
        (slopes: Slopes)
        (subset: Subset)
        (steepest: Direction)
        (sweep: Sweep)
        (afterwards: Sweep -> Run)
        : Run =
        let settings = sweep.Settings

        let setting: RaySetting = {
            Listed = sweep.Record.Front
            InIteration = sweep.Record.Iterations + 1L
            Opening = sweep.FirstStep
            Factor = settings.Delta
            Decrease = settings.Gamma
            Room = slopes.Steps
            Dual = settings.Solver
        }

        let ray = Variant.aim settings.Variant (Ray(slopes.Visit, subset, steepest, steepest.Vector, setting))

        Line.search
            {
                From = ray.From.Variables
                Along = ray.Direction
                Within = settings.Bounds
                Objectives = ray.From.Values.Length
                SoFar = fun trials -> (insert ray trials sweep).Record
                Then = fun trials -> afterwards (insert ray trials sweep)
            }
            (settings.Variant.StepRule ray)

    /// The body of Algorithm 3 for one point. `searched` holds the subsets that had a line search, the latest first.
    let rec private visit
        (point: Point)
        (slopes: Slopes)
        (untried: Subset list)
        (searched: Subset list)
        (sweep: Sweep)
        : Run =
        let front = sweep.Record.Front

        match untried with
        | [] when searched.IsEmpty -> visitNext sweep
        | [] ->
            visitNext {
                sweep with
                    Visited = Measured(point, slopes, List.rev searched) :: sweep.Visited
            }
        | _ when Front.hasDropped point front -> visitNext sweep
        | subset :: others when Front.exists Dominates subset point.Values front ->
            visit point slopes others searched sweep
        | subset :: others ->
            match directionFor sweep.Settings.Solver subset slopes with
            | Found direction when direction.Theta < -sweep.Settings.Tolerance ->
                searchFrom slopes subset direction sweep (visit point slopes others (subset :: searched))
            | Found _
            | NotFinite -> visit point slopes others searched sweep
            | Unsolved -> Finished(DirectionUnsolved, sweep.Record)

    and private visitFirst (point: Point) (ancestors: Visit list) (sweep: Sweep) : Run =
        if Front.hasDropped point sweep.Record.Front then
            visitNext sweep
        else
            Run.ask (Run.jacobianAt point sweep.Record) (fun () -> sweep.Record) (fun jacobian ->
                let struct (slopes, measured) = measure jacobian point ancestors sweep
                let subsets = Variant.subsets sweep.Settings.Variant measured.Record.Front slopes.Visit
                visit point slopes subsets [] measured)

    and private visitNext (sweep: Sweep) : Run =
        match sweep.Waiting with
        | Unvisited(point, ancestors) :: others -> visitFirst point ancestors { sweep with Waiting = others }
        | Measured(point, slopes, subsets) :: others -> visit point slopes subsets [] { sweep with Waiting = others }
        | [] ->
            let record = { sweep.Record with Iterations = sweep.Record.Iterations + 1L }

            if sweep.Added.IsEmpty then
                Run.exhausted sweep.Settings.Tolerance record
            else
                iterate sweep.Settings (List.rev (sweep.Added @ sweep.Visited)) record

    and private iterate (settings: Settings) (candidates: Candidate list) (record: Record) : Run =
        if record.Iterations >= settings.IterationLimit then
            Finished(IterationLimit, record)
        else
            visitNext {
                Settings = settings
                FirstStep = settings.FirstStep.Invoke(record.Iterations + 1L)
                Record = record
                Waiting = candidates
                Visited = []
                Added = []
            }

    let start (settings: Settings) (starts: float[][]) (record: Record) : Run =
        Run.offering starts record (fun record ->
            match Front.toArray record.Front |> Array.sortBy _.Id |> List.ofArray with
            | [] -> Finished(NoFiniteStart, record)
            | points -> iterate settings [ for point in points -> Unvisited(point, []) ] record)
