namespace MoFunctional.Core

open MoFunctional.Core.Tuning.MixedSearch

/// The search of `auto` with discrete variables. The moves evaluate allowed points only. A small lattice is enumerated,
/// and formulas are also relaxed.
module internal MixedSearch =

    let private enumerate (settings: AutoSettings) (start: Record) : Run =
        let rec from (batches: float[][] list) (record: Record) =
            match batches with
            | [] when Front.count record.Front > 0 -> Finished(Enumerated, record)
            | [] -> Finished((if record.Closest.IsSome then ProvedInfeasible else NoFiniteStart), record)
            | _ when record.Iterations >= settings.IterationLimit -> Finished(IterationLimit, record)
            | batch :: others -> Batch.run settings.Gamma (fun _ -> from others) record (Plan.evaluateAll batch)

        // In random order, so that a budget which ends it has been spread over the lattice.
        Record.unvisited (Lattice.points start.Lattice) start
        |> Array.randomShuffleBy (RandomStream(settings.Seed, 0L)).Uniform
        |> Array.chunkBySize EnumeratedAtOnce
        |> fun batches -> from (List.ofArray batches) start

    /// The moves get half as many evaluations as the lattice has points, so that a short budget is well spent.
    let private searchThenEnumerate (settings: AutoSettings) (starts: float[][]) (record: Record) : Run =
        let size = Lattice.size record.Lattice

        if size <= float EnumeratedAtOnce then
            enumerate settings record
        else
            Scheduler.run
                settings
                [ 0.5 * size / Scheduler.stepWeight settings ]
                (fun _ later _ -> Finished(Covered, later))
                starts
                record
            |> Run.bind (fun ending later ->
                if ending = Unbounded then Finished(ending, later) else enumerate settings later)

    let private onFormulas
        (settings: AutoSettings)
        (formulas: Lazy<Formulas>)
        (starts: float[][])
        (start: Record)
        : Run =
        let lattice, conditions = start.Lattice, start.Conditions
        let entries = int64 lattice.Kinds.Length * int64 (settings.IsLogarithmic.Length + conditions.Count)
        let growth = max 1.0 (float lattice.Discrete.Length / FewDiscrete)

        let relax (gathers: bool) (record: Record) =
            Relaxations.run settings formulas.Value gathers (Array.last starts) record

        let onPause (pause: Pause) (record: Record) (resume: Record -> Run) =
            relax false record (fun _ later ->
                match pause with
                | Stagnant
                | Last when not (Relaxations.hasGained record later) -> Stagnation.finishOr settings resume later
                | Last when not settings.SpendsBudget -> Finished(StepLimit, later)
                | _ -> resume later)

        let explore (record: Record) =
            Scheduler.run settings [ growth * ExploringSteps; growth * MostSteps ] onPause starts record

        let afterRelaxing (isWhole: bool) (record: Record) =
            if Front.count record.Front > 0 && (Lattice.isPure lattice || entries <= QuickJacobian) then
                explore record
            elif Front.count record.Front > 0 then
                Finished((if isWhole then Covered else StepLimit), record)
            else
                Finished((if record.Closest.IsSome then NoFeasiblePoint else NoFiniteStart), record)

        // A given budget may be too tight for one tree, which has nothing to show until it ends.
        if
            (entries <= QuickJacobian && conditions.Equalities.Length = 0)
            || (settings.SpendsBudget && entries <= BearableJacobian)
        then
            explore start
            |> Run.bind (fun ending record ->
                if ending = NoFeasiblePoint then relax true record afterRelaxing else Finished(ending, record))
        else
            Run.offering starts start (fun record ->
                relax true record (fun isWhole later ->
                    if Front.count later.Front = 0 && entries <= BearableJacobian then
                        explore later
                    else
                        afterRelaxing isWhole later))

    let run (settings: AutoSettings) (formulas: Lazy<Formulas> option) (starts: float[][]) (record: Record) : Run =
        match formulas with
        | _ when Lattice.isEnumerable record.Lattice -> searchThenEnumerate settings starts record
        | Some formulas -> onFormulas settings formulas starts record
        | None -> Moves.run settings (Stagnation.finishOr settings) starts record
