namespace MoFunctional.Core

/// What is known of the end of the front where one objective is least.
[<Struct>]
type internal End =
    | Unknown
    /// A search for that objective alone, in its own scale, found nothing better than these values.
    | Reached of values: float[]
    /// It improves without end while another worsens, and was followed to this value.
    | Open of farthest: float

/// What the engines have established beside their points. The verdict rests on it.
[<ReferenceEquality>]
type internal Evidence = {
    /// The Newton engine's optimal points, once it has traced the front. They are returned rather than others that lie among them.
    Solved: Point[]
    /// Whether the search has covered the front, and found that going on does not pay.
    IsCovered: bool
    Ends: End[]
    /// Where an end is open, the most that each objective may be at a listed point. Otherwise empty.
    Ceilings: float[]
    /// Where the search last ran away.
    Runaway: Point option
    /// The stationarities that are unknown because their QP was not solved.
    UnsolvedPrograms: int
}

module internal Evidence =
    let none (objectives: int) : Evidence = {
        Solved = [||]
        IsCovered = false
        Ends = Array.create objectives Unknown
        Ceilings = [||]
        Runaway = None
        UnsolvedPrograms = 0
    }

    let isInView (point: Point) (evidence: Evidence) : bool =
        evidence.Ceilings.Length = 0 || Array.forall2 (<=) (Point.actual point).Values evidence.Ceilings
