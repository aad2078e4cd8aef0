namespace MoFunctional.Core

/// Something that a run wants to know. Every objective is to be minimised.
[<Struct>]
type internal Request =
    /// The answer is F(x).
    | Values of at: float[]
    /// The answer is J(x), row after row. F(x) comes along, so that finite differences need not repeat it,
    /// and so do their steps, where the run knows better than the default. A step of 0, or none, asks for that.
    | Jacobian of at: float[] * values: float[] * steps: float[]

/// Why a run ended by itself. Budget, time and cancellation are the shell's to notice.
[<Struct>]
type internal Ending =
    /// Nothing is left to try, and every point is stationary.
    | Converged
    /// The front is covered, and further search has stopped paying.
    | Covered
    /// Every point of a lattice was evaluated.
    | Enumerated
    /// Nothing is left to try, but from some point that is not stationary no step is accepted.
    | NoStepAccepted
    /// Nothing is left to try, but some point has no finite Jacobian.
    | GradientNotFinite
    /// An engine was still gaining when it had done its share of the work.
    | StepLimit
    | IterationLimit
    | Unbounded
    | NoFiniteStart
    | NoFeasiblePoint
    /// Every point of a lattice breaks a constraint.
    | ProvedInfeasible
    | DirectionUnsolved

/// A run is an immutable value: the core asks, and the shell answers.
[<ReferenceEquality>]
type internal Run =
    | Asks of Request[] * IWaiting
    /// Work on the problem's formulas. The jobs are independent functions, so the shell may share them among threads.
    | Computes of (BackEnd -> obj)[] * IComputing
    /// An engine takes over, for a reason. The shell notes that, and goes on.
    | Turns of engine: string * reason: string * soFar: Record * (unit -> Run)
    /// An engine has ended its turn, and can go on with a further share. Only the route sees this.
    | Paused of Ending * Record * (float -> Record -> Run)
    | Finished of Ending * Record

/// A run that waits for its answers.
and internal IWaiting =
    /// Goes on with one answer for each request.
    abstract Resume: answers: float[][] -> Run
    /// What the run has to show if it ends here, with answers to only the first few requests.
    abstract Abandon: answers: float[][] -> Record

/// A run that waits for the results of its jobs.
and internal IComputing =
    abstract SoFar: Record

    abstract Resume: results: obj[] -> Run

    /// Given the results of only the first few jobs, asks for one value for each point that they found, and ends.
    abstract Salvage: results: obj[] -> Run

module internal Run =
    let compute
        (jobs: (BackEnd -> 'Result)[])
        (record: Record)
        (resume: 'Result[] -> Run)
        (salvage: 'Result[] -> Run)
        : Run =
        Computes(
            jobs |> Array.map (fun job -> job >> box),
            {
                new IComputing with
                    member _.SoFar = record
                    member _.Resume results = resume (Array.map unbox results)
                    member _.Salvage results = salvage (Array.map unbox results)
            }
        )

    /// Goes on from where a run ends by itself, or pauses.
    let rec until (next: Ending -> Record -> (float -> Record -> Run) option -> Run) (run: Run) : Run =
        match run with
        | Finished(ending, record) -> next ending record None
        | Paused(ending, record, again) -> next ending record (Some again)
        | Turns(engine, reason, record, resume) -> Turns(engine, reason, record, resume >> until next)
        | Asks(requests, waiting) ->
            Asks(
                requests,
                {
                    new IWaiting with
                        member _.Resume answers = until next (waiting.Resume answers)
                        member _.Abandon answers = waiting.Abandon answers
                }
            )
        | Computes(jobs, computing) -> compute jobs computing.SoFar (computing.Resume >> until next) computing.Salvage

    /// Goes on from where a run ends by itself.
    let rec bind (next: Ending -> Record -> Run) : Run -> Run =
        until (fun ending record again ->
            match again with
            | Some resume -> Paused(ending, record, fun share later -> bind next (resume share later))
            | None -> next ending record)

    let ranAway (point: Point) (record: Record) : Run =
        Finished(Unbounded, { record with Evidence = { record.Evidence with Runaway = Some point } })

    /// The square root of the machine's precision, which balances the truncation of a difference against its rounding.
    [<Literal>]
    let private RelativeStep = 1.4901161193847656e-8

    let private differenceSteps (x: float[]) (record: Record) : float[] =
        let noise = record.Noise

        match record.SizesAt x with
        | [||] -> noise.LeastSteps
        | sizes ->
            sizes
            |> Array.mapi (fun j size ->
                if size > 0.0 then
                    max (noise.Step * size) (RelativeStep * sqrt size * sqrt (max (abs x[j]) (0.1 * size)))
                elif noise.Step > 0.0 then
                    noise.LeastSteps[j]
                else
                    0.0)

    let jacobianAt (seen: Point) (record: Record) : Request =
        let point = Point.actual seen
        Jacobian(point.Variables, Conditions.answerOf point record.Conditions, differenceSteps point.Variables record)

    /// Asks one thing.
    let inline ask
        (request: Request)
        ([<InlineIfLambda>] soFar: unit -> Record)
        ([<InlineIfLambda>] resume: float[] -> Run)
        : Run =
        Asks(
            [| request |],
            {
                new IWaiting with
                    member _.Resume answers = resume answers[0]
                    member _.Abandon _ = soFar ()
            }
        )

    /// Asks for the values of some points in one batch, and offers them to the list.
    let offering (points: float[][]) (record: Record) (resume: Record -> Run) : Run =
        Asks(
            Array.map Values points,
            {
                new IWaiting with
                    member _.Resume answers =
                        resume (Record.offerAll points answers record)

                    member _.Abandon answers = Record.offerAll points answers record
            }
        )

    /// The same for the starts of a run that has evaluated nothing yet.
    let opening (starts: float[][]) (record: Record) (resume: Record -> Run) : Run =
        if record.NextId = 1L then offering starts record resume else resume record

    /// Ends a run that has nothing left to try, by what is known of its points.
    let exhausted (tolerance: float) (record: Record) : Run =
        let points = Front.toArray record.Front

        let ending =
            if Array.isEmpty points then NoFiniteStart
            elif points |> Array.forall (Point.isStationary tolerance) then Converged
            elif points |> Array.exists _.Stationarity.IsNone then GradientNotFinite
            else NoStepAccepted

        Finished(ending, record)

    /// Whether a point shows that the level sets are not compact (Assumption 1), while the numbers are still far from overflow.
    let hasRunAway (variables: float[]) (values: float[]) : bool =
        Kernels.smallest values < -1e100 || Kernels.largestMagnitude variables > 1e100
