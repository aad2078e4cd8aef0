namespace MoFunctional.Core

/// Brings what the moves share up to date with the list.
module internal Review =

    /// The corrector's tolerance until the scales follow the front.
    [<Literal>]
    let private Finest = 1e-11

    /// `age` is the run's cost so far in Jacobians: the longer it lasts, the more precise its corrections, down to the noise.
    let private tolerance (age: float) (survey: Survey) (noise: Noise) : float =
        let wanted = if survey.IsGauged then 1e-4 / max 1.0 (age / 600.0) ** 2.0 else 0.0
        max wanted (System.Math.Clamp(30.0 * noise.Share, Finest, 1e-2))

    /// The knowledge of a run that has only its first points. Their spread gives the first scales.
    let first (space: Space) (points: Point[]) (record: Record) : Knowledge =
        let survey = Survey.take (Extent.innerRanges points) record.Front

        {
            Space = space
            Record = record
            Survey = survey
            Sheet = Sheet.empty (ByValues survey.Scales)
            Valley = Valley.unexplored [||]
            Votes = Array.zeroCreate space.Widths.Length
            Metric = None
            Ends = Array.create survey.Scales.Length None
            Spread = survey.Scales
            Tolerance = tolerance 0.0 survey record.Noise
        }

    /// A point that has edged past an end of the front takes over the end's confirmation.
    let private withEndsConfirmed (knowledge: Knowledge) : Record =
        let points = Front.toArray knowledge.Record.Front

        let confirm (front: Front) (i: int, ending: float[] option) =
            let best = points |> Array.minBy (fun point -> point.Values[i])

            let isNear (values: float[]) =
                Kernels.largest (Kernels.divide (Kernels.addScaled best.Values -1.0 values) knowledge.Survey.Scales) <
                    0.02

            if
                not best.Settled && ending |> Option.exists (fun values -> Kernels.allFinite values && isNear values)
            then
                Front.replace { best with Settled = true } front
            else
                front

        {
            knowledge.Record with
                Front = Array.fold confirm knowledge.Record.Front (Array.indexed knowledge.Ends)
        }

    /// There is no valley to follow if the pivots would leave no variable to settle, or if an equality ties them all together.
    let private pivotCount (knowledge: Knowledge) : int =
        let dimensions = knowledge.Spread.Length - 1

        if knowledge.Space.Conditions.Equalities.Length = 0 && dimensions < knowledge.Space.Movable.Length then
            dimensions
        else
            0

    /// Surveys the list, thins it to `capacity` points once it has half as many again, and chooses the pivots.
    let again (capacity: int) (age: float) (before: Knowledge) : Knowledge =
        let knowledge = { before with Record = withEndsConfirmed before }
        let survey = Survey.take knowledge.Survey.Scales knowledge.Record.Front
        let current = Knowledge.pivots knowledge

        let pivots = Pivots.choose (pivotCount knowledge) current knowledge.Votes

        {
            knowledge with
                Record =
                    if Front.count knowledge.Record.Front > capacity + capacity / 2 then
                        Record.keepOnly (Survey.thinned (survey.Points.Length - capacity) survey) knowledge.Record
                    else
                        knowledge.Record
                Survey = survey
                Sheet = Sheet.resurveyed survey knowledge.Sheet
                Valley = if pivots = current then knowledge.Valley else Valley.unexplored pivots
                Tolerance = tolerance age survey knowledge.Record.Noise
        }
