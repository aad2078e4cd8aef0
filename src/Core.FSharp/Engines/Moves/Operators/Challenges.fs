namespace MoFunctional.Core

open MoFunctional.Core.Tuning.Challenges

/// Moves that look for a lower valley at the position of one of its anchors.
module internal Challenges =

    let private someVariables (random: RandomStream) (knowledge: Knowledge) : int[] =
        Array.except (Subspace.axes (Knowledge.position knowledge)) (Sweep.someVariables random knowledge.Space)

    let anyHolder (random: RandomStream) (knowledge: Knowledge) : Point option =
        let anchors = knowledge.Valley.Atlas.Anchors
        if anchors.Length = 0 then None else Some anchors[random.Below anchors.Length].Point

    let private canChallenge (running: int) (knowledge: Knowledge) : bool =
        running = 0 && Subspace.dimensions (Knowledge.position knowledge) > 0

    /// Founds the valley on the end of a descent, unless the position subspace has changed meanwhile.
    let private founding
        (knowledge: Knowledge)
        (hop: float option)
        (corrected: Corrected)
        (later: Knowledge)
        : Knowledge =
        if corrected.Steps > 0 && Positions.areAlike (Knowledge.position knowledge) (Knowledge.position later) then
            Contest.found corrected hop later
        else
            later

    /// Whether drawing half of the variables anew turns the gradient in the other half.
    let private showsCoupling (knowledge: Knowledge) (other: float[]) (point: Point) : Plan<bool> =
        let space, local = knowledge.Space, Knowledge.localDown point.Values knowledge
        let free = Array.except (Subspace.axes local.Pinned) space.Movable
        let kept, moved = free |> Array.indexed |> Array.partition (fun (k, _) -> k % 2 = 0)
        let changed = Kernels.copy point.Variables
        moved |> Array.iter (fun (_, j) -> changed[j] <- other[j])

        let slopesAt (point: Point) =
            Plan.differentiate point
            |> Plan.map (fun jacobian ->
                let rows, _ = Corrector.linearise space local point jacobian
                kept |> Array.map (fun (_, j) -> rows[0].[j]))

        plan {
            let! neighbour = Plan.evaluate changed

            if Kernels.allFinite point.Values && Kernels.allFinite neighbour.Values then
                let! slopes = Plan.together [| slopesAt point; slopesAt neighbour |]
                let a, b = slopes[0], slopes[1]
                return Kernels.dot a b < Parallel * sqrt (Kernels.dot a a * Kernels.dot b b)
            else
                return false
        }

    let private coupled (isCoupled: bool) (knowledge: Knowledge) : Knowledge = {
        knowledge with
            Valley = { knowledge.Valley with IsCoupled = isCoupled || knowledge.Valley.IsCoupled }
    }

    let private firstValley (knowledge: Knowledge) (other: float[]) (start: Point) : Task =
        let isKnown =
            knowledge.Valley.IsCoupled
            || knowledge.Space.Movable.Length - Subspace.dimensions (Knowledge.position knowledge) < 2

        plan {
            let! isCoupled = if isKnown then Done knowledge.Valley.IsCoupled else showsCoupling knowledge other start
            let! settled = Contest.settle (coupled isCoupled knowledge) start
            return coupled isCoupled >> founding knowledge None settled
        }

    /// Draws a point anew but for its position. This also founds the first valley.
    let redraw (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        let valley = knowledge.Valley

        // Among many coupled valleys luck will not do, and in a single one there is nothing to find.
        let isFutile =
            valley.IsCoupled
            && valley.Atlas.Anchors.Length > 0
            && (Ruggedness.isLow valley.Ruggedness || Ruggedness.isHigh valley.Ruggedness)

        if isFutile || not (canChallenge running knowledge) then
            ValueNone
        else
            let space, position, holder = knowledge.Space, Knowledge.position knowledge, anyHolder random knowledge
            let start = Starts.uniform random space.Region

            let placed =
                match holder with
                | Some point -> point.Variables
                // The ends of a range are often special, so the first anchor keeps away from them.
                | None -> Kernels.between start 0.5 (Kernels.between space.Region.Lower 0.5 space.Region.Upper)

            Subspace.placeInPlace space position (Subspace.coordinates space position placed) start

            // A rival that ends far behind shows that luck will not do.
            let onLoss (deficit: float) (valley: Valley) = {
                valley with
                    RedrawDoubt = valley.RedrawDoubt * (if deficit > FarBehind then DoubtAfterRout else DoubtAfterLoss)
            }

            let next =
                match holder with
                | Some point -> Contest.hold knowledge (someVariables random knowledge) onLoss point
                | None -> firstValley knowledge (Starts.uniform random space.Region)

            ValueSome(struct (knowledge, Plan.evaluate (Space.inside space start) |> Plan.bind next))

    /// Follows a scan in which no variable had a second dip. A lower value then shows that the variables cannot settle
    /// one by one, so the corrector takes over.
    let private afterSmoothScan (knowledge: Knowledge) (holder: Point) (found: Probe[]) : Task =
        let reassured (isCoupled: bool) (later: Knowledge) = {
            later with
                Valley = {
                    later.Valley with
                        ScanDoubt = 0.0
                        RedrawDoubt = if isCoupled then 0.0 else DoubtIfSmooth * later.Valley.RedrawDoubt
                        IsCoupled = isCoupled
                        Ruggedness = Ruggedness.ofLines false
                }
        }

        if found |> Array.forall (fun probe -> probe.Merit > -Lower) then
            Done(reassured false)
        else
            Corrector.correct knowledge.Space (Knowledge.localDown holder.Values (reassured true knowledge)) None holder
            |> Plan.map (fun corrected -> founding knowledge (Some NoHop) corrected >> reassured true)

    /// Searches the whole range of each variable by itself, then tries all the improvements together.
    let scan (random: RandomStream) (running: int) (knowledge: Knowledge) : Started =
        match
            (if canChallenge running knowledge && not knowledge.Valley.IsCoupled then
                 anyHolder random knowledge
             else
                 None)
        with
        | None -> ValueNone
        | Some holder ->
            let goal, variables = Chebyshev.sum holder.Values knowledge.Spread, someVariables random knowledge
            let onLoss (_: float) (valley: Valley) = { valley with ScanDoubt = DoubtAfterScan * valley.ScanDoubt }

            let task =
                plan {
                    let! probes = Sweep.lines knowledge.Space goal random holder variables
                    let found = Array.map LineScan.lowest probes

                    if probes |> Array.forall (fun line -> LineScan.dips line <= 1) then
                        return! afterSmoothScan knowledge holder found
                    else
                        match! Sweep.improved knowledge.Space goal holder variables found with
                        | Some rival -> return! Contest.hold knowledge variables onLoss holder rival
                        | None -> return fun later -> { later with Valley = onLoss 0.0 later.Valley }
                }

            ValueSome(struct (knowledge, task))
