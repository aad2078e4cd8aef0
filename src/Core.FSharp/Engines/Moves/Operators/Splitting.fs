namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Splitting

/// Traces a constrained front of two objectives from coarse to fine, by halving the widest gap between its anchors.
/// Blind moves seldom land on active constraints, so this takes about half the calls that they need for a whole front.
module internal Splitting =

    let suits (knowledge: Knowledge) : bool =
        knowledge.Space.Conditions.Count > 0 && knowledge.Spread.Length = 2

    /// A straight line keeps to the bounds and the linear constraints that hold at both ends, which kriging does not.
    let private between (space: Space) (a: Anchor) (share: float) (b: Anchor) : float[] =
        Space.inside space (Kernels.between a.Point.Variables share b.Point.Variables)

    let private halve (knowledge: Knowledge) (a: Anchor) (b: Anchor) : Task =
        let local = {
            Knowledge.localTowards (Kernels.between a.Point.Values 0.5 b.Point.Values) knowledge with
                MostSteps = MostSteps
        }

        let keep (corrected: Corrected) (later: Knowledge) =
            let place = Chart.placeOf knowledge.Space knowledge.Atlas.Chart corrected.Point
            let share = (place[0] - a.Place[0]) / (b.Place[0] - a.Place[0])

            if Margin < share && share < 1.0 - Margin then
                { Knowledge.anchor corrected later with Metric = later.Metric }
            else
                later

        Plan.evaluate (between knowledge.Space a 0.5 b)
        |> Plan.bind (Corrector.correct knowledge.Space local (Knowledge.metricNear a.Point knowledge))
        |> Plan.map keep

    /// The neighbouring anchors that are farthest apart, of those that have not been tried.
    let private widestGap (knowledge: Knowledge) : (float * Anchor * Anchor) option =
        let placeOf (anchor: Anchor) =
            Survey.placeOf anchor.Point knowledge.Survey

        knowledge.Atlas.Anchors
        |> Array.sortBy (fun anchor -> anchor.Place[0])
        |> Array.pairwise
        |> Array.filter (fun (a, b) -> not (List.contains b.Point.Id a.Split))
        |> Array.map (fun (a, b) -> sqrt (Kernels.squaredDistance (placeOf a) (placeOf b)), a, b)
        |> function
            | [||] -> None
            | gaps -> Some(gaps |> Array.maxBy (fun (width, _, _) -> width))

    /// Descends into the middle of the widest gap, or fills it evenly if it is narrow.
    let split (_: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let isDue = suits knowledge && running < MostRunning && knowledge.Atlas.Anchors.Length < MostAnchors

        match (if isDue then widestGap knowledge else None) with
        | Some(width, a, b) when width > Spacing ->
            let note (anchor: Anchor) = { anchor with Split = b.Point.Id :: anchor.Split }

            let noted = { knowledge with Atlas = Atlas.change a.Point note knowledge.Atlas }

            if width > NarrowGap then
                ValueSome(struct (noted, halve knowledge a b))
            else
                let parts = ceil (width / Spacing)
                Knowledge.trying noted [| for k in 1.0 .. parts - 1.0 -> between knowledge.Space a (k / parts) b |]
        | _ -> ValueNone
