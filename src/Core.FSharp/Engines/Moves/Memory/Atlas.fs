namespace MoFunctional.Core

/// A corrected point from which others are predicted. It may be dominated.
[<ReferenceEquality>]
type internal Anchor = {
    Point: Point
    Place: float[]
    Metric: InverseHessian option
    Tangent: Tangent option
    /// How far off it may be, in widths.
    Error: float
    /// How far from it a prediction is trusted.
    Reach: float
    /// The share of its reach that was last found empty.
    Openness: float
    /// The places that were aimed at from it, so that one which cannot be reached is tried once.
    Aimed: float[] list
    /// The ids of the neighbours whose gap to it has been split.
    Split: int64 list
}

/// What is known of one Pareto set, global or local: anchors in a chart, grown by prediction and correction as in the
/// continuation methods of Hillermeier (2001) and Henderson (2002).
[<ReferenceEquality>]
type internal Atlas = { Chart: Chart; Anchors: Anchor[] }

module internal Atlas =

    /// The share of its last step that an anchor is taken to be off.
    [<Literal>]
    let private ErrorShare = 0.8

    /// The anchors of one prediction: enough for a quintic along a curve, and a quartic on a surface.
    [<Literal>]
    let private CurveNeighbours = 6

    [<Literal>]
    let private SurfaceNeighbours = 16

    /// Past this many anchors the older half goes.
    [<Literal>]
    let private MostAnchors = 500

    /// The numbers, 64 MB of them, that the anchors of a problem with constraints may hold in tangents and metrics.
    [<Literal>]
    let private MostNumbers = 8_000_000

    /// The normals that they may hold. However short, each takes about 100 bytes with its entries in the factors.
    [<Literal>]
    let private MostNormals = 100_000

    /// The rows that a tangent's factors take for each constraint in them.
    [<Literal>]
    let private FactorRows = 2

    /// The anchors, of which only the newest keep their tangents and metrics once those are large.
    let private lightened (variables: int) (anchors: Anchor[]) : Anchor[] =
        let shareOfRoom (anchor: Anchor) =
            let normals = anchor.Tangent |> Option.fold (fun _ tangent -> tangent.Normals.Length) 0
            let ofTangent = float (normals + FactorRows * min variables normals) * float variables
            let ofMetric = anchor.Metric |> Option.fold (fun _ -> InverseHessian.size) 0
            max ((ofTangent + float ofMetric) / float MostNumbers) (float normals / float MostNormals)

        let newer = Array.scanBack (fun anchor sum -> sum + shareOfRoom anchor) anchors 0.0

        anchors
        |> Array.mapi (fun k anchor ->
            if newer[k + 1] > 1.0 && anchor.Metric.IsSome then
                { anchor with Tangent = None; Metric = None }
            else
                anchor)

    let empty (chart: Chart) : Atlas = { Chart = chart; Anchors = [||] }

    let add (space: Space) (reach: float) (corrected: Corrected) (atlas: Atlas) : Atlas =
        let anchor = {
            Point = corrected.Point
            Place = Chart.placeOf space atlas.Chart corrected.Point
            Metric = corrected.Metric |> Option.map (InverseHessian.compact space.Widths.Length)
            Tangent = corrected.Tangent
            Error = ErrorShare * corrected.LastStep
            Reach = reach
            Openness = 1.0
            Aimed = []
            Split = []
        }

        let kept =
            if atlas.Anchors.Length < MostAnchors then atlas.Anchors else atlas.Anchors[MostAnchors / 2 ..]

        let anchors = Array.append kept [| anchor |]

        {
            atlas with
                Anchors = if space.Conditions.Count = 0 then anchors else lightened space.Widths.Length anchors
        }

    let holds (point: Point) (atlas: Atlas) : bool =
        atlas.Anchors |> Array.exists (fun anchor -> anchor.Point.Id = point.Id)

    /// Updates the anchor at a point, if there is one.
    let change (point: Point) (update: Anchor -> Anchor) (atlas: Atlas) : Atlas = {
        atlas with
            Anchors =
                atlas.Anchors |> Array.map (fun anchor -> if anchor.Point.Id = point.Id then update anchor else anchor)
    }

    /// Up to `count` anchors, the nearest first.
    let nearest (count: int) (place: float[]) (atlas: Atlas) : Anchor[] =
        let size = min count atlas.Anchors.Length
        let distances, indices = Array.create size infinity, Array.zeroCreate size

        for index in 0 .. atlas.Anchors.Length - 1 do
            let distance = Kernels.squaredDistance atlas.Anchors[index].Place place

            if distance < distances[size - 1] then
                let mutable k = size - 1

                while k > 0 && distances[k - 1] > distance do
                    distances[k] <- distances[k - 1]
                    indices[k] <- indices[k - 1]
                    k <- k - 1

                distances[k] <- distance
                indices[k] <- index

        indices |> Array.map (fun index -> atlas.Anchors[index])

    /// The nearest anchor that still has its metric and its tangent.
    let nearestModel (place: float[]) (atlas: Atlas) : Anchor option =
        let mutable best = None
        let mutable least = infinity

        for anchor in atlas.Anchors do
            if anchor.Metric.IsSome && Kernels.squaredDistance anchor.Place place < least then
                best <- Some anchor
                least <- Kernels.squaredDistance anchor.Place place

        best

    /// The anchors that a prediction near `place` rests on.
    let neighbourhood (place: float[]) (atlas: Atlas) : Anchor[] =
        nearest (if Chart.dimensions atlas.Chart = 1 then CurveNeighbours else SurfaceNeighbours) place atlas

    let sampleOf (space: Space) (anchors: Anchor[]) : Sample =
        let spread = Space.distance anchors[0].Point.Variables (Array.last anchors).Point.Variables space
        let errors = anchors |> Array.map (fun anchor -> anchor.Error / (spread + 1e-100))
        Predictor.sample (anchors |> Array.map _.Place) (anchors |> Array.map _.Point.Variables) errors

    let predict (space: Space) (predictor: Predictor) (place: float[]) (atlas: Atlas) : float[] =
        Chart.pin space atlas.Chart place (Predictor.at place predictor)

    /// The same anchors in another chart.
    let recharted (space: Space) (chart: Chart) (atlas: Atlas) : Atlas = {
        Chart = chart
        Anchors =
            atlas.Anchors
            |> Array.map (fun anchor -> {
                anchor with
                    Place = Chart.placeOf space chart anchor.Point
                    Openness = 1.0
                    Aimed = []
            })
    }

    /// An atlas that is charted by values, in the survey's scales.
    let resurveyed (survey: Survey) (atlas: Atlas) : Atlas =
        match atlas.Chart with
        | ByValues before when not (Kernels.equal before survey.Scales) ->
            let moved (anchor: Anchor) = { anchor with Place = Chart.placeOfValues survey.Scales anchor.Point.Values }
            { Chart = ByValues survey.Scales; Anchors = Array.map moved atlas.Anchors }
        | _ -> atlas
