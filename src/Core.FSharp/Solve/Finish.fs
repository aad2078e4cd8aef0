namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.Finish

/// What the finish of a run needs to know.
[<ReferenceEquality>]
type internal Finishing = {
    Settings: AutoSettings
    /// Only for `auto`.
    Formulas: Lazy<Formulas> option
    /// False for formulas whose Jacobian is too large to be written out.
    HasJacobian: bool
    Tolerance: float
}

/// What follows the search of `auto`: it chooses the rows, learns their units, drops false trade-offs, measures and refines.
module internal Finish =
    /// The evaluations that the search must leave.
    let reserve (settings: AutoSettings) (objectives: int) (budget: int64) : int64 =
        let rows = float (if objectives = 1 then min settings.Points RowsOfOne else settings.Points)
        let cost, probes = float settings.JacobianCost, float (Scaling.cost settings.Space.Widths.Length)
        let share = if settings.SpendsBudget then ShareOfBudget else ShareOfCap
        let step, room = rows * (cost + 2.0), share * float budget
        let affordable = min room (if room >= LeastSteps * step then StepsOfRow * step else rows * cost)

        if Lattice.isPure settings.Space.Lattice then
            0L
        else
            int64 (affordable - affordable % max cost 1.0 + min probes (ShareOfProbes * float budget))

    /// The space with what the search has learnt of it.
    let private spaceOf (settings: AutoSettings) (record: Record) : Space = {
        settings.Space with
            Conditions = record.Conditions
            Bounds = defaultArg record.Domain settings.Space.Bounds
            Logarithmic = Array.distinct (Array.append settings.Space.Logarithmic record.Logarithmic)
    }

    let private inUnits (settings: AutoSettings) (units: Units) (record: Record) : Record =
        let space = spaceOf settings record

        // A width that is the bounds' own leaves finite differences as they are.
        let sizeOf (j: int) (width: float) =
            if width = space.Bounds.Upper[j] - space.Bounds.Lower[j] && record.Noise.Step = 0.0 then
                0.0
            else
                width

        {
            record with
                Rows = record.Rows |> Array.map (Measurement.certified space units)
                Units = Some units
                SizesAt = fun x -> (Refinement.spaceAt space settings.Space.Bounds units x).Widths |> Array.mapi sizeOf
        }

    /// The rows, as they are returned if no evaluation is left.
    let choose (settings: AutoSettings) (record: Record) : Record =
        let chosen, space = Rows.choose settings record, spaceOf settings record
        inUnits settings (Scaling.guess space settings.IsLogarithmic chosen.Rows) chosen

    let private refine (finishing: Finishing) (insists: bool) (record: Record) (next: Record -> Run) : Run =
        let settings, units = finishing.Settings, record.Units.Value

        let byDescent (record: Record) =
            let task = {
                Space = spaceOf settings record
                Declared = settings.Space.Bounds
                Gamma = settings.Gamma
                Units = units
                Tolerance = finishing.Tolerance
                Insists = insists
            }

            if finishing.HasJacobian then Refinement.byDescent task record next else next record

        match finishing.Formulas with
        | Some formulas when
            settings.Space.Movable.Length > 0
            && not (Lattice.isNone record.Lattice && Array.forall (Point.isStationary finishing.Tolerance) record.Rows)
            ->
            Refinement.byNewton settings formulas.Value units finishing.Tolerance record byDescent
        | _ -> byDescent record

    /// Looks at the ends that no engine has settled. It comes last, since the rows matter more.
    let private confirmed (finishing: Finishing) (record: Record) : Run =
        if finishing.HasJacobian && record.Evidence.Solved.Length = 0 && not (Lattice.isPure record.Lattice) then
            Extremes.confirm (spaceOf finishing.Settings record) finishing.Settings.Gamma record
        else
            Finished(Converged, record)

    /// Finishes the chosen rows with about `allowance` evaluations.
    let run (finishing: Finishing) (allowance: int64) (start: Record) : Run =
        let settings, space = finishing.Settings, spaceOf finishing.Settings start

        let pruned (swings: Swings) (record: Record) = {
            record with
                Rows =
                    let real = TradeOffs.real (Rows.rulerOf settings record.Rows) swings record.Rows
                    // The Newton engine has sifted its own points, by how exact each is.
                    let kept = Array.append real record.Evidence.Solved |> Array.map _.Id |> Set.ofArray
                    record.Rows |> Array.filter (fun row -> kept.Contains row.Id)
        }

        let hasShrunk (before: Point[]) (after: Point[]) =
            let sizes (rows: Point[]) =
                Array.append
                    (Extent.rangesOr (Array.zeroCreate rows[0].Values.Length) rows)
                    (Scaling.guess space settings.IsLogarithmic rows).Widths

            before <> after && Array.exists2 (fun old size -> old > Shrunk * size) (sizes before) (sizes after)

        let affordable (record: Record) =
            if not finishing.HasJacobian then 0
            elif settings.JacobianCost = 0L then Int32.MaxValue
            else int (min 1_000_000_000L ((allowance - (record.NextId - start.NextId)) / settings.JacobianCost))

        let rec from (round: int) (record: Record) =
            let unlessShrunk (next: Record -> Run) (later: Record) =
                if round < MostRounds && hasShrunk record.Rows later.Rows then
                    from (round + 1) later
                else
                    next later

            let measured (units: Units) (swings: Swings) (real: Record) =
                Measurement.run space units (affordable real) real (fun known ->
                    refine finishing false known (pruned swings >> unlessShrunk (confirmed finishing)))

            let gauged ((units: Units, swings: Swings), stricter: Conditions option) (probed: Record) =
                match stricter with
                | Some conditions when round < MostRounds ->
                    from
                        (round + 1)
                        (choose settings { Tolerances.enforce conditions probed with Conditions = probed.Conditions })
                | _ -> pruned swings (inUnits settings units probed) |> unlessShrunk (measured units swings)

            // A point of the moves can beat the Newton engine's by breaking a constraint whose values are tiny.
            let unproved =
                record.Rows |> Array.filter (fun row -> record.Evidence.Solved.Length > 0 && row.Certificate.IsNone)

            plan {
                let! units, swings = Scaling.learn space settings.IsLogarithmic record.Rows
                let! stricter = Tolerances.review space (fun x -> Units.widthsAt x units) record.Conditions unproved
                return (units, swings), stricter
            }
            |> Batch.run settings.Gamma gauged record

        if Lattice.isPure space.Lattice then Finished(Converged, start) else from 1 start

    /// Refines every row, whatever that takes.
    let certify (finishing: Finishing) (record: Record) : Run =
        refine finishing true record (confirmed finishing)
