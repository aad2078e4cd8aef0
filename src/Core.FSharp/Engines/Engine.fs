namespace MoFunctional.Core

[<ReferenceEquality>]
type internal AutoSettings = {
    Space: Space
    /// The names of the moves that may act; all of them if there is no list.
    Moves: string[] option
    Gamma: float
    Seed: int64
    JacobianCost: int64
    /// Whether its Jacobians are answered by finite differences.
    UsesDifferences: bool
    /// How many points the run will return. The list holds a few times as many.
    Points: int
    /// For each objective, whether those points are to be even in its logarithm.
    IsLogarithmic: bool[]
    IterationLimit: int64
    /// Whether it goes on after the search has stopped paying, until the budget ends it.
    SpendsBudget: bool
    /// For a costly problem, how many points the models propose at once; for any other, 0.
    Batch: int
}
