namespace MoFunctional.Core

open System.Collections.Generic

/// A place between two solved points: at `From` for a share of 0, and at `To` for 1.
[<ReferenceEquality>]
type internal Cut = { From: Solved; To: Solved; Share: float; Face: Subset }

/// Chooses where the front gets its next points. It goes from coarse to fine, so that it is whole whenever the run ends.
module internal Subdivision =
    /// The chords from each point that are searched for holes. They lead to fixed strides through the points.
    let private strides: int[] = [| 1; 3; 7; 17; 37; 83 |]

    /// On a smooth front, the heights of two neighbours above each other's tangents differ by less than this share of their sum.
    [<Literal>]
    let private Skew = 0.3

    /// A point this near the rim of a ball is outside it, so that rounding does not decide on a regular grid.
    [<Literal>]
    let private Grazing = 1e-3

    /// A link as long as this many even ones is cut, whatever the count of points.
    [<Literal>]
    let private Sparse = 3

    let private middle (a: Solved) (b: Solved) : Cut = {
        From = a
        To = b
        Share = 0.5
        Face = if a.Face = b.Face then a.Face else Array.append a.Face b.Face |> Array.distinct |> Array.sort
    }

    let ids (cut: Cut) : int64 * int64 =
        min cut.From.Point.Id cut.To.Point.Id, max cut.From.Point.Id cut.To.Point.Id

    let target (front: SolvedFront) (cut: Cut) : float[] =
        Ruler.between front.Ruler cut.From.Point.Values cut.Share cut.To.Point.Values

    /// Whether `c` lies in the ball that `a` spans with each place between `lower` and `upper`.
    let private hides (a: float[]) (c: float[]) (lower: float[]) (upper: float[]) : bool =
        let mutable sum = 0.0

        for i in 0 .. a.Length - 1 do
            let back = a[i] - c[i]
            sum <- sum + back * ((if back > 0.0 then upper[i] else lower[i]) - c[i] + Grazing * back)

        sum < 0.0

    /// The edges of the Gabriel graph: pairs with no other point in the ball that they span. On the front's rim, only the
    /// rim's points count, so that it is refined as finely as the inside.
    let private gabriel (front: SolvedFront) : Cut[] =
        let points = front.Points
        let places = points |> Array.map (fun solved -> Ruler.place front.Ruler solved.Point.Values)
        let masks = points |> Array.map (fun solved -> solved.Face |> Array.sumBy (fun i -> 1L <<< i))
        let tree = KdTree.ofPlaces places

        let edgesFrom (a: int) =
            let seen = ResizeArray<int>()

            let blocks (face: int64) (lower: float[]) (upper: float[]) (c: int) =
                masks[c] ||| face = face && hides places[a] places[c] lower upper

            let isHidden (face: int64) (lower: float[]) (upper: float[]) =
                seen.Exists(fun c -> blocks face lower upper c)

            let look (b: int) =
                if b <> a && not (isHidden (masks[a] ||| masks[b]) places[b] places[b]) then
                    seen.Add b

            // The points in sight hide most others, and only they need the full test.
            KdTree.iter places[a] (fun box -> not (isHidden masks[a] box.Lower box.Upper)) look tree

            let isEdge (b: int) =
                let centre = Kernels.between places[a] 0.5 places[b]

                let meets (box: Box) =
                    KdTree.squaredDistance centre box < Kernels.squaredDistance centre places[a]

                not (KdTree.exists centre meets (blocks (masks[a] ||| masks[b]) places[b] places[b]) tree)

            [|
                for b in seen do
                    if a < b && isEdge b then
                        middle points[a] points[b]
            |]

        Array.concat (Array.init points.Length edgesFrom)

    /// The middles between neighbours.
    let neighbours (front: SolvedFront) : Cut[] =
        if front.Scales.Length = 2 then
            let chain = front.Points |> Array.sortBy (fun solved -> solved.Point.Values[0])
            Array.init (max 0 (chain.Length - 1)) (fun k -> middle chain[k] chain[k + 1])
        elif front.Points.Length = 0 then
            [||]
        else
            gabriel front

    /// With two objectives, the missing points are shared among the links by their lengths. A link is cut near its middle,
    /// at a place that one of its points will have, so that all end evenly spaced. A length is the sum over both objectives,
    /// which gives the knee a little more than its share.
    let private alongChain (wanted: int) (front: SolvedFront) (links: Cut[]) : Cut[] =
        let lengths =
            links |> Array.map (fun link -> SolvedFront.excess front link.From link.To |> Array.sumBy abs)

        // A piece that is found late needs its points although the count is full. A chain's length is 2.
        let spacings = lengths |> Array.map (fun length -> int (0.5 * length * float (wanted - 1)))

        let missing =
            max
                (wanted - front.Points.Length)
                (spacings |> Array.sumBy (fun count -> if count >= Sparse then count - 1 else 0))

        let parts, queue = Array.create links.Length 1, PriorityQueue<int, float>()

        let enqueue (k: int) =
            queue.Enqueue(k, -lengths[k] / (float parts[k] + 0.5))

        Seq.iter enqueue (seq { 0 .. links.Length - 1 })

        for _ in 1..missing do
            let k = queue.Dequeue()
            parts[k] <- parts[k] + 1
            enqueue k

        Array.init links.Length id
        |> Array.filter (fun k -> parts[k] > 1)
        |> Array.sortBy (fun k -> -parts[k])
        |> Array.map (fun k -> { links[k] with Share = float (parts[k] / 2) / float parts[k] })

    /// Where a diagonal meets the plane across it. There a chord's middle is as near to the front's points as its solution will be.
    let private shadow (front: SolvedFront) (values: float[]) : float[] =
        let place = Ruler.place front.Ruler values
        let mean = Array.average place
        place |> Array.map (fun value -> value - mean)

    /// The emptiest middles: of edges, and of chords, which cross the holes that have no edge. A chord that leads outside the
    /// front gives no point near its middle, so the middles that were tried count as taken.
    let private acrossSurface (width: int) (tried: float[] list) (front: SolvedFront) (edges: Cut[]) : Cut[] =
        let points, all = front.Points, Subset.all front.Scales.Length

        let taken =
            Array.append (points |> Array.map _.Point.Values) (Array.ofList tried) |> Array.map (shadow front)

        let tree = KdTree.ofPlaces taken

        let chords = [|
            for stride in strides |> Array.filter (fun stride -> stride < points.Length) do
                for k in 0 .. points.Length - 1 ->
                    { middle points[k] points[(k + stride) % points.Length] with Face = all }
        |]

        let cuts = Array.append edges chords
        let places = cuts |> Array.map (target front >> shadow front)

        let room (k: int) (cut: Cut) =
            if k < edges.Length then
                0.5 * SolvedFront.distance front cut.From cut.To
            else
                let least = ref infinity

                let note (other: int) =
                    least.Value <- min least.Value (Kernels.squaredDistance places[k] taken[other])

                KdTree.iter places[k] (fun box -> KdTree.squaredDistance places[k] box < least.Value) note tree
                sqrt least.Value

        let rooms, chosen = Array.mapi room cuts, ResizeArray<int>()
        // Halving the room at most keeps the order from coarse to fine.
        let least = max SolvedFront.Same (0.5 * Kernels.largest rooms)

        let queue =
            PriorityQueue(
                seq {
                    for k in 0 .. cuts.Length - 1 do
                        if rooms[k] > least then
                            struct (k, -rooms[k])
                }
            )

        // A room only shrinks, so it is brought up to date when its turn comes.
        while chosen.Count < width && queue.Count > 0 do
            let k = queue.Dequeue()
            let mutable nearest = infinity

            for other in chosen do
                nearest <- min nearest (Kernels.squaredDistance places[k] places[other])

            if sqrt nearest >= rooms[k] then
                chosen.Add k
            elif sqrt nearest > least then
                rooms[k] <- sqrt nearest
                queue.Enqueue(k, -rooms[k])

        [| for k in chosen -> cuts[k] |]

    /// Up to `width` cuts towards a front of `wanted` points, none between a pair that has been tried.
    let next (wanted: int) (width: int) (tried: Map<int64 * int64, float[]>) (front: SolvedFront) : Cut[] =
        let missing, isChain = wanted - front.Points.Length, front.Scales.Length = 2

        match
            (if missing > 0 || isChain then
                 neighbours front |> Array.filter (ids >> tried.ContainsKey >> not)
             else
                 [||])
        with
        | [||] -> [||]
        | links when isChain -> Array.truncate width (alongChain wanted front links)
        | edges -> acrossSurface (min width missing) (List.ofSeq tried.Values) front edges

    /// The neighbours of which the second lies too far above the first one's tangent, as if it were on a worse local front.
    let ledges (front: SolvedFront) : (Solved * Solved)[] =
        let height (a: Solved) (b: Solved) =
            let normal =
                SolvedFront.scalesAt a.Point.Values front |> Array.mapi (fun i s -> s * a.Estimate.Multipliers[i])

            Kernels.dot normal (SolvedFront.excess front b a) / Array.sum normal

        neighbours front
        |> Array.collect (fun pair -> [| pair.From, pair.To; pair.To, pair.From |])
        |> Array.filter (fun (a, b) ->
            height a b - height b a > 2.0 * SolvedFront.Distinct + Skew * abs (height a b + height b a))
