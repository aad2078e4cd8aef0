namespace MoFunctional.Core

/// Where a matrix has entries: row r has the rising columns from `Starts[r]` up to `Starts[r + 1]`.
[<ReferenceEquality>]
type internal RowPattern = { Starts: int[]; Columns: int[] }

/// Where the derivatives of a problem's formulas are not zero. The outputs are the objectives, then the constraints.
///
/// A long sum inside a nonlinear function would fill the Hessian, so it is *lifted*: it gets a column after those of the
/// variables, and a row after those of the outputs, which says that its change is that of its terms.
[<ReferenceEquality>]
type internal Sparsity = {
    Variables: int
    Outputs: int
    Lifted: int
    Jacobian: RowPattern
    /// The lower triangle.
    Hessian: RowPattern
}

/// The variables that stand for kinks, which follow the problem's own. So do their rows, of which each bounds its owner by a piece.
[<ReferenceEquality>]
type internal Auxiliaries = { Bounds: Box; Owners: int[] }

/// The formulas of a problem, on one thread. Objectives are minimised, and constraints are at most 0 or equal to it.
type internal IDerivatives =
    /// The outputs. Entries of `at` beyond the variables are ignored.
    abstract Values: at: float[] -> float[]

    /// The entries of the Jacobian. They hold until the next call.
    abstract Jacobian: at: float[] -> float[]

    /// The gradient of the weighted sum of the outputs by the variables, where the Jacobian was last taken.
    abstract Gradient: weights: float[] -> float[]

    /// The entries of the Hessian of the sum whose gradient was last taken. They hold until the next call.
    abstract Hessian: unit -> float[]

/// What a Newton solve works with. Nothing in it outlasts the solve, so the solve is a function of its arguments.
[<ReferenceEquality>]
type internal BackEnd = {
    Derivatives: IDerivatives
    Factorization: IFactorization
    /// Appends the auxiliary variables to a point of the problem.
    Complete: System.Func<float[], float[]>
}
