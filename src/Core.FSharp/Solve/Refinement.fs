namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Refinement

/// How rows are refined by descents.
[<ReferenceEquality>]
type internal Refining = {
    Space: Space
    /// The user's bounds. Those of the space are narrower at an edge of the domain.
    Declared: Box
    Gamma: float
    Units: Units
    Tolerance: float
    /// If not, it gives up after a whole group in vain, as on a front of kinks or noise.
    Insists: bool
}

/// Brings the rows that are not stationary down to a tolerance, the worst first. No objective of a row gets worse.
module internal Refinement =
    let private groups (rows: Point[]) : Point[] list =
        rows
        |> Array.sortBy (fun row -> -(defaultValueArg row.Stationarity 0.0))
        |> Array.chunkBySize Group
        |> List.ofArray

    let private replaced (group: Point[]) (refined: Point[]) (record: Record) : Record =
        Rows.set (Array.append (record.Rows |> Array.filter (fun row -> not (Array.contains row group))) refined) record

    /// Solves along the diagonal of each row that is not stationary. With discrete variables, each row's neighbours are then
    /// tried in its place, since a row near a crossing of two pieces can lie on the worse one.
    let byNewton
        (settings: AutoSettings)
        (formulas: Formulas)
        (units: Units)
        (tolerance: float)
        (start: Record)
        (next: Record -> Run)
        : Run =
        // All of these fix the same variables, so each can read the multipliers of the others.
        let nlpAt (row: Point) = {
            Continuation.nlpOf { settings with Space = Space.heldAt row.Variables settings.Space } formulas start with
                Tolerance = System.Math.Clamp(Safety * tolerance, Finest, Nlp.Tolerance)
        }

        let nlp = nlpAt start.Rows[0]

        let attempt (row: Point, from: Point) =
            let goal = Scalarization.towards row.Values (Units.scalesAt row units)
            let own = if Lattice.isNone settings.Space.Lattice then nlp else nlpAt from
            Attempts.single own Attempts.LaterSteps (Subset.all nlp.Objectives) goal (Near from.Variables)

        let better (row: Point, from: Point) (found: Solved[]) =
            let most, bar =
                if from = row then
                    SolvedFront.Distinct, row.Stationarity
                else
                    -SolvedFront.Distinct, ValueSome tolerance

            found
            |> Array.filter (fun solved ->
                solved.IsOptimal && Scalarization.merit solved.Point.Values solved.Goal < most)
            |> Array.map (fun solved -> Measurement.certified settings.Space units solved.Point)
            |> Array.tryFind (fun point -> bar |> ValueOption.forall (fun old -> Point.isStationary old point))
            |> Option.defaultValue row

        let rough (rows: Point[]) =
            groups (rows |> Array.filter (Point.isStationary tolerance >> not))
            |> List.map (Array.map (fun row -> row, row))

        let beside (side: float) (rows: Point[]) =
            let choices (row: Point) =
                settings.Space.Lattice.Discrete |> Array.map (Array.get row.Variables)

            Array.pairwise (rows |> Array.sortBy (fun row -> side * row.Values[0]))
            |> Array.filter (fun (row, other) ->
                choices row <> choices other && not (Lattice.isPure settings.Space.Lattice))
            |> Array.chunkBySize Group
            |> List.ofArray

        let rec from
            (passes: (Point[] -> (Point * Point)[] list) list)
            (left: (Point * Point)[] list)
            (state: Continuation)
            =
            match left, passes with
            | [], [] -> next state.Record
            | [], pass :: later -> from later (pass state.Record.Rows) state
            | group :: others, _ ->
                Continuation.wave (Array.map attempt group) state (fun found later ->
                    let record = replaced (Array.map fst group) (Array.map2 better group found) later.Record
                    from passes others { later with Record = record })

        Continuation.start { settings with IterationLimit = System.Int64.MaxValue } formulas nlp units.Ruler.Spans start
        |> from [ rough; beside 1.0; beside -1.0 ] []

    /// The space of a descent from a point. Near an edge of the domain, as that of `p log p`, curvature is inverse to the distance.
    let spaceAt (given: Space) (declared: Box) (units: Units) (x: float[]) : Space =
        let narrowed (j: int) (width: float) =
            let toEdge (bound: float) (original: float) =
                if bound = original then infinity else abs (x[j] - bound) + EdgeFloor * width

            match
                min (toEdge given.Bounds.Lower[j] declared.Lower[j]) (toEdge given.Bounds.Upper[j] declared.Upper[j])
            with
            | distance when distance < width -> sqrt (width * distance)
            | _ -> width

        Space.withWidths (Units.widthsAt x units |> Array.mapi narrowed) given

    /// Descends below a target until the point is stationary, or ever finer descents have failed.
    let private descend
        (task: Refining)
        (aim: float)
        (target: Point)
        (inherited: InverseHessian option)
        (start: Point)
        : Plan<Point * InverseHessian option> =
        let rec from (round: int) (metric: InverseHessian option) (point: Point) =
            let space = spaceAt task.Space task.Declared task.Units point.Variables

            let local = {
                Goal = Chebyshev.below (if round = 1 then target else point).Values (Units.scalesAt point task.Units)
                Pinned = Subspace.none
                Tolerance = max aim 1e-20 * 1e-2 ** float round
                MostSteps = LeastSteps + StepsOfVariable * min point.Variables.Length MostCounted
            }

            plan {
                let! corrected = Corrector.correct space local metric point

                let isSound =
                    Conditions.admit corrected.Point space.Conditions && Kernels.allFinite corrected.Point.Values

                if not isSound || (point.Stationarity.IsSome && corrected.Point.Id = point.Id) then
                    return point, None
                else
                    let! jacobian = Plan.differentiate corrected.Point

                    let measured = {
                        corrected.Point with
                            Stationarity = Measurement.ofRow task.Space task.Units corrected.Point jacobian
                    }

                    if Point.isStationary task.Tolerance point && not (Point.isStationary task.Tolerance measured) then
                        return point, None
                    elif round = MostDescents || Point.isStationary aim measured || measured.Id = point.Id then
                        return measured, corrected.Metric
                    else
                        return!
                            from
                                (round + 1)
                                (if task.Space.Bounds = task.Declared then corrected.Metric else None)
                                measured
            }

        from 1 inherited start

    /// Begins between the two nearest stationary rows, for a row that is stuck where it is, as on a bound with an infinite slope.
    let private anew
        (task: Refining)
        (aim: float)
        (sound: Point[])
        (metric: InverseHessian option)
        (row: Point)
        : Plan<Point * InverseHessian option> =
        let place (point: Point) =
            Ruler.place task.Units.Ruler point.Values

        let distance (point: Point) =
            sqrt (Kernels.squaredDistance (place row) (place point))

        let near = sound |> Array.sortBy distance
        let a, b = near[0], near[min 1 (near.Length - 1)]

        Plan.evaluate (
            Space.inside task.Space (Kernels.between a.Variables (distance a / (distance a + distance b)) b.Variables)
        )
        |> Plan.bind (
            descend task aim { row with Values = Ruler.between task.Units.Ruler row.Values Retreat a.Values } metric
        )
        |> Plan.map (fun (found, learnt) ->
            let loss = Kernels.largest (Kernels.addScaled (place found) -1.0 (place row))

            if Point.isStationary task.Tolerance found && loss < 2.0 * Retreat * distance a then
                found, learnt
            else
                row, None)

    /// Each descent begins with the curvature of the nearest row that has been refined, and a row that fails gets a second try.
    let byDescent (task: Refining) (start: Record) (next: Record -> Run) : Run =
        let aim = if task.Insists then task.Tolerance else Headroom * task.Tolerance
        let isStationary = Point.isStationary task.Tolerance

        let placeOf (point: Point) =
            Ruler.place task.Units.Ruler point.Values

        let rec from
            (refine: InverseHessian option -> Point -> Plan<Point * InverseHessian option>)
            (left: Point[] list)
            (learnt: (Point * InverseHessian option)[])
            (finish: Record -> Run)
            (record: Record)
            =
            let nearest (row: Point) =
                if learnt.Length = 0 then
                    None
                else
                    learnt |> Array.minBy (fst >> placeOf >> Kernels.squaredDistance (placeOf row)) |> snd

            let refined
                (group: Point[])
                (others: Point[] list)
                (ended: (Point * InverseHessian option)[])
                (later: Record)
                =
                let stationary = ended |> Array.filter (fst >> isStationary)
                let rest = if task.Insists || stationary.Length > 0 then others else []

                from
                    refine
                    rest
                    (Array.truncate (4 * Group) (Array.append stationary learnt))
                    finish
                    (replaced group (Array.map fst ended) later)

            match left with
            | [] -> finish record
            | group :: others ->
                Plan.together (group |> Array.map (fun row -> refine (nearest row) row))
                |> Batch.run task.Gamma (refined group others) record

        let secondTries (record: Record) =
            match Array.partition isStationary record.Rows with
            | sound, stuck when sound.Length >= stuck.Length ->
                from (anew task aim sound) (groups stuck) [||] next record
            | _ -> next record

        // The bound that a certificate gives has its own margin.
        let rough =
            start.Rows
            |> Array.filter (fun row ->
                not (Point.isStationary (if row.Certificate.IsSome then task.Tolerance else aim) row))

        from (fun metric row -> descend task aim row metric row) (groups rough) [||] secondTries start
