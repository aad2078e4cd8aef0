namespace MoFunctional.Core

/// The search of `auto`: it follows a route. No engine knows the budget, so a longer run begins exactly as a shorter one.
module internal Execute =
    [<ReferenceEquality>]
    type private Progress = {
        Ending: Ending
        /// Whether the last leg has added to the front. It takes time to find out.
        HasGained: Lazy<bool>
        /// How each engine that has paused goes on.
        Paused: Map<string, float -> Record -> Run>
    }

    let private hasGained (job: Job) (before: Record) (after: Record) : bool =
        if after.Evidence.Solved.Length > 0 && after.Evidence.Solved = before.Evidence.Solved then
            (Rows.novel job.Settings.Points after).Length > 0
        else
            Relaxations.hasGained before after

    let private isDue (leg: Leg) (progress: Progress) (record: Record) : bool =
        match leg.When with
        | Always -> true
        | IfUncovered ->
            not record.Evidence.IsCovered && progress.Ending <> NoFeasiblePoint && progress.Ending <> NoFiniteStart
        | IfFailed ->
            not record.Evidence.IsCovered && (progress.Ending = NoStepAccepted || Front.count record.Front = 0)
        | IfGained -> progress.HasGained.Value

    /// Whether no later engine could change how the search ends.
    let private isFinal (ending: Ending) : bool =
        match ending with
        | Converged
        | Enumerated
        | IterationLimit
        | Unbounded
        | ProvedInfeasible
        | DirectionUnsolved -> true
        | _ -> false

    let private finish (ending: Ending) (record: Record) : Run =
        match record.Evidence.Runaway, record.Closest with
        | _ when Front.count record.Front > 0 ->
            Finished((if record.Evidence.IsCovered then Covered else ending), record)
        | Some _, _ -> Finished(Unbounded, record)
        | None, closest -> Finished((if closest.IsSome then NoFeasiblePoint else NoFiniteStart), record)

    let run (route: Route) (job: Job) (start: Record) : Run =
        /// `lapAt` is the first id of this lap. One that evaluates nothing would never spend the budget.
        let rec follow (legs: Leg list) (lapAt: int64) (progress: Progress) (record: Record) =
            match legs with
            | [] when record.NextId > lapAt && Front.count record.Front > 0 && route.Spending.Length > 0 ->
                follow (List.ofArray route.Spending) record.NextId progress record
            | [] -> finish progress.Ending record
            | leg :: rest when not (isDue leg progress record) ->
                follow rest lapAt { progress with HasGained = lazy false } record
            | leg :: rest ->
                let name = leg.Engine.Name
                let search = progress.Paused |> Map.tryFind name |> Option.defaultValue (leg.Engine.Search job)

                let ended (ending: Ending) (later: Record) (again: (float -> Record -> Run) option) =
                    let gained = lazy (hasGained job record later)
                    // A turn that adds nothing leaves a front covered. One that only refines settles nothing, unless it finds no gap.
                    let keeps =
                        (leg.When.IsIfGained && (later.Evidence.Solved.Length > 0 || gained.Value))
                        || (progress.Ending = Covered && ending <> Covered && not gained.Value)

                    if ending = Unbounded && later.Evidence.Runaway.IsSome && later.Evidence.Ceilings.Length = 0 then
                        OpenEnds.after
                            job
                            later.Evidence.Runaway.Value
                            later
                            (follow legs lapAt { progress with Paused = Map.empty })
                    elif isFinal ending then
                        Finished(ending, later)
                    elif ending = NoStepAccepted && leg.Share = infinity then
                        finish ending later
                    else
                        follow
                            rest
                            lapAt
                            {
                                Ending = if keeps then progress.Ending else ending
                                HasGained = gained
                                Paused = Map.change name (fun _ -> again) progress.Paused
                            }
                            later

                Turns(name, leg.Reason, record, fun () -> Run.until ended (search leg.Share record))

        follow (List.ofArray route.Legs) 0L { Ending = StepLimit; HasGained = lazy false; Paused = Map.empty } start
