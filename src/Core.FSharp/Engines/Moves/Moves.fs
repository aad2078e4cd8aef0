namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Moves

/// The search of `auto` on a function: the moves, begun again in other coordinates whenever the front shows that theirs do not fit.
module internal Moves =
    /// Where a descent has ended in poor coordinates says little.
    let private unsettled (record: Record) : Record = {
        record with
            Front =
                Front.refilled
                    (Front.toArray record.Front |> Array.map (fun point -> { point with Settled = false }))
                    record.Front
    }

    /// `onStagnation` decides whether the moves go on once they have stopped paying.
    let run
        (settings: AutoSettings)
        (onStagnation: (Record -> Run) -> Record -> Run)
        (starts: float[][])
        (start: Record)
        : Run =
        let rec search (changes: int) (frame: Frame) (before: Record) =
            let space, entered = Rescaling.enter frame settings.Space before

            let review (record: Record) (carryOn: Record -> Run) =
                let plain = Record.inWarp Warp.none record

                let front, user =
                    Extent.withoutStrays (Front.toArray plain.Front), { settings.Space with Bounds = frame.Bounds }

                plan {
                    let! fitted = Rescaling.review settings.Space settings.IsLogarithmic plain.HasFailures frame front
                    let! conditions = Tolerances.review user (Rescaling.widthsAt frame) plain.Conditions front
                    return fitted, conditions
                }
                |> Batch.run
                    settings.Gamma
                    (fun (fitted, conditions) probed ->
                        let later = { probed with HasFailures = false; Iterations = record.Iterations }

                        if fitted = frame && conditions.IsNone then
                            carryOn (Record.inWarp entered.Warp later)
                        else
                            search
                                (changes + 1)
                                fitted
                                (Option.foldBack Tolerances.enforce conditions (unsettled later)))
                    plain

            let onPause (pause: Pause) (record: Record) (resume: Record -> Run) =
                let carryOn = if pause = Stagnant then onStagnation resume else resume
                if changes < MostChanges then review record carryOn else carryOn record

            // A start that has proved to be far away would spoil the first scales again.
            let warped =
                starts
                |> Array.map (Warp.ofUser entered.Warp)
                |> Array.filter (fun u -> changes = 0 || Box.contains u space.Region)
            // The last pause never comes, so that every other is an interim one.
            Scheduler.run { settings with Space = space } (reviews @ [ infinity ]) onPause warped entered

        search 0 (Rescaling.first settings.Space (Front.objectives start.Front).Length) start
