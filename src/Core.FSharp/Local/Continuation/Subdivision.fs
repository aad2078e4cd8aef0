namespace MoFunctional.Core

open System.Collections.Generic

/// A place between two solved points: at `From` for a share of 0, and at `To` for 1.
[<ReferenceEquality>]
type internal Cut = { From: Solved; To: Solved; Share: float }

/// Chooses where the front gets its next points. It goes from coarse to fine, so that it is whole whenever the run ends.
module internal Subdivision =
    let private faceOf (a: Solved) (b: Solved) : Subset =
        Array.append a.Face b.Face |> Array.distinct |> Array.sort

    let face (cut: Cut) : Subset = faceOf cut.From cut.To

    let private placesOf (front: SolvedFront) : float[][] =
        front.Points |> Array.map (fun solved -> Kernels.divide solved.Point.Values front.Scales)

    /// The edges of the Gabriel graph: pairs with no other point in the ball that they span. On the front's rim, only the
    /// rim's points count, so that it is refined as finely as the inside.
    let private gabriel (front: SolvedFront) : Cut[] =
        let places, points = placesOf front, front.Points
        let masks = points |> Array.map (fun solved -> solved.Face |> Array.sumBy (fun i -> 1L <<< i))
        let edges = ResizeArray()

        for a in 0 .. points.Length - 1 do
            // A near point is the likeliest to be in the way.
            let nearest = Array.init points.Length id
            System.Array.Sort(places |> Array.map (Kernels.squaredDistance places[a]), nearest)

            for rank in 1 .. points.Length - 1 do
                let b = nearest[rank]
                let length, face = Kernels.squaredDistance places[a] places[b], masks[a] ||| masks[b]
                let mutable k = if a < b then 1 else rank + 1

                while k < rank
                      && not (
                          masks[nearest[k]] ||| face = face
                          && Kernels.squaredDistance places[a] places[nearest[k]] + Kernels.squaredDistance places[b] places[nearest[k]] < 0.999 * length
                      ) do
                    k <- k + 1

                if k = rank then
                    edges.Add { From = points[a]; To = points[b]; Share = 0.5 }

        edges.ToArray()

    /// The middles between neighbours.
    let neighbours (front: SolvedFront) : Cut[] =
        if front.Scales.Length = 2 then
            let chain = front.Points |> Array.sortBy (fun solved -> solved.Point.Values[0])
            Array.init (max 0 (chain.Length - 1)) (fun k -> { From = chain[k]; To = chain[k + 1]; Share = 0.5 })
        else
            gabriel front

    /// With two objectives, the missing points are shared among the links by their lengths. A link is cut near its middle,
    /// at a place that one of its points will have, so that all end evenly spaced. A length is the sum over both objectives,
    /// which gives the knee a little more than its share.
    let private alongChain (missing: int) (front: SolvedFront) (links: Cut[]) : Cut[] =
        let lengths = links |> Array.map (fun link -> SolvedFront.excess front link.From link.To |> Array.sumBy abs)
        let parts, queue = Array.create links.Length 1, PriorityQueue<int, float>()
        let enqueue (k: int) = queue.Enqueue(k, -lengths[k] / (float parts[k] + 0.5))
        Seq.iter enqueue (seq { 0 .. links.Length - 1 })

        for _ in 1..missing do
            let k = queue.Dequeue()
            parts[k] <- parts[k] + 1
            enqueue k

        Array.init links.Length id
        |> Array.filter (fun k -> parts[k] > 1)
        |> Array.sortBy (fun k -> -parts[k])
        |> Array.map (fun k -> { links[k] with Share = float (parts[k] / 2) / float parts[k] })

    /// The middles of the longest edges, but none that is crowded by one before it.
    let private acrossSurface (width: int) (front: SolvedFront) (edges: Cut[]) : Cut[] =
        let length (edge: Cut) = SolvedFront.distance front edge.From edge.To
        let longestFirst = edges |> Array.sortBy (fun edge -> -length edge)
        let chosen, middles = ResizeArray(), ResizeArray()

        for edge in longestFirst do
            let middle = Kernels.divide (Kernels.between edge.From.Point.Values 0.5 edge.To.Point.Values) front.Scales
            let isCrowded (other: float[]) = sqrt (Kernels.squaredDistance other middle) < 0.4 * length edge

            if chosen.Count < width && length edge > 0.5 * length longestFirst[0] && not (middles.Exists isCrowded) then
                chosen.Add edge
                middles.Add middle

        chosen.ToArray()

    /// Up to `width` cuts towards a front of `wanted` points, among the pairs that are still open.
    let next (wanted: int) (width: int) (isOpen: Cut -> bool) (front: SolvedFront) : Cut[] =
        let missing = wanted - front.Points.Length

        match (if missing > 0 then Array.filter isOpen (neighbours front) else [||]) with
        | [||] -> [||]
        | links when front.Scales.Length = 2 -> Array.truncate width (alongChain missing front links)
        | edges -> acrossSurface (min width missing) front edges

    /// The neighbours whose variables lie unusually far apart, as where two local fronts cross.
    let jumps (space: Space) (front: SolvedFront) : Cut[] =
        let unusual = 4.0
        let pairs = neighbours front

        let rates =
            pairs
            |> Array.map (fun pair ->
                Space.distance pair.From.Point.Variables pair.To.Point.Variables space
                / SolvedFront.distance front pair.From pair.To)

        let median = if pairs.Length = 0 then 0.0 else (Array.sort rates)[rates.Length / 2]
        Array.init pairs.Length id |> Array.filter (fun k -> rates[k] > unusual * median) |> Array.map (Array.get pairs)
