namespace MoFunctional.Core

open System

/// Where a population lives.
[<ReferenceEquality>]
type internal Habitat = {
    /// No child leaves it.
    Limits: Box
    /// A finite part of the limits. It holds the random points, and sets the size of a mutation.
    Region: Box
    Lattice: Lattice
}

/// Tournaments, simulated binary crossover and polynomial mutation, with the defaults of pagmo's `nsga2`.
/// Discrete variables are rounded after crossing, and mutate to a value beside theirs or to any.
module internal Breeding =

    [<Literal>]
    let private CrossoverChance = 0.95

    /// η_c + 1
    [<Literal>]
    let private CrossoverPower = 11

    /// For each variable.
    [<Literal>]
    let private MutationChance = 0.01

    /// η_m + 1
    [<Literal>]
    let private MutationPower = 51

    /// A child's distance from its parents' midpoint, in half gaps between them, at the quantile `u`.
    /// The distribution is cut off at the bound, which lies `room` half gaps away.
    let spread (room: float) (u: float) : float =
        let mass = u * (2.0 - pown (1.0 / room) CrossoverPower)
        Math.Pow((if mass <= 1.0 then mass else 1.0 / (2.0 - mass)), 1.0 / float CrossoverPower)

    /// The length of a mutation at the quantile `1 - u`, in widths of the region. The bound lies `room` widths away.
    let shift (room: float) (u: float) : float =
        1.0 - Math.Pow(u + (1.0 - u) * pown (1.0 - min room 1.0) MutationPower, 1.0 / float MutationPower)

    /// Each variable is crossed with a chance of one half, and then goes to either child.
    let private crossInPlace (random: RandomStream) (limits: Box) (a: float[]) (b: float[]) : unit =
        for j in 0 .. a.Length - 1 do
            let coin = random.Uniform()
            let half = 0.5 * abs (a[j] - b[j])

            if coin < 0.5 && half > 0.0 then
                let lower, upper, middle, u = limits.Lower[j], limits.Upper[j], 0.5 * (a[j] + b[j]), random.Uniform()
                let low = Math.Clamp(middle - half * spread (Math.Max(1.0, (middle - lower) / half)) u, lower, upper)
                let high = Math.Clamp(middle + half * spread (Math.Max(1.0, (upper - middle) / half)) u, lower, upper)
                a[j] <- if coin < 0.25 then low else high
                b[j] <- if coin < 0.25 then high else low

    let private mutateInPlace (random: RandomStream) (habitat: Habitat) (x: float[]) : unit =
        for j in 0 .. x.Length - 1 do
            if random.Uniform() < MutationChance && habitat.Region.Upper[j] > habitat.Region.Lower[j] then
                let lower, upper = habitat.Limits.Lower[j], habitat.Limits.Upper[j]
                let width = habitat.Region.Upper[j] - habitat.Region.Lower[j]

                let move =
                    if random.Uniform() < 0.5 then
                        -shift ((x[j] - lower) / width) (random.Uniform())
                    else
                        shift ((upper - x[j]) / width) (random.Uniform())

                x[j] <- Math.Clamp(x[j] + move * width, lower, upper)

    /// One discrete variable changes on average, but no more than this share of them.
    [<Literal>]
    let private MostDiscreteChance = 0.25

    let private onLattice (random: RandomStream) (habitat: Habitat) (child: float[]) : float[] =
        let lattice, x = habitat.Lattice, Lattice.nearest habitat.Lattice child

        for j in lattice.Discrete do
            if random.Uniform() < min MostDiscreteChance (1.0 / float x.Length) then
                x[j] <-
                    match Lattice.beside lattice j x[j] with
                    | others when others.Length > 0 && random.Uniform() < 0.5 -> others[random.Below others.Length]
                    | _ -> Lattice.drawValue random habitat.Region lattice j

        x

    let private shuffled (random: RandomStream) (population: Ranked[]) : Ranked[] =
        Array.randomShuffleBy random.Uniform population

    /// As many children as parents. Each parent enters two tournaments.
    let children (random: RandomStream) (habitat: Habitat) (population: Ranked[]) : float[][] =
        let entrants = Array.append (shuffled random population) (shuffled random population)

        let young =
            Array.init population.Length (fun k ->
                Kernels.copy (Survival.winner entrants[2 * k] entrants[2 * k + 1]).Point.Variables)

        for k in 0..2 .. young.Length - 2 do
            if random.Uniform() < CrossoverChance then
                crossInPlace random habitat.Limits young[k] young[k + 1]

        Array.iter (mutateInPlace random habitat) young
        Array.map (onLattice random habitat) young
