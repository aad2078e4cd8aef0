namespace MoFunctional.Core

/// Brings the rows that are not stationary down to a tolerance, the worst first. No objective of a row gets worse.
module internal Refinement =
    /// A Newton solve's own error is kept this far below the stationarity that is asked for, down to what rounding allows.
    [<Literal>]
    let private Safety = 0.1

    [<Literal>]
    let private Finest = 1e-14

    /// The rows that are refined side by side.
    [<Literal>]
    let private Group = 16

    /// Where the objectives are flat, a row at the tolerance can still be half a percent off. So descents aim this much lower.
    [<Literal>]
    let private Headroom = 0.01

    /// Each descent aims a hundred times lower than the one before.
    [<Literal>]
    let private MostDescents = 3

    let private groups (rows: Point[]) : Point[] list =
        rows
        |> Array.sortBy (fun row -> -(defaultValueArg row.Stationarity 0.0))
        |> Array.chunkBySize Group
        |> List.ofArray

    let private replaced (group: Point[]) (refined: Point[]) (record: Record) : Record =
        Rows.set (Array.append (record.Rows |> Array.filter (fun row -> not (Array.contains row group))) refined) record

    /// Solves along each row's own diagonal.
    let byNewton (settings: AutoSettings) (formulas: Formulas) (units: Units) (tolerance: float) (start: Record) (next: Record -> Run) : Run =
        let nlp = {
            Continuation.nlpOf settings formulas start with
                Tolerance = System.Math.Clamp(Safety * tolerance, Finest, Nlp.Tolerance)
        }

        let attempt (row: Point) =
            let goal = Scalarization.towards row.Values (Units.scalesAt row units)
            Attempts.single nlp Attempts.LaterSteps (Subset.all nlp.Objectives) goal (Near row.Variables)

        let better (row: Point) (found: Solved[]) =
            found
            |> Array.filter (fun solved -> solved.IsOptimal && Scalarization.merit solved.Point.Values solved.Goal < SolvedFront.Distinct)
            |> Array.map (fun solved -> Measurement.certified settings.Space units solved.Point)
            |> Array.tryFind (fun point -> not (row.Stationarity |> ValueOption.exists (fun old -> Point.isStationary old point |> not)))
            |> Option.defaultValue row

        let rec from (left: Point[] list) (state: Continuation) =
            match left with
            | [] -> next state.Record
            | group :: others ->
                Continuation.wave (Array.map attempt group) state (fun found later ->
                    from others { later with Record = replaced group (Array.map2 better group found) later.Record })

        let unlimited = { settings with IterationLimit = System.Int64.MaxValue }
        from (groups (start.Rows |> Array.filter (Point.isStationary tolerance >> not))) (Continuation.start unlimited formulas nlp units.Ruler.Spans start)

    /// Descends in every objective until the point is stationary, or ever finer descents have failed.
    let private descend (given: Space) (units: Units) (tolerance: float) (inherited: Metric option) (start: Point) : Plan<Point * Metric option> =
        let space = Space.withWidths (Units.widthsAt start.Variables units) given

        let rec from (round: int) (metric: Metric option) (point: Point) =
            let errand = {
                Goal = Goal.below point.Values (Units.scalesAt point units)
                Pinned = [||]
                Radius = infinity
                Tolerance = max tolerance 1e-20 * 1e-2 ** float round
                MostSteps = 50 + 5 * min point.Variables.Length 100
            }

            plan {
                let! corrected = Corrector.correct space errand metric point
                let isSound = Conditions.admit corrected.Point space.Conditions && Kernels.allFinite corrected.Point.Values

                if point.Stationarity.IsSome && (not isSound || corrected.Point.Id = point.Id) then
                    return point, None
                else
                    let reached = if isSound then corrected.Point else point
                    let! jacobian = Plan.differentiate reached
                    let measured = { reached with Stationarity = Measurement.stationarity given units reached jacobian }

                    if point.Stationarity |> ValueOption.exists (fun old -> old < tolerance / Headroom && not (Point.isStationary old measured)) then
                        return point, None
                    elif round = MostDescents || Point.isStationary tolerance measured || reached.Id = point.Id then
                        return measured, corrected.Metric
                    else
                        return! from (round + 1) corrected.Metric measured
            }

        from 1 inherited start

    /// Each descent begins with the curvature of the nearest row that has been refined. Unless it `insists`, it gives up
    /// after a whole group in vain, as on a front of kinks or noise.
    let byDescent (space: Space) (gamma: float) (insists: bool) (units: Units) (tolerance: float) (start: Record) (next: Record -> Run) : Run =
        let aim = if insists then tolerance else Headroom * tolerance
        let placeOf (point: Point) = Ruler.place units.Ruler point.Values

        let rec from (left: Point[] list) (learnt: (Point * Metric option)[]) (record: Record) =
            let nearest (row: Point) =
                if learnt.Length = 0 then None else learnt |> Array.minBy (fst >> placeOf >> Kernels.squaredDistance (placeOf row)) |> snd

            let refined (group: Point[]) (others: Point[] list) (ended: (Point * Metric option)[]) (later: Record) =
                let stationary = ended |> Array.filter (fst >> Point.isStationary tolerance)
                let goesOn = insists || stationary.Length > 0
                from (if goesOn then others else []) (Array.truncate (4 * Group) (Array.append stationary learnt)) (replaced group (Array.map fst ended) later)

            match left with
            | [] -> next record
            | group :: others ->
                Plan.together (group |> Array.map (fun row -> descend space units aim (nearest row) row))
                |> Batch.run gamma (refined group others) record

        // The bound that a certificate gives has its own margin.
        let rough = start.Rows |> Array.filter (fun row -> not (Point.isStationary (if row.Certificate.IsSome then tolerance else aim) row))
        from (groups rough) [||] start
