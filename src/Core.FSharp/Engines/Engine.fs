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

/// A problem's formulas, as the Newton engine needs to know them.
[<ReferenceEquality>]
type internal Formulas = {
    Sparsity: Sparsity
    Auxiliaries: Auxiliaries
    /// Whether every objective and the feasible set are proved convex.
    IsConvex: bool
    /// About how many multiplications one Newton step takes.
    StepWork: float
}

/// What is proved or declared of a problem, after presolve. The route depends on nothing else.
type internal Traits = {
    HasFormulas: bool
    IsLinear: bool
    IsQuadratic: bool
    IsConvex: bool
    IsCostly: bool
    /// Whether the user has limited the evaluations, and whether all of them are to be spent.
    HasBudget: bool
    SpendsBudget: bool
    Objectives: int
    /// The variables that are not fixed, and those of them that are discrete.
    Variables: int
    Discrete: int
    /// How many points are allowed. With a continuous variable, infinitely many.
    Combinations: float
    Inequalities: int
    Equalities: int
    /// The operations of one evaluation of the formulas.
    Operations: int
}

/// What every engine is given.
[<ReferenceEquality>]
type internal Job = {
    Settings: AutoSettings
    Formulas: Lazy<Formulas> option
    /// The user's own start is the last.
    Starts: float[][]
}

/// A way to search for a front.
[<ReferenceEquality>]
type internal Engine = {
    Name: string
    /// Why it cannot serve a problem, if it cannot.
    Refuses: Traits -> string option
    /// Given a share of work in the engine's own measure and the record so far, it ends or pauses with more points and evidence.
    /// With an infinite share it goes on for as long as that pays.
    Search: Job -> float -> Record -> Run
}
