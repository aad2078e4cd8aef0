namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Auto

/// The default method. On functions it is the moves alone. On formulas the Newton engine traces the front, and the moves
/// look for what it has missed. It does not know the budget, so a longer run begins exactly as a shorter one.
module internal Auto =
    let private onFormulas
        (settings: AutoSettings)
        (formulas: Lazy<Formulas>)
        (starts: float[][])
        (record: Record)
        : Run =
        let variables, objectives = starts[0].Length, (Front.objectives record.Front).Length
        let conditions = record.Conditions
        let entries = int64 variables * int64 (objectives + conditions.Count)
        let suitsMoves = conditions.Equalities.Length = 0 && entries <= QuickJacobian
        // Where the moves are slow, restarts spend what is left of a budget.
        let restartsEndlessly = settings.SpendsBudget && not suitsMoves

        let trace (isEndless: bool) (record: Record) (next: Traced -> Record -> Run) =
            NewtonSearch.run settings formulas.Value isEndless (Array.last starts) record next

        let onPause (pause: Pause) (record: Record) (resume: Record -> Run) =
            let proceed (traced: Traced) (record: Record) =
                match pause, traced with
                | _, Whole false
                | Stagnant, _ -> Stagnation.finishOr settings resume record
                | Last, _ when not settings.SpendsBudget -> Finished(StepLimit, record)
                | _ -> resume record

            // A front that the moves have not improved on needs no second tracing.
            if record.Solved.Length > 0 && (Rows.novel settings.Points record).Length = 0 then
                Stagnation.finishOr settings resume record
            else
                trace restartsEndlessly record proceed

        let explore (pauses: float list) (record: Record) =
            Scheduler.run settings (pauses @ [ MostSteps ]) onPause starts record

        let afterTracing (traced: Traced) (record: Record) =
            match traced with
            | Whole true when suitsMoves && formulas.Value.StepWork <= QuickStep -> explore [] record
            | Whole _ -> Finished(Covered, record)
            | NoPoint when entries <= BearableJacobian -> explore [ ConvexSteps ] record
            | _ when entries <= BearableJacobian -> explore [] record
            | RunsAway -> Finished(Unbounded, record)
            | NoPoint when Front.count record.Front = 0 ->
                Finished((if record.Closest.IsSome then NoFeasiblePoint else NoFiniteStart), record)
            | _ -> Finished(NoStepAccepted, record)

        let isSmall = suitsMoves && objectives > 1 && max variables conditions.Count <= SmallProblem

        // A given budget may be too tight for Newton's first solve, which has nothing to show until it ends.
        if isSmall || (settings.SpendsBudget && entries <= SketchedJacobian) then
            explore [ (if isSmall && not formulas.Value.IsConvex then ExploringSteps else ConvexSteps) ] record
            |> Run.bind (fun ending record ->
                match ending with
                | NoFeasiblePoint ->
                    trace false record (fun traced later ->
                        Finished(
                            (if traced.IsWhole then Covered
                             elif traced.IsPartial then NoStepAccepted
                             else ending),
                            later
                        ))
                | _ -> Finished(ending, record))
        else
            Run.offering starts record (fun record -> trace restartsEndlessly record afterTracing)

    let start (settings: AutoSettings) (formulas: Lazy<Formulas> option) (starts: float[][]) (record: Record) : Run =
        let isMixed = not (Lattice.isNone record.Lattice)

        match formulas with
        | _ when isMixed && settings.Batch > 0 ->
            CostlySearch.run settings (MixedSearch.run settings None) starts record
        | _ when isMixed -> MixedSearch.run settings formulas starts record
        | _ when settings.Batch > 0 ->
            CostlySearch.run settings (Moves.run settings (Stagnation.finishOr settings)) starts record
        | Some formulas when settings.Space.Movable.Length > 0 -> onFormulas settings formulas starts record
        | _ -> Moves.run settings (Stagnation.finishOr settings) starts record
