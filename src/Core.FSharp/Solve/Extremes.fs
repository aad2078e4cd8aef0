namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Extremes

/// Gathers evidence for the ends of a front that Newton's method has not traced.
module internal Extremes =
    /// An end is reached if a descent on its objective alone, in that objective's own size, arrives where it began.
    let confirm (given: Space) (gamma: float) (start: Record) : Run =
        let units = start.Units.Value

        let descent (i: int) =
            let best = start.Rows |> Array.minBy _.Values[i]
            let scales = Units.scalesAt best units
            let own = System.Math.Clamp(abs best.Values[i], LeastSize * scales[i], scales[i])

            let local = {
                Goal = Chebyshev.least i TieBreak best.Values (Array.updateAt i own scales)
                Pinned = Subspace.none
                Tolerance = TieBreak * Moved
                MostSteps = MostSteps
            }

            Corrector.correct (Space.withWidths (Units.widthsAt best.Variables units) given) local None best
            |> Plan.map (fun ended ->
                let change = Kernels.divide (Kernels.addScaled ended.Point.Values -1.0 best.Values) scales
                if ended.Arrived && Kernels.largestMagnitude change < Moved then Reached best.Values else Unknown)

        // One after the other, so that a budget which ends it leaves the earlier ones.
        let rec from (i: int) (record: Record) =
            let noted (found: End) (later: Record) =
                from (i + 1) {
                    later with
                        Evidence = { later.Evidence with Ends = Array.updateAt i found later.Evidence.Ends }
                }

            if i = record.Evidence.Ends.Length then Finished(Converged, record)
            elif not record.Evidence.Ends[i].IsUnknown then from (i + 1) record
            else Batch.run gamma noted record (descent i)

        // A descent on one objective that runs away leaves its end unknown, and the rows as they are.
        from 0 start |> Run.bind (fun _ record -> Finished(Converged, record))
