namespace MoFunctional.Core

/// The units in which the returned points' stationarity is measured.
[<ReferenceEquality>]
type internal Units = { Space: Space; Scales: float[] }

/// What is done with the points that a run returns: choosing, measuring and certifying them.
module internal Finish =

    /// Points are treated in groups of this size: wide enough for many workers, and small in memory.
    [<Literal>]
    let private Group = 32

    /// `-θ` at a point, after objectives and variables are divided by their scales. A step must keep to the linearised
    /// constraints, of which those within their tolerance count as exactly met.
    let stationarity (units: Units) (point: Point) (jacobian: float[]) : float voption =
        let space = units.Space
        let own, normals = Conditions.gradients point jacobian space.Conditions

        let gradients =
            own |> Array.mapi (fun i row -> Kernels.scale (1.0 / units.Scales[i]) (Kernels.multiply row space.Widths))

        let steps = Space.stepsFrom point.Variables space
        let rows = Array.append gradients (normals |> Array.map (fun row -> Kernels.multiply row space.Widths))

        if normals.Length = 0 then
            Direction.stationarity (Direction.find space.Solver gradients steps)
        elif rows |> Array.forall (fun row -> Kernels.dot row row < infinity) then
            let slacks =
                Array.map2
                    (fun value allowed -> if value >= -allowed then 0.0 else value)
                    point.Constraints
                    space.Conditions.Allowed

            let caps = Repair.caps (1e2 * Kernels.largestEntry gradients) rows[gradients.Length ..]

            let _, theta =
                WorkingSet.steepest space rows caps (Array.append (Array.zeroCreate gradients.Length) slacks) steps

            if System.Double.IsFinite theta then ValueSome(abs theta) else ValueNone
        else
            ValueNone

    let private measured (units: Units) (point: Point) (jacobian: float[]) : Point = {
        point with
            Stationarity = stationarity units point jacobian
    }

    let private replacing (points: Point[]) (record: Record) : Record = {
        record with
            Front = Array.foldBack Front.replace points record.Front
    }

    /// Measures up to `count` points that lack their stationarity, spread over the front.
    let measure (units: Units) (count: int) (record: Record) : Run =
        let rec from (groups: Point[] list) (record: Record) =
            match groups with
            | [] -> Finished(Converged, record)
            | group :: others ->
                let noting (jacobians: float[][]) =
                    replacing (jacobians |> Array.mapi (fun k jacobian -> measured units group[k] jacobian)) record

                Asks(
                    group |> Array.map (fun point -> Run.jacobianAt point record),
                    {
                        new IWaiting with
                            member _.Resume answers = from others (noting answers)
                            member _.Abandon answers = noting answers
                    }
                )

        let unmeasured = Front.toArray record.Front |> Array.filter _.Stationarity.IsNone
        let points = if count = 0 then [||] else Selection.evenCover count unmeasured
        from (Array.chunkBySize Group points |> List.ofArray) record

    /// Descends in every objective until the point is stationary, or three ever finer descents have failed.
    let private refine (units: Units) (tolerance: float) (start: Point) : Plan<Point> =
        let rec from (round: int) (metric: Metric option) (point: Point) : Plan<Point> =
            let errand = {
                Goal = Goal.below point.Values units.Scales
                Pinned = [||]
                Radius = infinity
                Tolerance = max tolerance 1e-20 * 1e-2 ** float round
                MostSteps = 50 + 5 * min point.Variables.Length 100
            }

            plan {
                let! corrected = Corrector.correct units.Space errand metric point

                let feasible =
                    if
                        Conditions.admit corrected.Point units.Space.Conditions
                        && Kernels.allFinite corrected.Point.Values
                    then
                        corrected.Point
                    else
                        point

                let! jacobian = Plan.differentiate feasible
                let reached = measured units feasible jacobian

                if round = 3 || Point.isStationary tolerance reached || reached.Id = point.Id then
                    return reached
                else
                    return! from (round + 1) corrected.Metric reached
            }

        if Point.isStationary tolerance start then Done start else from 1 None start

    /// The record whose list holds these points, but for any that another of them dominates. A trial on the way can have
    /// kept one out, by using the constraints' tolerance: that one enters now, under a new id.
    let listing (points: Point[]) (record: Record) : Record =
        let updated = replacing points record
        let listed = Front.toArray updated.Front |> Array.map _.Id |> Set.ofArray
        let inside, outside = points |> Array.partition (fun point -> listed.Contains point.Id)

        (Record.keepOnly inside updated, outside)
        ||> Array.fold (fun record point -> Record.offer { point with Id = record.NextId; Link = None } record)

    /// The listed points that add to the Newton engine's front.
    let novel (points: int) (record: Record) : Point[] =
        Novelty.beyond points record.Solved (Extent.withoutStrays (Front.toArray record.Front))

    /// The record with only the points that `auto` returns.
    let choose (points: int) (record: Record) : Record =
        if Front.count record.Front = 0 then
            record
        else
            let merged = Front.refilled (Array.append record.Solved (novel points record)) record.Front
            let candidates = if record.Solved.Length = 0 then novel points record else Front.toArray merged
            listing (Selection.evenCover points candidates) record

    /// Refines each listed point.
    let certify (units: Units) (gamma: float) (tolerance: float) (start: Record) : Run =
        let rec from (groups: Point[] list) (refined: Point[]) (record: Record) =
            match groups with
            | [] -> Finished(Converged, listing refined record)
            | group :: others ->
                Plan.together (group |> Array.map (refine units tolerance))
                |> Batch.run gamma (fun points -> from others (Array.append refined points)) record

        from (Front.toArray start.Front |> Array.chunkBySize Group |> List.ofArray) [||] start
