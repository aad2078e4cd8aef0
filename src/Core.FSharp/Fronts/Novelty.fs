namespace MoFunctional.Core

/// Tells the points that add to a front from those that only lie between its points, or repeat them.
module internal Novelty =
    /// The share of the range that counts as far while a front lacks points.
    [<Literal>]
    let private FarIfSparse = 0.01

    /// A lead below this share of the range is put down to tolerances.
    [<Literal>]
    let private Notable = 1e-5

    /// A range below this share of an objective's size is put down to rounding, or to the constraints' tolerance if that is used.
    [<Literal>]
    let private Rounded = 1e-12

    [<Literal>]
    let private Tolerated = 1e-5

    /// The ranges of a front. An objective that has none is measured against its own size.
    let private scalesOf (front: Point[]) : float[] =
        let sizes = front[0].Values |> Array.map (fun value -> max (abs value) 1e-12)

        let doubt =
            if front |> Array.exists (fun point -> Point.violation point > 0.0) then Tolerated else Rounded

        (Extent.rangesOr sizes front, sizes)
        ||> Array.map2 (fun range size -> if range > doubt * size then range else size)

    /// The usual distance from a place to its nearest neighbour.
    let private spacing (cloud: Cloud) : float =
        let distances = Cloud.buffer cloud

        let nearest (k: int) =
            Cloud.squaredDistancesInto distances cloud.Places[k] cloud

            distances
            |> Array.fold (fun least distance -> if distance > 0.0 then min least distance else least) infinity

        let stride = 1 + cloud.Places.Length / 64
        let sample = Array.init (cloud.Places.Length / stride) (fun k -> nearest (k * stride)) |> Array.sort
        sqrt sample[sample.Length / 2]

    /// The candidates that beat a point of the front in every objective, or lead it far from all its points. Far is twice its
    /// usual spacing, or less while it lacks some of the `wanted` points.
    let beyond (wanted: int) (front: Point[]) (candidates: Point[]) : Point[] =
        if front.Length = 0 then
            candidates
        else
            let scales = scalesOf front
            let cloud = Cloud.ofPoints scales front
            let distances = Cloud.buffer cloud
            let far = if front.Length < wanted then min (2.0 * spacing cloud) FarIfSparse else 2.0 * spacing cloud

            let isNovel (point: Point) =
                let place = Kernels.divide point.Values scales
                Cloud.squaredDistancesInto distances place cloud

                Cloud.lead place cloud > Notable
                && (Kernels.smallest distances > far * far
                    || cloud.Places |> Array.exists (Array.forall2 (fun own other -> own < other - Notable) place))

            let known = System.Collections.Generic.HashSet(front |> Array.map _.Id)
            candidates |> Array.filter (fun point -> not (known.Contains point.Id) && isNovel point)

    /// The mean by which later points have come to dominate earlier ones, as a share of the later range.
    let advance (earlier: Point[]) (later: Point[]) : float =
        let scales = scalesOf later
        let cloud = Cloud.ofPoints scales later
        earlier |> Array.averageBy (fun point -> max 0.0 -(Cloud.lead (Kernels.divide point.Values scales) cloud))

    /// The most by which a later point leads the earlier ones, as a share of the later range.
    let reach (earlier: Point[]) (later: Point[]) : float =
        let scales = scalesOf later
        let cloud = Cloud.ofPoints scales earlier
        later |> Array.fold (fun most point -> max most (Cloud.lead (Kernels.divide point.Values scales) cloud)) 0.0
