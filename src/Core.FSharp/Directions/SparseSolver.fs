namespace MoFunctional.Core

open System

/// Where a symmetric matrix has entries. A pair stands for itself and its mirror image, and repeated pairs add up.
[<ReferenceEquality>]
type internal SymmetricPattern = { Size: int; Rows: int[]; Columns: int[] }

/// How many eigenvalues are negative, and how many are zero but for rounding.
[<Struct>]
type internal Inertia = { Negative: int; Zero: int }

/// Room for the LDLᵀ factors of one matrix at a time, on one thread. No answer depends on an earlier matrix.
type internal IFactorization =
    /// Factors the matrix that has one value for each pair of the pattern. A value that is not finite gives a zero eigenvalue.
    abstract Factor: values: float[] -> Inertia

    /// The solution for the last matrix, in a new array. It is refined where its residual asks for that.
    abstract Solve: right: float[] -> float[]

/// What all matrices of one pattern share. Any number of threads may use it.
type internal IOrdering =
    /// About how many multiplications a factorisation takes.
    abstract Work: float

    /// `poll` is called at least every few milliseconds, and may throw to end the work.
    abstract Begin: poll: Action -> IFactorization

/// The one way in for a solver of sparse symmetric indefinite systems.
type internal ISparseSolver =
    abstract Analyze: pattern: SymmetricPattern * poll: Action -> IOrdering
