namespace MoFunctional.Core

open System

/// Where runs begin.
module internal Starts =

    /// A variable's start when it has none of its own: the centre of its bounds; with a bound missing,
    /// 0 if that is strictly inside, or else 1 inside the only bound.
    let between (lower: float) (upper: float) : float =
        if Double.IsFinite lower && Double.IsFinite upper then
            Math.Clamp(0.5 * lower + 0.5 * upper, lower, upper)
        elif lower >= 0.0 then
            lower + 1.0
        elif upper <= 0.0 then
            upper - 1.0
        else
            0.0

    /// A bound this far out, on a linear variable that may also be near 0, is a token for infinity.
    [<Literal>]
    let private Token = 1e15

    let withoutTokens (bounds: Box) (isLogarithmic: bool[]) : Box =
        let meant (j: int) (bound: float) =
            let isToken =
                abs bound >= Token
                && not isLogarithmic[j]
                && bounds.Lower[j] < Token / 1e6
                && bounds.Upper[j] > -Token / 1e6

            if isToken then bound * infinity else bound

        { Lower = Array.mapi meant bounds.Lower; Upper = Array.mapi meant bounds.Upper }

    /// The number whose logarithm lies a share of the way between those of two others.
    let geometric (lower: float) (share: float) (upper: float) : float =
        Math.Clamp(exp ((1.0 - share) * log lower + share * log upper), lower, upper)

    /// The finite box that random points come from: a variable that lacks a bound spreads around
    /// its start by the size of that start, or by 1 if that is more.
    let region (start: float[]) (bounds: Box) : Box =
        let edge (side: float) (j: int) =
            let lower, upper = bounds.Lower[j], bounds.Upper[j]

            if Double.IsFinite lower && Double.IsFinite upper then
                if side < 0.0 then lower else upper
            else
                Math.Clamp(start[j] + side * max 1.0 (abs start[j]), lower, upper)

        {
            Lower = Array.init start.Length (edge -1.0)
            Upper = Array.init start.Length (edge 1.0)
        }

    let uniform (random: RandomStream) (region: Box) : float[] =
        Array.init region.Lower.Length (fun j ->
            let share = random.Uniform()
            Math.Clamp((1.0 - share) * region.Lower[j] + share * region.Upper[j], region.Lower[j], region.Upper[j]))
