namespace MoFunctional.Core

/// The points that a run returns.
module internal Rows =
    /// The listed points that add to the Newton engine's front.
    let novel (points: int) (record: Record) : Point[] =
        match Front.toArray record.Front with
        | [||] -> [||]
        | listed -> Novelty.beyond points record.Solved (Extent.withoutStrays listed)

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
        let isBent = record.Solved.Length = 0 && Array.contains true settings.IsLogarithmic
        let listed = if isBent then Front.toArray record.Front else novel settings.Points record
        let candidates = (set (Array.append record.Solved listed) record).Rows
        set (Ruler.evenCover (rulerOf settings candidates) settings.Points candidates) record

    /// The record whose list is its rows. A trial on the way can have kept one out, by using the constraints' tolerance: that
    /// one enters now, under a new id.
    let listed (record: Record) : Record =
        let ids = Front.toArray record.Front |> Array.map _.Id |> Set.ofArray
        let inside, outside = record.Rows |> Array.partition (fun point -> ids.Contains point.Id)

        (Record.keepOnly inside record, outside)
        ||> Array.fold (fun record point -> Record.offer { point with Id = record.NextId; Link = None } record)
