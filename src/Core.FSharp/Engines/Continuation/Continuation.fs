namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Continuation

/// A front on its way from its ends to an even cover, by Newton solves.
[<ReferenceEquality>]
type internal Continuation = {
    Settings: AutoSettings
    Formulas: Formulas
    Nlp: Nlp
    Record: Record
    Front: SolvedFront
    /// The pairs of ids that have been cut, each with the place.
    Cut: Map<int64 * int64, float[]>
    /// The Newton steps taken, the attempts made, and those of them that found no optimum.
    Steps: int
    Attempts: int
    Failures: int
    /// The solves that ran away among feasible points: the face that each aimed at, and where it was given up.
    Runaways: (Subset * Point) list
    /// Where each attempt of the last wave ended, if that is feasible but for rounding.
    Tips: Point option[]
}

module internal Continuation =
    let nlpOf (settings: AutoSettings) (formulas: Formulas) (record: Record) : Nlp =
        Nlp.create formulas.Sparsity formulas.Auxiliaries (Space.subjectTo record.Conditions settings.Space)

    let start
        (settings: AutoSettings)
        (formulas: Formulas)
        (nlp: Nlp)
        (scales: float[])
        (record: Record)
        : Continuation = {
        Settings = settings
        Formulas = formulas
        Nlp = nlp
        Record = record
        Front = SolvedFront.scaled settings.IsLogarithmic scales [||]
        Cut = Map.empty
        Steps = 0
        Attempts = 0
        Failures = 0
        Runaways = []
        Tips = [||]
    }

    /// Evaluates where the attempts ended, which offers those points to the list. Gives each attempt's feasible ones.
    let private evaluate
        (attempts: Attempt[])
        (state: Continuation)
        (next: Solved[][] -> Continuation -> Run)
        (results: Correction list[])
        : Run =
        let hasDiverged (found: Correction) =
            found.Status.IsDiverged || Run.hasRunAway found.Estimate.Variables found.Values[.. state.Nlp.Objectives - 1]

        let isWanted (found: Correction) =
            Kernels.allFinite found.Values && not (hasDiverged found)

        let wanted = [|
            for k in 0 .. results.Length - 1 do
                for found in List.filter isWanted results[k] -> k, found
        |]

        let own (x: float[]) =
            if state.Nlp.Owners.Length = 0 then x else x[.. state.Nlp.LeastUnits.Length - 1]

        // So far out, rounding alone breaks an equality.
        let tip (found: Correction) =
            let conditions, x = state.Record.Conditions, own found.Estimate.Variables

            let point =
                Conditions.read 0L x found.Values[.. found.Values.Length - state.Nlp.Owners.Length - 1] conditions

            let isRounded =
                Front.count state.Record.Front > 0
                && Point.violation point <= RoundedFarOut * Kernels.largestMagnitude x

            if Kernels.allFinite point.Values && (isRounded || Conditions.admit point conditions) then
                Some point
            else
                None

        let tips = results |> Array.map (List.last >> tip)

        let runaways = [
            for attempt, ended, tip in Seq.zip3 attempts results tips do
                if hasDiverged (List.last ended) && tip.IsSome then
                    attempt.Face, tip.Value
        ]

        let resume (struct (replies: Reply[], _: bool[], record: Record)) =
            let solved = Array.create results.Length [||]

            for (k, found), reply in Array.zip wanted replies do
                if Kernels.allFinite reply.Point.Values && Record.admits reply.Point record then
                    let point = {
                        Point =
                            if found.Status.IsOptimal then
                                {
                                    reply.Point with
                                        Settled = true
                                        Certificate = Some(Estimate.certificate state.Nlp found)
                                }
                            else
                                reply.Point
                        Goal = attempts[k].Goal
                        Estimate = found.Estimate
                        IsOptimal = found.Status.IsOptimal
                        Face = attempts[k].Face
                    }

                    solved[k] <- Array.append solved[k] [| point |]

            let points = Array.concat solved |> Array.map _.Point

            next solved {
                state with
                    Record = { record with Front = Array.foldBack Front.replace points record.Front }
                    Steps = state.Steps + (results |> Array.sumBy (List.sumBy _.Steps))
                    Attempts = state.Attempts + results.Length
                    Failures =
                        state.Failures
                        + (solved |> Array.sumBy (fun found -> if Array.exists _.IsOptimal found then 0 else 1))
                    Runaways = runaways @ state.Runaways
                    Tips = tips
            }

        let queries = wanted |> Array.map (fun (_, found) -> Trial(own found.Estimate.Variables, None))

        if queries.Length = 0 then
            resume (struct ([||], [||], state.Record))
        else
            Batch.ask state.Settings.Gamma queries state.Record resume

    /// Makes some attempts side by side, which is one iteration.
    let wave (attempts: Attempt[]) (state: Continuation) (next: Solved[][] -> Continuation -> Run) : Run =
        if state.Record.Iterations >= state.Settings.IterationLimit then
            Finished(IterationLimit, state.Record)
        else
            Run.compute
                (attempts |> Array.map _.Solve)
                state.Record
                (evaluate attempts state next)
                (evaluate attempts state (fun _ later -> Finished(Converged, later.Record)))

    /// The front of these points, in their own ranges.
    let rescaled (shrinks: bool) (points: Solved[]) (state: Continuation) : SolvedFront =
        SolvedFront.scaled state.Settings.IsLogarithmic (SolvedFront.rangesOf shrinks state.Front.Scales points) points

    /// Takes in solved points, and lets the scales follow the front.
    let absorb (found: Solved[][]) (state: Continuation) : Continuation =
        match SolvedFront.add state.Front (Array.concat found) with
        | { Points = [||] } -> state
        | front -> { state with Front = rescaled false front.Points state }

    /// Whether so many attempts fail that the problem cannot be smooth.
    let isFailing (state: Continuation) : bool =
        state.Failures > 4 + 2 * state.Nlp.Objectives && 3 * state.Failures > state.Attempts

    /// Subdivides the front until it has its points, or only gaps are left between them.
    let rec cover (state: Continuation) (next: Continuation -> Run) : Run =
        let points = state.Settings.Points

        let wanted =
            if state.Nlp.Objectives = 2 then
                points
            else
                points + min MostSurplus ((Oversampling - 1) * min points MostSurplus)

        let width = max Width (state.Front.Points.Length / 8)

        match Subdivision.next wanted width state.Cut state.Front with
        | cuts when cuts.Length = 0 || isFailing state || not state.Runaways.IsEmpty -> next state
        | cuts ->
            let noted = {
                state with
                    Cut =
                        Array.foldBack
                            (fun cut -> Map.add (Subdivision.ids cut) (Subdivision.target state.Front cut))
                            cuts
                            state.Cut
            }

            wave
                (cuts |> Array.map (Attempts.cut state.Nlp state.Formulas.IsConvex state.Front))
                noted
                (fun found later -> cover (absorb found later) next)
