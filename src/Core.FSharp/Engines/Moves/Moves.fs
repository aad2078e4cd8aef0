namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Moves

/// The engine that needs only values and gradients: the moves, begun again in other coordinates whenever the front shows
/// that theirs do not fit. Its share is in steps of descent.
module internal Moves =
    /// Where a descent has ended in poor coordinates says little.
    let private unsettled (record: Record) : Record = {
        record with
            Front =
                Front.refilled
                    (Front.toArray record.Front |> Array.map (fun point -> { point with Settled = false }))
                    record.Front
    }

    /// A costly start is not worth a second look, so after another engine they begin at its best points.
    let private startsOf (job: Job) (record: Record) : float[][] =
        match Array.append (Front.toArray record.Front) (Option.toArray record.Closest) with
        | known when job.Settings.Batch > 0 && known.Length > 0 ->
            let best = known |> Array.truncate (max 1 (Front.count record.Front))
            Selection.evenCover job.Settings.Batch best |> Array.map _.Variables
        | _ -> job.Starts

    let private inFittingFrames (job: Job) (share: float) (start: Record) : Run =
        let settings, starts = job.Settings, startsOf job start
        // An early review can take a steep valley for a wrong scale. Where continuation follows, that risk buys nothing.
        let isSketch = job.Formulas.IsSome && Lattice.isNone start.Lattice && share < infinity
        let reviews = if isSketch then [] else reviews

        let rec search (changes: int) (frame: Frame) (share: float) (before: Record) =
            let space, entered = Rescaling.enter frame settings.Space before

            let review (left: float) (plain: Record) (carryOn: Record -> Run) =
                let front, user =
                    Extent.withoutStrays (Front.toArray plain.Front), { settings.Space with Bounds = frame.Bounds }

                let reviewed (fitted: Frame, conditions: Conditions option) (probed: Record) =
                    let later = { probed with HasFailures = false; Iterations = plain.Iterations }

                    if fitted = frame && conditions.IsNone then
                        carryOn later
                    else
                        search
                            (changes + 1)
                            fitted
                            left
                            (Option.foldBack Tolerances.enforce conditions (unsettled later))

                plan {
                    let! fitted = Rescaling.review settings.Space settings.IsLogarithmic plain.HasFailures frame front
                    let! conditions = Tolerances.review user (Rescaling.widthsAt frame) plain.Conditions front
                    return fitted, conditions
                }
                |> Batch.run settings.Gamma reviewed plain

            let onPause (pause: Pause) (left: float) (record: Record) (resume: float -> Record -> Run) =
                let again (more: float) =
                    Record.inWarp entered.Warp >> resume more

                let carryOn (plain: Record) =
                    match pause with
                    | Interim -> again left plain
                    | Stagnant -> Paused(Covered, Record.covered true plain, again)
                    | Spent -> Paused(StepLimit, plain, again)

                let plain = Record.inWarp Warp.none record
                if changes < MostChanges && pause <> Spent then review left plain carryOn else carryOn plain

            // A start that has proved to be far away would spoil the first scales again.
            let warped =
                starts
                |> Array.map (Warp.ofUser entered.Warp)
                |> Array.filter (fun u -> changes = 0 || Box.contains u space.Region)

            Scheduler.run { settings with Space = space } reviews share onPause warped entered

        search 0 (Rescaling.first settings.Space settings.IsLogarithmic.Length) share start

    let private search (job: Job) (share: float) (start: Record) : Run =
        inFittingFrames job share start
        |> Run.bind (fun ending record -> Finished(ending, Record.inWarp Warp.none record))

    let engine: Engine = { Name = "moves"; Refuses = (fun _ -> None); Search = search }
