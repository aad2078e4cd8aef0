namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Sweep

/// Searches along single variables over their whole ranges, which finds what no gradient points to.
module internal Sweep =

    let someVariables (random: RandomStream) (space: Space) : int[] =
        if space.Movable.Length <= MostVariables then
            space.Movable
        else
            Array.init MostVariables (fun _ -> space.Movable[random.Below space.Movable.Length]) |> Array.distinct

    /// The merit with one variable at each of these values.
    let probe (space: Space) (goal: Chebyshev) (point: Point) (j: int) (values: float[]) : Plan<Probe[]> =
        let read (reply: Reply) = { At = reply.Point.Variables[j]; Merit = Point.merit goal reply.Point }

        Wants(
            values |> Array.map (fun value -> Trial(Space.withVariable j value point.Variables space, None)),
            Array.map read >> Done
        )

    /// The point with all the improvements that were found for single variables, or with the best one if that is better.
    let improved
        (space: Space)
        (goal: Chebyshev)
        (point: Point)
        (variables: int[])
        (found: Probe[])
        : Plan<Point option> =
        let level = Point.merit goal point - Lower

        match Array.zip variables found |> Array.filter (fun (_, probe) -> probe.Merit < level) with
        | [||] -> Done None
        | changes ->
            let combined = Kernels.copy point.Variables
            changes |> Array.iter (fun (j, probe) -> combined[j] <- probe.At)
            let j, best = changes |> Array.minBy (snd >> _.Merit)

            Plan.evaluateAll [| combined; Space.withVariable j best.At point.Variables space |]
            |> Plan.map (Array.minBy (fun rival -> Point.merit goal rival) >> Some)

    /// The probes of each variable, in order.
    let lines
        (space: Space)
        (goal: Chebyshev)
        (random: RandomStream)
        (point: Point)
        (variables: int[])
        : Plan<Probe[][]> =
        let merit = Point.merit goal point

        let line (j: int) =
            let lower, upper =
                min space.Region.Lower[j] point.Variables[j], max space.Region.Upper[j] point.Variables[j]

            let grid =
                Array.init Grid (fun k -> lower + (upper - lower) * (float k + random.Uniform()) / float Grid)

            LineScan.minimise FurtherProbes (probe space goal point j) grid { At = point.Variables[j]; Merit = merit }

        Plan.together (Array.map line variables)

    /// A point of lower merit, if a sweep finds one.
    let lower (space: Space) (goal: Chebyshev) (random: RandomStream) (point: Point) : Plan<Point option> =
        let variables = someVariables random space

        lines space goal random point variables
        |> Plan.bind (Array.map LineScan.lowest >> improved space goal point variables)
