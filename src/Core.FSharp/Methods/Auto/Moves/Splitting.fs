namespace MoFunctional.Core

/// Traces a constrained front of two objectives from coarse to fine, by halving the widest gap between its anchors.
/// Blind moves seldom land on active constraints, so this takes about half the calls that they need for a whole front.
module internal Splitting =

    /// Across a gap below this share of the front's range, a straight line and a repair do as well as a descent.
    [<Literal>]
    let private NarrowGap = 0.1

    /// The distance between the points that fill a narrow gap: that between 100 points of a straight front.
    [<Literal>]
    let private Spacing = 0.014

    /// A descent that ends within this share of a gap's side has found a break in the front, and leaves no anchor.
    [<Literal>]
    let private Margin = 0.1

    /// A descent that needs more steps is in a break, which is left to `bridge`.
    [<Literal>]
    let private MostSteps = 15

    /// More descents side by side would halve gaps that their neighbours are about to close.
    [<Literal>]
    let private MostRunning = 4

    /// About 30 anchors cover a front. With this many, sorting them at every iteration costs more than it finds.
    [<Literal>]
    let private MostAnchors = 80

    let suits (knowledge: Knowledge) : bool =
        knowledge.Space.Conditions.Count > 0 && knowledge.Spread.Length = 2

    /// A straight line keeps to the bounds and the linear constraints that hold at both ends, which kriging does not.
    let private between (space: Space) (a: Anchor) (share: float) (b: Anchor) : float[] =
        Space.inside space (Kernels.between a.Point.Variables share b.Point.Variables)

    let private halve (knowledge: Knowledge) (a: Anchor) (b: Anchor) : Task =
        let errand = {
            Knowledge.errandTowards (Kernels.between a.Point.Values 0.5 b.Point.Values) knowledge with
                MostSteps = MostSteps
        }

        let keep (corrected: Corrected) (later: Knowledge) =
            let place = Chart.placeOf knowledge.Space knowledge.Sheet.Chart corrected.Point
            let share = (place[0] - a.Place[0]) / (b.Place[0] - a.Place[0])

            if Margin < share && share < 1.0 - Margin then
                { Knowledge.anchor corrected later with Metric = later.Metric }
            else
                later

        Plan.evaluate (between knowledge.Space a 0.5 b)
        |> Plan.bind (Corrector.correct knowledge.Space errand (Knowledge.metricNear a.Point knowledge))
        |> Plan.map keep

    /// The neighbouring anchors that are farthest apart, of those that have not been tried.
    let private widestGap (knowledge: Knowledge) : (float * Anchor * Anchor) option =
        let placeOf (anchor: Anchor) =
            Survey.placeOf anchor.Point knowledge.Survey

        knowledge.Sheet.Anchors
        |> Array.sortBy (fun anchor -> anchor.Place[0])
        |> Array.pairwise
        |> Array.filter (fun (a, b) -> not (List.contains b.Point.Id a.Split))
        |> Array.map (fun (a, b) -> sqrt (Kernels.squaredDistance (placeOf a) (placeOf b)), a, b)
        |> function
            | [||] -> None
            | gaps -> Some(gaps |> Array.maxBy (fun (width, _, _) -> width))

    /// Descends into the middle of the widest gap, or fills it evenly if it is narrow.
    let split (_: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let isDue = suits knowledge && running < MostRunning && knowledge.Sheet.Anchors.Length < MostAnchors

        match (if isDue then widestGap knowledge else None) with
        | Some(width, a, b) when width > Spacing ->
            let note (anchor: Anchor) = { anchor with Split = b.Point.Id :: anchor.Split }

            let noted = { knowledge with Sheet = Sheet.change a.Point note knowledge.Sheet }

            if width > NarrowGap then
                ValueSome(struct (noted, halve knowledge a b))
            else
                let parts = ceil (width / Spacing)
                Knowledge.trying noted [| for k in 1.0 .. parts - 1.0 -> between knowledge.Space a (k / parts) b |]
        | _ -> ValueNone
