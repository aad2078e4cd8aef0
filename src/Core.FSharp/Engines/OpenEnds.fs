namespace MoFunctional.Core

/// Tells a front with an open end from a problem with no efficient point, and cuts it to a stretch that people can use.
module internal OpenEnds =
    /// An objective may worsen by this many times its size at the closed ends.
    [<Literal>]
    let private Stretch = 10.0

    /// If it only creeps towards a limit, it may go this share of the way.
    [<Literal>]
    let private ShareOfWay = 0.9

    /// A difference below this share of an objective's size is no worsening, and a value below this share of its swing is 0.
    [<Literal>]
    let private Notable = 1e-6

    /// Puts ceilings on the objectives, above the `closed` ends or else above the start, and goes on below them. `opened` has
    /// each open end's objective and farthest point. If no objective worsens on the way there, the problem is unbounded.
    let cap (job: Job) (closed: Point[]) (opened: (int * Point)[]) (start: Record) (next: Record -> Run) : Run =
        let space, far = job.Settings.Space, Array.map snd opened

        // A step of at most half the way to the far point, which changes no variable by more than its size.
        let outwards (anchor: Point) =
            let way = Kernels.addScaled far[0].Variables -1.0 anchor.Variables
            let sizes = (anchor.Variables, space.Widths) ||> Array.map2 (fun x width -> max (abs x) (min width 1.0))
            Kernels.addScaled anchor.Variables (1.0 / max 2.0 (Kernels.largestMagnitude (Kernels.divide way sizes))) way

        let capped (anchors: Point[], probe: Point) (record: Record) =
            let worst, farthest = (Extent.hull anchors).Upper, (Extent.hull far).Upper
            let swings = Kernels.addScaled probe.Values -1.0 anchors[0].Values |> Array.map abs

            let sizes =
                (worst, swings)
                ||> Array.map2 (fun value swing -> if abs value > Notable * swing then abs value else swing)

            let ceilings =
                sizes
                |> Array.mapi (fun k size ->
                    let way = farthest[k] - worst[k]
                    worst[k] + min (Stretch * size) (if way > Notable * size then ShareOfWay * way else infinity))

            let ends =
                Array.foldBack
                    (fun (i, point: Point) -> Array.updateAt i (Open point.Values[i]))
                    opened
                    record.Evidence.Ends

            let evidence = {
                record.Evidence with
                    Ends = ends
                    Ceilings = ceilings
                    Solved = [||]
                    Runaway = Some far[0]
            }

            let isInView (point: Point) = Evidence.isInView point evidence

            // Short of a runaway, a point below the ceilings shows nothing: the search must go on to tell.
            let isEndless (point: Point) =
                isInView point
                && (Run.hasRunAway point.Variables point.Values || Lattice.hasRunAway space.Lattice point.Variables)

            match Array.tryFind isEndless far with
            | None when Kernels.allFinite ceilings ->
                let kept = Record.keepOnly (Array.filter isInView (Front.toArray record.Front)) record

                // A point that has now gone may have kept an anchor off the list.
                ({ kept with Evidence = evidence }, anchors)
                ||> Array.fold (fun later anchor -> Record.offer { anchor with Id = later.NextId; Link = None } later)
                |> next
            | runaway -> Run.ranAway (defaultArg runaway far[0]) record

        plan {
            let! anchors = if closed.Length > 0 then Done closed else Plan.evaluateAll [| Array.last job.Starts |]
            let! probe = Plan.evaluate (outwards anchors[0])
            return anchors, probe
        }
        |> Batch.run job.Settings.Gamma capped start

    /// The same for a search that has run away without telling its ends apart. Those that lie more than half way there, in
    /// orders of magnitude, are the open ones.
    let after (job: Job) (runaway: Point) (record: Record) (next: Record -> Run) : Run =
        let points = Array.append [| runaway |] (Front.toArray record.Front)

        let distance (point: Point) =
            Space.distance point.Variables (Array.last job.Starts) job.Settings.Space

        let isOutbound (_: int, point: Point) =
            distance point > sqrt (distance runaway)

        match
            runaway.Values |> Array.mapi (fun i _ -> i, points |> Array.minBy _.Values[i]) |> Array.partition isOutbound
        with
        | [||], _ -> Finished(Unbounded, record)
        | opened, closed -> cap job (Array.map snd closed) opened record next
