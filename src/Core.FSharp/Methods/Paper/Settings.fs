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
    /// Algorithm 5 rather than Algorithm 4.
    Extrapolate: bool
    /// A point is stationary for a subset when `θ ≥ -Tolerance`.
    Tolerance: float
    IterationLimit: int64
    Solver: IQuadraticSolver
}
