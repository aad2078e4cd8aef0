namespace MoFunctional.Core

open MoFunctional.Core.Tuning.CostlySearch

/// The engine `surrogate`, for a costly problem: batches that models of the outputs propose. With a share of 1 it ends when
/// descents become the better buy.
module internal CostlySearch =
    /// A gradient that costs as much as its number of points tells a model less than those would.
    let private hasCheapGradients (settings: AutoSettings) : bool =
        2L * settings.JacobianCost < int64 settings.Space.Movable.Length && not settings.UsesDifferences

    let private handOver (settings: AutoSettings) : float =
        let isLate = settings.Space.Movable.Length <= FewVariables && not (hasCheapGradients settings)
        float (if isLate then LateHandOver else EarlyHandOver)

    let private hasConverged (proposed: int) (data: Dataset) : bool =
        let later = max LeastLater (int (LaterShare * float proposed))
        let first = int64 (data.All.Length - later)

        if proposed < later || data.Front.Length = 0 then
            false
        else
            let ranges, worst =
                Extent.rangesOr (Extent.innerRanges data.Sound) data.Front, (Extent.hull data.Front).Upper

            let leads (point: Point) =
                Kernels.divide (Kernels.addScaled worst -1.0 point.Values) ranges |> Array.map ((+) ReferenceMargin)

            let volume (points: Point[]) =
                Rays.cast (RandomStream(0L, 0L)) ranges.Length 4096
                |> Rays.covering (Array.map leads points)
                |> Rays.volume

            let isEarlier (point: Point) =
                point.Id < first && Conditions.admit point data.Cube.Space.Conditions

            volume (Array.filter isEarlier data.Sound) >= (1.0 - NotableGain) * volume data.Front

    let private implied (space: Space) (seen: Observation) (jacobian: float[]) : Observation[] =
        Space.continuous space
        |> Array.map (fun j ->
            let size = GradientStep * (if Array.contains j space.Logarithmic then seen.At[j] else space.Widths[j])
            let step = if seen.At[j] + size <= space.Bounds.Upper[j] then size else -size

            {
                At = Array.updateAt j (seen.At[j] + step) seen.At
                Answer = seen.Answer |> Array.mapi (fun i value -> value + step * jacobian[i * seen.At.Length + j])
            })

    [<ReferenceEquality>]
    type private State = {
        Known: Observation[]
        Implied: Observation[]
        Emulator: Emulator option
        /// The starts do not count, since they may be a large table of known points.
        Spent: int64
        IsReviewed: bool
    }

    /// Evaluates the starts and the proposals, and then the gradients of the new gains if those are cheap.
    let private evaluate
        (settings: AutoSettings)
        (starts: float[][])
        (proposed: float[][])
        (state: State)
        (record: Record)
        (next: State -> Record -> Run)
        : Run =
        let seen (point: Point) = { At = point.Variables; Answer = Conditions.answerOf point record.Conditions }

        let evaluated (struct (replies: Reply[], listed: bool[], later: Record)) =
            let points = replies |> Array.map _.Point
            let wanted = if hasCheapGradients settings then settings.Batch else 0
            let gains = Array.zip points listed |> Array.filter snd |> Array.map fst |> Array.truncate wanted

            let proceed (hints: Observation[][]) =
                next {
                    state with
                        Known = Array.append state.Known (Array.map seen points)
                        Implied = Array.append state.Implied (Array.concat hints)
                        Spent = state.Spent + int64 proposed.Length + settings.JacobianCost * int64 gains.Length
                }

            gains
            |> Array.map (fun point -> Plan.differentiate point |> Plan.map (implied settings.Space (seen point)))
            |> Plan.together
            |> Batch.run settings.Gamma proceed later

        Batch.ask
            settings.Gamma
            (Array.append starts proposed |> Array.map (fun at -> Trial(at, None)))
            record
            evaluated

    /// Whether the front shows that the bounds are far from the variables' scales, which only the descents can mend.
    let private isMisscaled (settings: AutoSettings) (record: Record) : Plan<bool> =
        let frame = Rescaling.first settings.Space settings.IsLogarithmic.Length

        Rescaling.review
            settings.Space
            settings.IsLogarithmic
            false
            frame
            (Extent.withoutStrays (Front.toArray record.Front))
        |> Plan.map (fun fitted -> fitted.Axes <> frame.Axes)

    let private search (job: Job) (share: float) (start: Record) : Run =
        let settings, starts = job.Settings, job.Starts
        let space, objectives = Space.subjectTo start.Conditions settings.Space, settings.IsLogarithmic.Length

        let rec from (first: float[][]) (state: State) (record: Record) =
            let data = Dataset.gather space objectives state.Known state.Implied

            let handOverTo (later: Record) = Finished(StepLimit, later)

            if record.Iterations >= settings.IterationLimit && state.Known.Length > 0 then
                Finished(IterationLimit, record)
            elif
                float state.Spent >= share * handOver settings || (state.Spent >= MostBlind && data.Sound.Length = 0)
            then
                handOverTo record
            elif
                share < infinity
                && state.Spent >= int64 LeastLater
                && not state.IsReviewed
                && Front.count record.Front > 0
            then
                isMisscaled settings record
                |> Batch.run
                    settings.Gamma
                    (fun isOff -> if isOff then handOverTo else from first { state with IsReviewed = true })
                    record
            elif not settings.SpendsBudget && hasConverged (state.Known.Length - starts.Length) data then
                Finished(Covered, Record.covered true record)
            else
                let batches =
                    min MostBatches (1 + int state.Spent * (objectives + space.Conditions.Count) / ValuesOfBatch)

                let count = max 0 (batches * settings.Batch - first.Length)

                match Proposals.next settings Separation state.Emulator data first count with
                | [||], _ when first.Length = 0 -> Finished(Covered, Record.covered true record)
                | proposed, emulator ->
                    evaluate settings first proposed { state with Emulator = emulator } record (from [||])

        from
            starts
            {
                Known = [||]
                Implied = [||]
                Emulator = None
                Spent = 0L
                IsReviewed = false
            }
            start

    let private refuses (traits: Traits) : string option =
        if not traits.IsCostly then
            Some "it is for costly problems"
        elif traits.Equalities > 0 then
            Some "no model meets an equality to its tolerance"
        elif traits.Variables > MostVariables then
            Some $"its models take at most {MostVariables} variables"
        elif traits.Inequalities > MostOutputs then
            Some $"its models take at most {MostOutputs} constraints"
        else
            None

    let engine: Engine = { Name = "surrogate"; Refuses = refuses; Search = search }
