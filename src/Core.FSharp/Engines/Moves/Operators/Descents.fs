namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Descents

/// Moves that descend from one point to the front.
module internal Descents =

    let private descendFrom (metric: InverseHessian option) (knowledge: Knowledge) (point: Point) : Plan<Corrected> =
        Corrector.correct knowledge.Space (Knowledge.localTowards point.Values knowledge) metric point

    /// Corrects a listed point, more often a lonely one. The first descent runs alone and far, because it learns the
    /// metric for all the others, and because the scales are still those of random points.
    let polish (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let survey = knowledge.Survey

        let beginWith (descent: Plan<Corrected>) =
            ValueSome(struct (knowledge, descent |> Plan.map Knowledge.anchor))

        match knowledge.Metric with
        | None when running = 0 ->
            let point = survey.Points[Kernels.indexOfSmallest (Array.map Array.sum survey.Cloud.Places)]
            beginWith (descendFrom None knowledge point)
        | Some _ when running < min MostPolishing survey.Points.Length ->
            let struct (point, _) = Survey.anyNeighbours random survey

            if point.Settled then
                ValueNone
            else
                beginWith (descendFrom (Knowledge.metricNear point knowledge) knowledge point)
        | _ -> ValueNone

    /// Minimises one objective from its best point, unless that has been done, then mends the other objectives.
    let stretch (random: RandomStream) (_: int) (knowledge: Knowledge) : Started =
        let survey = knowledge.Survey
        let i = random.Below survey.Scales.Length
        let best = survey.Points[Kernels.indexOfSmallest survey.Cloud.Columns[i]]

        let noting (values: float[]) (knowledge: Knowledge) = {
            knowledge with
                Ends = Array.updateAt i (Some values) knowledge.Ends
        }

        let isDone (values: float[]) =
            best.Values[i] >= values[i] - knowledge.Tolerance * survey.Scales[i]

        if knowledge.Metric.IsNone || knowledge.Ends[i] |> Option.exists isDone then
            ValueNone
        else
            let stage (others: float) (metric: InverseHessian option) (point: Point) =
                let local = {
                    Knowledge.localTowards point.Values knowledge with
                        Goal = Chebyshev.least i others point.Values survey.Scales
                        Tolerance = max Rounding (EndSlack * others * knowledge.Tolerance)
                }

                Corrector.correct knowledge.Space local metric point

            // The other objectives fade out by stages. Ignored at once, they would drift far from the front.
            let task =
                plan {
                    let! near = stage NearEnd (Knowledge.metricNear best knowledge) best
                    let! least = stage AtEnd near.Metric near.Point

                    let reached =
                        if least.Arrived then least.Point.Values else Array.map (fun _ -> infinity) best.Values

                    return Knowledge.anchor near >> Knowledge.confirm least >> noting reached
                }

            ValueSome(struct (noting (Array.map (fun _ -> -infinity) best.Values) knowledge, task))

    /// Keeps the end of a descent that may have led nowhere, if it is on the front. Its metric stays with its anchor.
    let keepIfListed (corrected: Corrected) (knowledge: Knowledge) : Knowledge =
        if corrected.Arrived && not (Front.hasDropped corrected.Point knowledge.Record.Front) then
            { Knowledge.anchor corrected knowledge with Metric = knowledge.Metric }
        else
            knowledge

    /// Descends from a random point into a gap, in case the front that is known is only a local one, or lacks a piece.
    let restart (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        if running >= MostRestarting || knowledge.Metric.IsNone then
            ValueNone
        else
            let struct (a, b) = Survey.anyNeighbours random knowledge.Survey
            let local = Knowledge.localTowards (Kernels.between a.Values 0.5 b.Values) knowledge

            let descent =
                Plan.evaluate (Space.draw random knowledge.Space)
                |> Plan.bind (Corrector.correct knowledge.Space local None)

            ValueSome(struct (knowledge, Plan.map keepIfListed descent))
