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

            if point.Settled && survey.Points.Length > FewPoints then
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
                    let! nearer = stage NearerEnd near.Metric near.Point
                    let! least = stage AtEnd nearer.Metric nearer.Point

                    let reached =
                        if least.Arrived then least.Point.Values else Array.map (fun _ -> infinity) best.Values

                    return
                        Knowledge.anchor near >> Knowledge.confirm nearer >> Knowledge.confirm least >> noting reached
                }

            ValueSome(struct (noting (Array.map (fun _ -> -infinity) best.Values) knowledge, task))

    /// A random point, or a listed one with a few variables drawn anew: the pieces of a front often differ in only a few.
    let private elsewhere (random: RandomStream) (knowledge: Knowledge) (listed: Point) : float[] =
        let start =
            if Lattice.isNone knowledge.Space.Lattice then
                Starts.uniform random knowledge.Space.Region
            else
                Space.draw random knowledge.Space

        if knowledge.Survey.IsScaled && random.Uniform() < 0.5 then
            let redrawn = random.Below start.Length

            start
            |> Array.mapi (fun j drawn ->
                if j <> redrawn && random.Uniform() < KeptShare then listed.Variables[j] else drawn)
        else
            start

    /// Mostly the middle of a gap. Seeking an end needs no scales, so it is the only goal while those could mislead.
    let private somewhere (random: RandomStream) (survey: Survey) (a: Point) (b: Point) : Chebyshev =
        let objective = random.Below survey.Scales.Length

        if not survey.IsScaled then Chebyshev.least objective AtEnd a.Values survey.Scales
        elif random.Uniform() < EndShare then Chebyshev.least objective NearEnd a.Values survey.Scales
        else Chebyshev.towards (Kernels.between a.Values 0.5 b.Values) survey.Scales

    /// Keeps the end of a descent that may have led nowhere, if it is on the front. Its metric stays with its anchor.
    let keepIfListed (corrected: Corrected) (knowledge: Knowledge) : Knowledge =
        if corrected.Arrived && not (Front.hasDropped corrected.Point knowledge.Record.Front) then
            { Knowledge.anchor corrected knowledge with Metric = knowledge.Metric }
        else
            knowledge

    /// A descent from afar that ends behind the front shows another local one.
    let private judged (corrected: Corrected) (knowledge: Knowledge) : Knowledge =
        if corrected.Arrived then
            let gap = min 0.0 (Survey.lead corrected.Point knowledge.Survey)
            { knowledge with Ruggedness = Ruggedness.afterDescent gap knowledge.Ruggedness }
        else
            knowledge

    /// Descends from another place, in case the front that is known is only a local one, or lacks a piece.
    let restart (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        if running >= MostRestarting || knowledge.Metric.IsNone then
            ValueNone
        else
            let struct (a, b) = Survey.anyNeighbours random knowledge.Survey

            let local = {
                Knowledge.localTowards a.Values knowledge with
                    Goal = somewhere random knowledge.Survey a b
            }

            let metric = if random.Uniform() < 0.5 then knowledge.Metric else None

            let descent =
                Plan.evaluate (elsewhere random knowledge a)
                |> Plan.bind (Corrector.correct knowledge.Space local metric)

            ValueSome(struct (knowledge, descent |> Plan.map (fun ended -> judged ended >> keepIfListed ended)))
