namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Review

/// Brings what the moves share up to date with the list.
module internal Review =

    /// `age` is the run's cost so far in Jacobians: the longer it lasts, the more precise its corrections, down to the noise.
    let private tolerance (age: float) (survey: Survey) (noise: Noise) : float =
        let wanted = if survey.IsScaled then FirstTolerance / max 1.0 (age / Youth) ** 2.0 else 0.0
        max wanted (System.Math.Clamp(AboveNoise * noise.Share, Finest, Coarsest))

    /// The knowledge of a run that has only its first points. Their spread gives the first scales.
    let first (space: Space) (points: Point[]) (record: Record) : Knowledge =
        let survey = Survey.take (Extent.innerRanges points) record.Front

        {
            Space = space
            Record = record
            Survey = survey
            Atlas = Atlas.empty (ByValues survey.Scales)
            Valley = Valley.unexplored Subspace.none
            Conflicts = Positions.unknown space.Widths.Length
            Ruggedness = None
            Alignment = 0.0
            Evolutions = 0
            Expanded = Set.empty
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
                    NearEnd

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

    /// There is no valley to follow if the position would leave no variable to settle, if an equality ties them all together,
    /// or if some are discrete.
    let private positionCount (knowledge: Knowledge) : int =
        let dimensions = knowledge.Spread.Length - 1

        if
            Lattice.isNone knowledge.Space.Lattice
            && knowledge.Space.Conditions.Equalities.Length = 0
            && dimensions < knowledge.Space.Movable.Length
        then
            dimensions
        else
            0

    let private valleyFor (chosen: Subspace) (knowledge: Knowledge) : Valley =
        let current, valley = Knowledge.position knowledge, knowledge.Valley

        if chosen = current then
            valley
        elif Positions.areAlike current chosen then
            {
                valley with
                    Atlas = Atlas.recharted knowledge.Space (ByPosition chosen) valley.Atlas
            }
        else
            Valley.unexplored chosen

    /// Surveys the list, thins it to `capacity` points once it has half as many again, and chooses the position subspace.
    let again (capacity: int) (age: float) (before: Knowledge) : Knowledge =
        let knowledge = { before with Record = withEndsConfirmed before }
        let survey = Survey.take knowledge.Survey.Scales knowledge.Record.Front

        // Noise blurs a span, and a valley along a blurred one misses the front.
        let conflicts =
            if knowledge.Record.Noise.Share > 0.0 then
                Positions.byVariablesAlone knowledge.Conflicts
            else
                knowledge.Conflicts

        let position = Positions.choose (positionCount knowledge) (Knowledge.position knowledge) conflicts

        {
            knowledge with
                Record =
                    if Front.count knowledge.Record.Front > capacity + capacity / 2 then
                        Record.keepOnly (Survey.thinned (survey.Points.Length - capacity) survey) knowledge.Record
                    else
                        knowledge.Record
                Survey = survey
                Atlas = Atlas.resurveyed survey knowledge.Atlas
                Valley = valleyFor position knowledge
                Alignment = pown (Positions.share position conflicts) AlignmentPower
                Tolerance = tolerance age survey knowledge.Record.Noise
        }
