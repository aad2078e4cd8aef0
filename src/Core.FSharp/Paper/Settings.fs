namespace MoFunctional.Core

open System

/// The parameters of the paper's methods.
[<ReferenceEquality>]
type internal Settings = {
    Bounds: Box
    /// Δ for an iteration, counted from 1.
    FirstStep: Func<int64, float>
    Delta: float
    Gamma: float
    /// The parts of Algorithm 3.
    Variant: Variant
    /// Whether the parts are a user's. Then each point keeps its ancestors alive, and each step is put to the paper's test.
    IsCustom: bool
    /// A point is stationary for a subset when `θ ≥ -Tolerance`.
    Tolerance: float
    IterationLimit: int64
    Solver: IDualSolver
}
