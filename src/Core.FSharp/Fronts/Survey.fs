namespace MoFunctional.Core

open System

/// Two neighbours on the front, by their indices in a survey.
[<Struct>]
type internal Edge = { From: int; To: int; Length: float }

/// A picture of the list, taken now and then, from which the moves choose where to work.
[<ReferenceEquality>]
type internal Survey = {
    /// The listed points, without strays.
    Points: Point[]
    /// What each objective is divided by.
    Scales: float[]
    /// Whether the scales follow the front yet. Until then they can be far too large.
    IsScaled: bool
    Cloud: Cloud
    Edges: Edge[]
    /// The running sum of the edges' lengths.
    Reach: float[]
}

module internal Survey =

    /// A range below this share of its scale shows no trade-off.
    [<Literal>]
    let private Rounding = 1e-9

    /// The least share of its scale that an objective keeps in one survey.
    [<Literal>]
    let private FastestFall = 0.3

    /// Joins each point to the nearest that is better in each objective.
    let private edgesOf (cloud: Cloud) : Edge[] =
        let places, objectives = cloud.Places, cloud.Columns.Length

        let edge (a: int) (b: int) = {
            From = a
            To = b
            Length = sqrt (Kernels.squaredDistance places[a] places[b])
        }

        if objectives = 2 then
            // A front of two objectives lists its points in order.
            Array.init (places.Length - 1) (fun k -> edge k (k + 1))
        else
            let distances = Cloud.buffer cloud
            let edges = ResizeArray()

            for a in 0 .. places.Length - 1 do
                Cloud.squaredDistancesInto distances places[a] cloud

                for i in 0 .. objectives - 1 do
                    let b = Cloud.nearestBelow i places[a].[i] distances cloud

                    if b >= 0 then
                        edges.Add(edge a b)

            edges.ToArray()

    /// Whether descents have ended at points that trade one objective against another by more than rounding.
    let private showsTradeOff (scales: float[]) (points: Point[]) : bool =
        match points |> Array.filter _.Settled with
        | [||] -> false
        | settled ->
            let hull = Extent.hull settled
            let ranges = Kernels.divide (Kernels.addScaled hull.Upper -1.0 hull.Lower) scales
            (ranges |> Array.sumBy (fun range -> if range > Rounding then 1 else 0)) >= 2

    let take (scales: float[]) (front: Front) : Survey =
        let points = Extent.withoutStrays (Front.toArray front)
        let isScaled = showsTradeOff scales points

        // One good point can wipe out a list, which then says nothing of how wide the front is.
        let fall = if isScaled then FastestFall else 1.0

        let scales =
            Array.map2 (fun range scale -> max range (fall * scale)) (Extent.rangesOr scales points) scales

        let cloud = Cloud.ofPoints scales points
        let edges = edgesOf cloud
        let reach = edges |> Array.scan (fun sum edge -> sum + edge.Length) 0.0

        {
            Points = points
            Scales = scales
            IsScaled = isScaled
            Cloud = cloud
            Edges = edges
            Reach = reach
        }

    let placeOf (point: Point) (survey: Survey) : float[] =
        Kernels.divide point.Values survey.Scales

    /// How much a point adds to the surveyed front, as a share of its range.
    let lead (point: Point) (survey: Survey) : float =
        Cloud.lead (placeOf point survey) survey.Cloud

    /// The ends of a random edge, a long one more often, in random order. A lone point is its own neighbour.
    let anyNeighbours (random: RandomStream) (survey: Survey) : struct (Point * Point) =
        if survey.Edges.Length = 0 then
            survey.Points[0], survey.Points[0]
        else
            let found = Array.BinarySearch(survey.Reach, random.Uniform() * Array.last survey.Reach)
            let edge = survey.Edges[min (if found < 0 then ~~~found - 1 else found) (survey.Edges.Length - 1)]
            let a, b = survey.Points[edge.From], survey.Points[edge.To]
            if random.Uniform() < 0.5 then struct (a, b) else struct (b, a)

    /// The points without up to `surplus` of them: one of each of the closest pairs, but never an extreme.
    let thinned (surplus: int) (survey: Survey) : Point[] =
        let places = survey.Cloud.Places
        let isDropped = Array.create places.Length false
        let isExtreme = Array.create places.Length false
        let edges = Array.copy survey.Edges
        Array.Sort(edges |> Array.map _.Length, edges)
        let mutable left = surplus

        for index in Selection.extremes places do
            isExtreme[index] <- true

        for edge in edges do
            let a, b = edge.From, edge.To

            if left > 0 && not (isDropped[a] || isDropped[b] || (isExtreme[a] && isExtreme[b])) then
                isDropped[if isExtreme[a] then b else a] <- true
                left <- left - 1

        [|
            for k in 0 .. places.Length - 1 do
                if not isDropped[k] then
                    survey.Points[k]
        |]
