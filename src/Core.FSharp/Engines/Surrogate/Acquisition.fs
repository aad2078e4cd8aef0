namespace MoFunctional.Core

open System
open System.Collections.Generic
open MoFunctional.Core.Tuning.Acquisition

/// A candidate with what the models believe of it.
[<ReferenceEquality>]
type internal Prospect = {
    Place: float[]
    Means: float[]
    Deviations: float[]
    /// The logarithm of its chance to be feasible, which is dear to compute.
    LogChance: Lazy<float>
    /// The distance to the nearest known point.
    Remoteness: float
}

/// What the gain of a candidate is measured by.
[<ReferenceEquality>]
type internal Yardstick = {
    Emulator: Emulator
    Ruler: Ruler
    /// The reference point, as a place of the ruler.
    Reference: float[]
    Rays: Rays
    /// The deviates at which a gain is averaged, one for each objective.
    Scenarios: float[][]
    /// The points that have been proposed, but not evaluated.
    Chosen: float[] list
    /// The share of the models' deviations that counts. At 0 a gain is that of their means.
    Doubt: float
}

/// Chooses points by their expected gain of hypervolume, times their chance to be feasible. Each choice is then believed to turn
/// out as predicted (Ginsbourger, Le Riche and Carraro 2010), so that a batch spreads out.
module internal Acquisition =
    /// The middles of eight equally likely parts of the normal distribution.
    let private deviates: float[] = [| -1.65; -0.89; -0.49; -0.16; 0.16; 0.49; 0.89; 1.65 |]

    let private leads (yardstick: Yardstick) (values: float[]) : float[] =
        Kernels.addScaled yardstick.Reference -1.0 (Ruler.place yardstick.Ruler values)

    /// The yardstick for a front that is known, and one that is promised.
    let create
        (random: RandomStream)
        (isLogarithmic: bool[])
        (emulator: Emulator)
        (data: Dataset)
        (promised: Point[])
        : Yardstick =
        let objectives = emulator.Objectives.Length
        let known = if data.Front.Length > 0 then Extent.withoutStrays data.Front else [||]

        let span =
            if known.Length >= 2 * objectives then known else Extent.withoutStrays (Array.append known promised)

        let ruler = Ruler.over isLogarithmic (Extent.rangesOr (Extent.innerRanges data.Sound) span) span

        let worstOf (points: Point[]) =
            Ruler.place ruler (Extent.hull points).Upper

        let reference =
            (worstOf span, worstOf (Extent.withoutStrays promised))
            ||> Array.map2 (fun worst hoped -> worst + Beyond + Math.Clamp(hoped - worst, 0.0, MostHoped))

        let shuffled (_: int) =
            deviates |> Array.sortBy (fun _ -> random.Uniform())

        let rays =
            Rays.cast
                random
                objectives
                (Math.Clamp(RaysOfPoint * (objectives - 1) * data.Front.Length, LeastRays, MostRays))

        let empty = {
            Emulator = emulator
            Ruler = ruler
            Reference = reference
            Rays = rays
            Scenarios = Array.transpose (Array.init objectives shuffled)
            Chosen = []
            Doubt = 1.0
        }

        {
            empty with
                Rays = Rays.covering (data.Front |> Array.map (_.Values >> leads empty)) rays
        }

    /// `known` is the cloud of these points.
    let prospect (emulator: Emulator) (points: Point[]) (known: Cloud) (u: float[]) : Prospect =
        let distances = Cloud.buffer known
        Cloud.squaredDistancesInto distances u known

        let isBesideFailure =
            not (Dataset.isSound points[min (Kernels.indexOfSmallest distances) (points.Length - 1)])

        {
            Place = u
            Means = emulator.Objectives |> Array.map (fun model -> GaussianProcess.mean model u)
            Deviations = emulator.Objectives |> Array.map (fun model -> GaussianProcess.deviation model u)
            LogChance = lazy (Emulator.logChance emulator u + (if isBesideFailure then log BesideFailure else 0.0))
            Remoteness = sqrt (Kernels.smallest distances)
        }

    let private valuesAt (yardstick: Yardstick) (doubt: float) (scenario: float[]) (prospect: Prospect) : float[] =
        yardstick.Emulator.Objectives
        |> Array.mapi (fun i model ->
            Transform.invert model.Transform (prospect.Means[i] + doubt * scenario[i] * prospect.Deviations[i]))

    /// The logarithm of the expected gain, if it were feasible. A chosen point nearby takes its doubt away.
    let private logGain (yardstick: Yardstick) (prospect: Prospect) : float =
        let nearest =
            yardstick.Chosen |> List.fold (fun least u -> min least (Kernels.squaredDistance u prospect.Place)) infinity

        let doubt = yardstick.Doubt * min 1.0 (sqrt nearest / (prospect.Remoteness + 1e-300))

        (if doubt = 0.0 then yardstick.Scenarios[..0] else yardstick.Scenarios)
        |> Array.averageBy (fun scenario ->
            Rays.gain (leads yardstick (valuesAt yardstick doubt scenario prospect)) yardstick.Rays)
        |> log

    /// The yardstick once a point has been proposed.
    let believing (yardstick: Yardstick) (prospect: Prospect) : Yardstick =
        let hoped = [| leads yardstick (valuesAt yardstick 0.0 yardstick.Scenarios[0] prospect) |]

        {
            yardstick with
                Rays =
                    if prospect.LogChance.Value > log Believable then
                        Rays.covering hoped yardstick.Rays
                    else
                        yardstick.Rays
                Chosen = prospect.Place :: yardstick.Chosen
        }

    /// Up to `count` prospects that promise a gain, the best first. Gains only fall as others are chosen, so few are computed twice.
    let choose
        (isApart: float[] list -> float[] -> bool)
        (count: int)
        (start: Yardstick)
        (prospects: Prospect[])
        : Prospect[] =
        let queue, chosen = PriorityQueue<struct (Prospect * int), float>(), ResizeArray()
        let mutable yardstick = start

        for prospect in prospects do
            queue.Enqueue((prospect, -1), -logGain start prospect)

        while chosen.Count < count && queue.Count > 0 do
            match queue.Dequeue() with
            | struct (prospect, _) when not (isApart yardstick.Chosen prospect.Place) -> ()
            | struct (prospect, judgedAt) when judgedAt = chosen.Count ->
                chosen.Add prospect
                yardstick <- believing yardstick prospect
            | struct (prospect, _) ->
                let gain = logGain yardstick prospect

                if gain > -infinity then
                    queue.Enqueue((prospect, chosen.Count), -(gain + prospect.LogChance.Value))

        chosen.ToArray()
