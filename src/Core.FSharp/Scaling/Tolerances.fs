namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Tolerances

/// Makes a constraint bind whose values near the front are all so tiny that its tolerance would swallow them.
module internal Tolerances =
    /// Allows less of a constraint that varies by less than 1 over a sample.
    let ofSample (points: Point[]) (conditions: Conditions) : Conditions =
        let tighten (k: int) (allowed: float) =
            let column = points |> Array.map (fun point -> point.Constraints[k])
            let range = Kernels.largest column - Kernels.smallest column
            // Rounding alone gives few distinct values.
            let isReal = range > 1e-14 || 4 * (Array.distinct column).Length > 3 * max 8 column.Length
            if isReal && range < 1.0 then allowed * range else allowed

        { conditions with Allowed = Array.mapi tighten conditions.Allowed }

    /// Allows less of each constraint that one of these points breaks by more than a short step can mend. Nothing if there is none.
    let review
        (space: Space)
        (widthsAt: float[] -> float[])
        (conditions: Conditions)
        (points: Point[])
        : Plan<Conditions option> =
        let random = RandomStream(0L, 1L)

        let allowedAt (point: Point) =
            let reach = Kernels.scale Tuning.Probes.Short (widthsAt point.Variables)

            Plan.evaluateAll (Array.init ProbesOfEach (fun _ -> Probes.scattered random space reach point))
            |> Plan.map (fun probes ->
                point.Constraints
                |> Array.mapi (fun k value ->
                    let change =
                        probes |> Array.fold (fun most probe -> max most (abs (probe.Constraints[k] - value))) 0.0

                    if change > 0.0 && value > change then Share * change / Tuning.Probes.Short else infinity))

        // Each constraint's worst breach counts, since their units differ.
        Array.init (if points.Length = 0 then 0 else conditions.Allowed.Length) (fun k ->
            points |> Array.maxBy (fun point -> point.Constraints[k]), k)
        |> Array.filter (fun (point, k) -> point.Constraints[k] > 0.0)
        |> Array.sortBy (fun (point, k) -> -point.Constraints[k])
        |> Array.map fst
        |> Array.distinct
        |> Array.truncate Suspects
        |> Array.map allowedAt
        |> Plan.together
        |> Plan.map (fun limits ->
            let allowed = Array.fold (Array.map2 min) conditions.Allowed limits
            if allowed = conditions.Allowed then None else Some { conditions with Allowed = allowed })

    /// The record under these conditions. A point that leaves the list is returned only if nothing better is found.
    let enforce (conditions: Conditions) (record: Record) : Record =
        let kept, loose =
            Front.toArray record.Front |> Array.partition (fun point -> Conditions.admit point conditions)

        let strict = Record.keepOnly kept (Record.subjectTo conditions record)
        { strict with Closest = Array.tryHead loose |> Option.orElse record.Closest }
