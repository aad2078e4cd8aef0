namespace MoFunctional.Core

open MoFunctional.Core.Tuning.DomainSearch

/// Looks for a first point with finite values, where most of the box has none.
module internal DomainSearch =
    /// A random point, drawn towards where formulas tend to be defined: a corner, the origin or the start.
    let nearLandmark (random: RandomStream) (space: Space) (start: float[]) : float[] =
        let region = space.Region

        let landmark =
            match random.Below 5 with
            | 0 -> region.Lower
            | 1 -> region.Upper
            | 2 ->
                Array.map2
                    (fun lower upper -> if random.Uniform() < 0.5 then lower else upper)
                    region.Lower
                    region.Upper
            | 3 -> Box.clamp (Array.zeroCreate start.Length) space.Bounds
            | _ -> start

        // Where a bound is missing, the region itself may be the wrong place.
        let beyond =
            if Kernels.allFinite space.Bounds.Lower && Kernels.allFinite space.Bounds.Upper then
                1.0
            else
                10.0 ** Decades

        let share = if random.Below 2 = 0 then random.Magnitude Decades else beyond ** random.Uniform()
        Space.inside space (Kernels.between landmark share (Space.draw random space))

    /// Descends into the constraints, whatever the objectives do, from the best of some points at which those are finite.
    let byConstraints (space: Space) (sample: Point[]) : Plan<Point[]> =
        match
            sample |> Array.filter (fun point -> point.Constraints.Length > 0 && Kernels.allFinite point.Constraints)
        with
        | [||] -> Done [||]
        | known ->
            let spreads = Extent.ofConstraints known

            let excesses (point: Point) =
                Kernels.divide point.Constraints spreads |> Array.map (fun share -> max 0.0 (share + Depth))

            let asMerit (point: Point) = { point with Values = [| Kernels.dot (excesses point) (excesses point) |] }

            let ask (query: Query) =
                match query with
                | Trial(at, _) -> Trial(at, None)
                | Slopes point -> Slopes { point with Values = known[0].Values }

            let answer (query: Query) (reply: Reply) =
                match query with
                | Trial(_, claim) ->
                    let point = asMerit reply.Point

                    {
                        reply with
                            Point = { point with Link = Option.bind (Batch.judge 0.0 0L [| 0 |] point) claim }
                    }
                | Slopes point ->
                    let _, normals = Conditions.gradients reply.Point reply.Jacobian space.Conditions

                    {
                        Point = point
                        Jacobian =
                            Kernels.weightedSum (Kernels.scale 2.0 (Kernels.divide (excesses point) spreads)) normals
                    }

            let local = Corrector.freely (Chebyshev.sum [| 0.0 |] [| 1.0 |]) 1e-12 MostSteps

            known
            |> Array.map asMerit
            |> Array.minBy (fun point -> point.Values[0])
            |> Corrector.correct (Space.relaxed space) local None
            |> Plan.through ask answer
            |> Plan.bind (fun deepest -> Plan.evaluateAll [| deepest.Point.Variables |])
