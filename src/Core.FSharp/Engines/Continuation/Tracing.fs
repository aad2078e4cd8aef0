namespace MoFunctional.Core

open MoFunctional.Core.Tuning.NewtonSearch

/// The engine `continuation`: it learns the scales, finds the ends, and traces the front between them by Newton solves.
/// With an infinite share, its restarts go on until the budget ends them.
module internal Tracing =
    /// The search again in better units, if its ends show that a variable is far smaller than was assumed, or that a
    /// constraint is too tiny for its tolerance.
    let private recalibrated
        (home: float[])
        (state: Continuation)
        (again: Nlp -> Record -> Run)
        (next: Continuation -> Run)
        : Run =
        let nlp, front = state.Nlp, state.Front
        let ends = Array.init nlp.Objectives (fun i -> (Ends.bestIn i front).Point.Variables)

        let withBends (bends: float[][]) =
            // The largest counts, since curvature can be infinite at one end.
            let least =
                nlp.LeastUnits
                |> Array.mapi (fun j assumed ->
                    let bend = bends |> Array.fold (fun most found -> max most found[j]) 0.0
                    if Misjudged * bend < assumed then bend else assumed)

            let widthsAt (x: float[]) =
                Nlp.unitsAt x [||] { nlp with LeastUnits = least }

            let reviewed (stricter: Conditions option) (probed: Record) =
                let record = {
                    Option.foldBack Tolerances.enforce stricter probed with
                        Iterations = state.Record.Iterations
                }

                if stricter.IsNone && least = nlp.LeastUnits then
                    next { state with Record = record }
                else
                    again
                        {
                            Continuation.nlpOf state.Settings state.Formulas record with
                                LeastUnits = least
                        }
                        record

            Tolerances.review state.Settings.Space widthsAt state.Record.Conditions (Front.toArray state.Record.Front)
            |> Batch.run state.Settings.Gamma reviewed state.Record

        let jobs = Array.append ends [| home |] |> Array.map (Newton.bendsAt nlp front.Scales)
        Run.compute jobs state.Record withBends (fun _ -> Finished(Converged, state.Record))

    /// The ranges of the list, unless they may come from the constraints' tolerance alone; otherwise the objectives' swings.
    let private firstScales (swings: float[]) (record: Record) : float[] =
        match Front.toArray record.Front with
        | listed when listed.Length < 3 -> swings
        | listed ->
            Extent.rangesOr swings (Extent.withoutStrays listed)
            |> Array.mapi (fun i range ->
                if range > SolvedFront.Resolution * min swings[i] (abs listed[0].Values[i]) then
                    range
                else
                    swings[i])

    let rec private search (job: Job) (share: float) (start: Record) : Run =
        let settings, formulas, home = job.Settings, job.Formulas.Value.Value, Array.last job.Starts

        let conclude (isRugged: bool) (state: Continuation) =
            let record, points = state.Record, state.Front.Points

            match state.Runaways with
            | (_, runaway) :: _ when record.Evidence.Ceilings.Length > 0 -> Run.ranAway runaway record
            | (_, runaway) :: _ ->
                let ofEnd (face: Subset, far: Point) =
                    if face.Length = 1 then Some(face[0], far) else None

                let opened = List.choose ofEnd state.Runaways |> List.distinctBy fst |> Array.ofList

                let closed = [|
                    for i in Subset.all state.Nlp.Objectives do
                        if record.Evidence.Ends[i].IsReached && not (Array.exists (fst >> (=) i) opened) then
                            (Ends.bestIn i state.Front).Point
                |]

                if opened.Length = 0 then
                    Run.ranAway runaway record
                else
                    OpenEnds.cap job closed opened record (search job share)
            | [] when Front.count record.Front = 0 -> Finished(NoFeasiblePoint, record)
            | [] ->
                let isWhole = points.Length > 0 && not (Continuation.isFailing state) && Array.forall _.IsOptimal points

                let evidence = {
                    record.Evidence with
                        Solved = points |> Array.filter _.IsOptimal |> Array.map _.Point
                        IsCovered = record.Evidence.IsCovered || (isWhole && not isRugged)
                }

                Finished((if isWhole then Covered else NoStepAccepted), { record with Evidence = evidence })

        let rec from (calibrations: int) (nlp: Nlp) (record: Record) =
            let ended (endSteps: int) (state: Continuation) =
                let cover (state: Continuation) =
                    NewtonSearch.run (share = infinity) endSteps home state conclude

                if not state.Runaways.IsEmpty then conclude false state
                elif calibrations = 0 || state.Front.Points.Length = 0 then cover state
                else recalibrated home state (from (calibrations - 1)) cover

            let begun (swings: float[][]) =
                Ends.find home (Continuation.start settings formulas nlp (firstScales swings[0] record) record) ended

            Run.compute [| Newton.scalesAt nlp home |] record begun (fun _ -> Finished(Converged, record))

        Run.opening job.Starts start (fun record ->
            from MostCalibrations (Continuation.nlpOf settings formulas record) record)

    let private refuses (traits: Traits) : string option =
        if not traits.HasFormulas then Some "it needs the problem's formulas"
        elif traits.Discrete > 0 then Some "it needs every variable to be continuous"
        elif traits.Variables = 0 then Some "every variable is fixed"
        else None

    let engine: Engine = { Name = "continuation"; Refuses = refuses; Search = search }
