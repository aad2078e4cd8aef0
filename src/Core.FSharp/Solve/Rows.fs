namespace MoFunctional.Core

/// The points that a run returns.
module internal Rows =
    /// The listed points that add to the Newton engine's front.
    let novel (points: int) (record: Record) : Point[] =
        match Front.toArray record.Front with
        | [||] -> [||]
        | listed -> Novelty.beyond points record.Evidence.Solved (Extent.withoutStrays listed)

    let rulerOf (settings: AutoSettings) (points: Point[]) : Ruler =
        Ruler.over settings.IsLogarithmic (Extent.ranges points) points

    /// The record with these rows, but for any that another of them dominates.
    let set (points: Point[]) (record: Record) : Record = {
        record with
            Rows = Front.toArray (Front.refilled points record.Front)
    }

    /// The record with the rows that `auto` starts from.
    let choose (settings: AutoSettings) (record: Record) : Record =
        // Seen linearly, the steep arm of a logarithmic front is all strays.
        let isBent = record.Evidence.Solved.Length = 0 && Array.contains true settings.IsLogarithmic

        let listed =
            if Lattice.isPure record.Lattice then TradeOffs.withoutTies (Front.toArray record.Front)
            elif isBent then Front.toArray record.Front
            else novel settings.Points record

        let candidates = (set (Array.append record.Evidence.Solved listed) record).Rows
        set (Ruler.evenCover (rulerOf settings candidates) settings.Points candidates) record

    /// Each row gives way to a contender that dominates it. A stationary row stays if that one only uses more of the
    /// constraints' tolerance.
    let unbeaten (tolerance: float) (contenders: Front) (record: Record) : Record =
        let all = Front.objectives contenders

        let admitted =
            Front.toArray contenders |> Array.filter (fun point -> Conditions.admit point record.Conditions)

        let best (row: Point) =
            let beats (other: Point) =
                Dominance.holds Dominates all other.Values row.Values
                && (Point.violation other <= Point.violation row || not (Point.isStationary tolerance row))

            match (if Front.hasDropped row contenders then Array.tryFind beats admitted else None) with
            // The search has measured it in other units.
            | Some other -> { other with Stationarity = ValueNone }
            | None -> row

        let rows = Array.map best record.Rows
        if rows = record.Rows then record else set rows record

    /// The record whose list is its rows. A trial on the way can have kept one out, by using the constraints' tolerance: that
    /// one enters now, under a new id.
    let listed (record: Record) : Record =
        let ids = Front.toArray record.Front |> Array.map _.Id |> Set.ofArray
        let inside, outside = record.Rows |> Array.partition (fun point -> ids.Contains point.Id)

        (Record.keepOnly inside record, outside)
        ||> Array.fold (fun record point -> Record.offer { point with Id = record.NextId; Link = None } record)
