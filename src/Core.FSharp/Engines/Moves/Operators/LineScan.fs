namespace MoFunctional.Core

open System
open MoFunctional.Core.Tuning.LineScan

/// A value of one variable, and the merit there.
[<Struct>]
type internal Probe = { At: float; Merit: float }

/// Looks for the global minimum of a function of one variable. It follows Brent-STEP (Baudiš and Pošík 2015):
/// take a parabola's step where that promises a new best, else halve the interval where one is easiest to imagine.
module internal LineScan =

    /// The vertex of the parabola through three probes, of which the middle one is lowest.
    let private vertex (left: Probe) (middle: Probe) (right: Probe) : Probe =
        let before = (middle.Merit - left.Merit) / (middle.At - left.At)
        let curvature = ((right.Merit - middle.Merit) / (right.At - middle.At) - before) / (right.At - left.At)
        let at = 0.5 * (left.At + middle.At - before / curvature)

        {
            At = at
            Merit = middle.Merit - curvature * (at - middle.At) * (at - middle.At)
        }

    /// The tip of the V through the same three probes, which is what a kink would look like.
    let private tip (left: Probe) (middle: Probe) (right: Probe) : Probe =
        let down, up =
            (left.Merit - middle.Merit) / (middle.At - left.At), (right.Merit - middle.Merit) / (right.At - middle.At)

        let steep = max down up

        let shift =
            0.5 * (down - up) / steep * (if down > up then right.At - middle.At else middle.At - left.At)

        { At = middle.At + shift; Merit = middle.Merit - steep * abs shift }

    /// How many probes are lower than their neighbours. The probes are in order.
    let dips (probes: Probe[]) : int =
        let mutable count = 0

        for k in 0 .. probes.Length - 1 do
            if
                (k = 0 || probes[k].Merit < probes[k - 1].Merit)
                && (k = probes.Length - 1 || probes[k].Merit <= probes[k + 1].Merit)
            then
                count <- count + 1

        count

    /// Where to probe next. Halving aims `margin` below the best; a step in a dip needs only to promise much for that dip.
    let next (best: float) (margin: float) (probes: Probe[]) : float =
        let level = best - margin
        let mutable promising = { At = nan; Merit = best - MarginShare * margin }
        let mutable easiest = { At = nan; Merit = infinity }

        for k in 1 .. probes.Length - 1 do
            let left, middle = probes[k - 1], probes[k]

            let difficulty =
                (Math.Sqrt(left.Merit - level) + Math.Sqrt(middle.Merit - level)) / (middle.At - left.At)

            if difficulty < easiest.Merit then
                easiest <- { At = 0.5 * (left.At + middle.At); Merit = difficulty }

            if k + 1 < probes.Length && middle.Merit < left.Merit && middle.Merit < probes[k + 1].Merit then
                let lowest =
                    if probes.Length % 2 = 0 then tip left middle probes[k + 1] else vertex left middle probes[k + 1]

                let catchesUp = middle.Merit > best && lowest.Merit < 0.5 * (middle.Merit + best)

                if lowest.Merit < promising.Merit || (catchesUp && Double.IsNaN promising.At) then
                    promising <- lowest

        if Double.IsNaN promising.At then easiest.At else promising.At

    let private inserted (probe: Probe) (probes: Probe[]) : Probe[] =
        let longer = Array.zeroCreate (probes.Length + 1)
        let mutable k = probes.Length

        while k > 0 && probes[k - 1].At > probe.At do
            longer[k] <- probes[k - 1]
            k <- k - 1

        longer[k] <- probe
        probes.AsSpan(0, k).CopyTo(longer.AsSpan())
        longer

    let lowest (probes: Probe[]) : Probe =
        let mutable best = probes[0]

        for probe in probes do
            if probe.Merit < best.Merit then
                best <- probe

        best

    /// The probes, in order, after a grid and up to `rounds` more. A function that shows one dip is left to the corrector.
    let minimise (rounds: int) (probe: float[] -> Plan<Probe[]>) (grid: float[]) (current: Probe) : Plan<Probe[]> =
        let including (probes: Probe[]) (found: Probe) =
            if Double.IsFinite found.Merit && not (probes |> Array.exists (fun known -> known.At = found.At)) then
                inserted found probes
            else
                probes

        let rec refine (left: int) (margin: float) (at: float) (probes: Probe[]) =
            if left = 0 || Double.IsNaN at then
                Done probes
            else
                probe [| at |]
                |> Plan.bind (fun found ->
                    let longer = including probes found[0]
                    let left = if longer.Length > probes.Length then left - 1 else 0
                    refine left margin (next (lowest longer).Merit margin longer) longer)

        probe grid
        |> Plan.bind (fun found ->
            let probes = Array.fold including [| current |] found
            let best = lowest probes

            if dips probes <= 1 then
                Done probes
            else
                let margin = MarginShare * ((probes |> Array.averageBy _.Merit) - best.Merit)
                refine rounds margin (next best.Merit margin probes) probes)
