namespace MoFunctional.Core

/// A point in a trace, whether it entered the list, and the ids of the points that were then taken out to make room.
[<Struct>]
type internal Entry = { Made: Point; Listed: bool; Evicts: int64[] }

/// How rounded or noisy the answers are known to be.
[<ReferenceEquality>]
type internal Noise = {
    /// The deviation of the worst objective or constraint, as a share of its spread over random points.
    Share: float
    /// The shortest finite difference that it does not swamp, as a share of a variable's scale.
    Step: float
    /// That step for each variable whose scale is its width. Empty without noise.
    LeastSteps: float[]
}

module internal Noise =

    let none: Noise = { Share = 0.0; Step = 0.0; LeastSteps = [||] }

/// What a run has to show so far.
[<ReferenceEquality>]
type internal Record = {
    /// It holds feasible points only.
    Front: Front
    Conditions: Conditions
    /// Every request is moved to its nearest point.
    Lattice: Lattice
    /// With discrete variables, the keys of the points that were evaluated.
    Visited: Set<uint64>
    Noise: Noise
    /// The coordinates of the list and of all requests. The trace is in the user's.
    Warp: Warp
    /// The bounds, where they have been drawn in because the values on them are not finite.
    Domain: Box option
    /// The variables that the search has moved by their logarithms.
    Logarithmic: int[]
    /// Each variable's scale at a point of the user's problem, for finite differences. It is 0 or missing where none is known.
    SizesAt: float[] -> float[]
    /// Whether some value was not finite.
    HasFailures: bool
    /// The least violating of the points that came while the list was empty.
    Closest: Point option
    Evidence: Evidence
    /// Once the search has ended, the points to return and the units of their stationarity.
    Rows: Point[]
    Units: Units option
    /// The iterations completed.
    Iterations: int64
    NextId: int64
    /// Every point, the newest first; or nothing at all, so that a run without a trace keeps only its front alive.
    Trace: Entry list voption
}

module internal Record =

    let empty (objectives: int) (keepTrace: bool) : Record = {
        Front = Front.empty objectives
        Conditions = Conditions.none
        Lattice = Lattice.none
        Visited = Set.empty
        Noise = Noise.none
        Warp = Warp.none
        Domain = None
        Logarithmic = [||]
        SizesAt = fun _ -> [||]
        HasFailures = false
        Closest = None
        Evidence = Evidence.none objectives
        Rows = [||]
        Units = None
        Iterations = 0L
        NextId = 1L
        Trace = if keepTrace then ValueSome [] else ValueNone
    }

    let subjectTo (conditions: Conditions) (record: Record) : Record = { record with Conditions = conditions }

    let onLattice (lattice: Lattice) (record: Record) : Record = { record with Lattice = lattice }

    let covered (isCovered: bool) (record: Record) : Record = {
        record with
            Evidence = { record.Evidence with IsCovered = isCovered }
    }

    /// Whether a point is feasible, and below any ceilings.
    let admits (point: Point) (record: Record) : bool =
        Conditions.admit point record.Conditions && Evidence.isInView point record.Evidence

    let visit (variables: float[]) (record: Record) : Record =
        if Lattice.isNone record.Lattice then
            record
        else
            { record with Visited = record.Visited.Add(Lattice.key variables) }

    /// The nearest allowed points, without repeats and without those that were evaluated.
    let unvisited (places: float[][]) (record: Record) : float[][] =
        if Lattice.isNone record.Lattice then
            places
        else
            places
            |> Array.map (Lattice.nearest record.Lattice)
            |> Array.distinctBy Lattice.key
            |> Array.filter (Lattice.key >> record.Visited.Contains >> not)

    let withRows (rows: Point[]) (units: Units) (record: Record) : Record = {
        record with
            Rows = rows
            Units = Some units
    }

    /// The run's next point. It must be passed or offered before another is made.
    let next (variables: float[]) (answer: float[]) (link: Link option) (record: Record) : Point =
        let point =
            Conditions.read record.NextId (Warp.toUser record.Warp variables) answer record.Conditions
            |> Warp.seen record.Warp variables

        // Without a continuous variable, no descent could improve a point.
        if Lattice.isPure record.Lattice then { point with Settled = true }
        elif link.IsNone then point
        else { point with Link = link }

    /// A promise about bent objectives says nothing that a trace could check.
    let private traced (warp: Warp) (entry: Entry) : Entry =
        if Warp.bendsObjectives warp then
            { entry with Made = { Point.actual entry.Made with Link = None } }
        else
            { entry with Made = Point.actual entry.Made }

    let private note (entry: Entry) (front: Front) (record: Record) : Record = {
        record with
            Front = front
            NextId = entry.Made.Id + 1L
            Trace =
                match record.Trace with
                | ValueSome entries -> ValueSome(traced record.Warp entry :: entries)
                | ValueNone -> ValueNone
    }

    /// Notes a point that is only a station on the way.
    let pass (point: Point) (record: Record) : Record =
        let noted = note { Made = point; Listed = false; Evicts = [||] } record.Front record

        let isCloser () =
            record.Closest |> Option.forall (fun closest -> Point.violation point < Point.violation closest)

        if record.Conditions.Count > 0 && Front.count record.Front = 0 && isCloser () then
            { noted with Closest = Some point }
        else
            noted

    /// Lists the point; nothing if it is not feasible, or if a listed point dominates or equals it.
    let tryList (point: Point) (record: Record) : Record voption =
        match (if admits point record then Front.tryInsert point record.Front else ValueNone) with
        | ValueSome front -> ValueSome(note { Made = point; Listed = true; Evicts = [||] } front record)
        | ValueNone -> ValueNone

    /// Lists the point if it can be, and notes it either way.
    let offer (point: Point) (record: Record) : Record =
        tryList point record |> ValueOption.defaultWith (fun () -> pass point record)

    /// Offers the least violating point again, under conditions that allow more.
    let relax (conditions: Conditions) (record: Record) : Record =
        (subjectTo conditions record, record.Closest)
        ||> Option.fold (fun relaxed closest -> offer { closest with Id = record.NextId; Link = None } relaxed)

    /// Offers each point that was answered with finite values.
    let offerAll (points: float[][]) (answers: float[][]) (record: Record) : Record =
        (record, Seq.zip points answers)
        ||> Seq.fold (fun record (variables, values) ->
            if Kernels.allFinite values then offer (next variables values None record) record else record)

    /// The record in other coordinates.
    let inWarp (warp: Warp) (record: Record) : Record =
        let moved (point: Point) =
            let actual = Point.actual point
            let unlinked = if Warp.bendsObjectives record.Warp then { actual with Link = None } else actual
            Warp.seen warp (Warp.ofUser warp actual.Variables) unlinked

        if Warp.isNone warp && Warp.isNone record.Warp then
            record
        else
            {
                record with
                    Warp = warp
                    Front = Front.refilled (Array.map moved (Front.toArray record.Front)) record.Front
                    Closest = Option.map moved record.Closest
            }

    /// Takes all but these listed points out of the list.
    let keepOnly (points: Point[]) (record: Record) : Record =
        let evicted () =
            Front.toArray record.Front |> Array.map _.Id |> Array.except (points |> Array.map _.Id)

        {
            record with
                Front = Front.refilled points record.Front
                Trace =
                    match record.Trace with
                    | ValueSome(last :: earlier) ->
                        ValueSome({ last with Evicts = Array.append last.Evicts (evicted ()) } :: earlier)
                    | nothing -> nothing
        }
