namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Continuation

/// A problem's formulas, as the Newton engine needs to know them.
[<ReferenceEquality>]
type internal Formulas = {
    Sparsity: Sparsity
    Auxiliaries: Auxiliaries
    /// Whether every objective and the feasible set are proved convex.
    IsConvex: bool
    /// About how many multiplications one Newton step takes.
    StepWork: float
}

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
    /// Whether a solve ran away among feasible points.
    HasDiverged: bool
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
        HasDiverged = false
    }

    /// Evaluates where the attempts ended, which offers those points to the list. Gives each attempt's feasible ones.
    let private evaluate
        (attempts: Attempt[])
        (state: Continuation)
        (next: Solved[][] -> Continuation -> Run)
        (results: Correction list[])
        : Run =
        let isWanted (found: Correction) =
            Kernels.allFinite found.Values && not found.Status.IsDiverged

        let wanted = [|
            for k in 0 .. results.Length - 1 do
                for found in List.filter isWanted results[k] -> k, found
        |]

        let admits (found: Correction) =
            let own = found.Values[.. found.Values.Length - state.Nlp.Owners.Length - 1]
            Conditions.admit (Conditions.read 0L [||] own state.Record.Conditions) state.Record.Conditions

        let resume (struct (replies: Reply[], _: bool[], record: Record)) =
            let solved = Array.create results.Length [||]

            for (k, found), reply in Array.zip wanted replies do
                if Kernels.allFinite reply.Point.Values && Conditions.admit reply.Point record.Conditions then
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
                    HasDiverged =
                        state.HasDiverged
                        || results |> Array.exists (List.exists (fun found -> found.Status.IsDiverged && admits found))
            }

        let own (x: float[]) =
            if state.Nlp.Owners.Length = 0 then x else x[.. state.Nlp.LeastUnits.Length - 1]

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

    let private rescaled (shrinks: bool) (points: Solved[]) (state: Continuation) : SolvedFront =
        SolvedFront.scaled state.Settings.IsLogarithmic (SolvedFront.rangesOf shrinks state.Front.Scales points) points

    /// The goal that leads from a point to the end where one objective is least.
    let toEnd (i: int) (start: Point) (front: SolvedFront) : Scalarization =
        Scalarization.least i start.Values (SolvedFront.scalesAt start.Values front)

    /// Takes in solved points, and lets the scales follow the front.
    let absorb (found: Solved[][]) (state: Continuation) : Continuation =
        match Array.fold SolvedFront.add state.Front (Array.concat found) with
        | { Points = [||] } -> state
        | front -> { state with Front = rescaled false front.Points state }

    let bestIn (i: int) (front: SolvedFront) : Solved =
        let ones = Array.create front.Scales.Length 1.0

        front.Points
        |> Array.minBy (fun solved ->
            Scalarization.cost (Ruler.place front.Ruler solved.Point.Values) (Scalarization.least i ones ones))

    /// Solves the ends again from the best points, until they were solved in scales that fit them.
    let rec private sharpen (round: int) (state: Continuation) (next: Continuation -> Run) : Run =
        let front = state.Front
        let starts = Array.init front.Scales.Length (fun i -> bestIn i front)

        let attempt (i: int) (start: Solved) =
            Attempts.single
                state.Nlp
                Attempts.LaterSteps
                [| i |]
                (toEnd i start.Point front)
                (Attempts.beside Resharpening start)

        wave (Array.mapi attempt starts) state (fun found later ->
            // An end that was solved in poor scales can be better by a hair, and far worse otherwise.
            let better (i: int) (start: Solved) =
                let merit (solved: Solved) =
                    Scalarization.cost solved.Point.Values found[i].[0].Goal

                found[i]
                |> Array.tryFind (fun ending -> ending.IsOptimal && merit ending <= merit start + SolvedFront.Notable)

            let ends = starts |> Array.mapi (fun i start -> defaultArg (better i start) start)
            let others = front.Points |> Array.filter (fun solved -> not (Array.contains solved starts))

            let sharpened = {
                later with
                    Front = SolvedFront.sifted (rescaled true (Array.append ends others) state)
            }

            let misjudgement (start: Solved) (ending: Solved) =
                Kernels.divide
                    (SolvedFront.scalesAt start.Point.Values front)
                    (SolvedFront.scalesAt ending.Point.Values sharpened.Front)
                |> Kernels.largest

            if round < MostRounds && Kernels.largest (Array.map2 misjudgement starts ends) > Misjudged then
                sharpen (round + 1) sharpened next
            else
                next sharpened)

    /// Takes in points that may move the ends, and settles those.
    let withEnds (found: Solved[][]) (state: Continuation) (next: Continuation -> Run) : Run =
        match Array.append state.Front.Points (Array.concat found) with
        | [||] -> next state
        | points -> sharpen 1 { state with Front = SolvedFront.sifted (rescaled true points state) } next

    /// Whether a point has passed an end of the front.
    let movesAnEnd (front: SolvedFront) (solved: Solved) : bool =
        front.Points.Length = 0
        || Subset.all front.Scales.Length
           |> Array.exists (fun i ->
               Scalarization.cost solved.Point.Values (toEnd i (bestIn i front).Point front) < -SolvedFront.Distinct)

    /// Where all objectives but one are least together. Where an end is not one point, these are the front's corners.
    let corners (state: Continuation) : Attempt[] =
        let front, all = state.Front, Subset.all state.Front.Scales.Length
        let hull = Extent.hull (front.Points |> Array.map _.Point)

        let without (left: int) =
            let target =
                hull.Lower |> Array.mapi (fun i least -> if i = left then least + FarAway * front.Scales[i] else least)

            let start = bestIn ((left + 1) % all.Length) front

            Attempts.single
                state.Nlp
                Attempts.LaterSteps
                (Array.removeAt left all)
                (Scalarization.towards target front.Scales)
                (Attempts.beside 1.0 start)

        if all.Length > 2 && front.Points.Length > 1 then Array.map without all else [||]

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
        | cuts when cuts.Length = 0 || isFailing state -> next state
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
