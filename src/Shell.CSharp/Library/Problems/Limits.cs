namespace MoFunctional;

/// <summary>The sizes past which a problem is refused.</summary>
internal static class Limits
{
    public const int Variables = 1_000_000;

    public const int Workers = 4_096;

    public const int Objectives = 32;

    /// <summary>Of formulas, whose derivatives are sparse.</summary>
    public const int Constraints = 1_000_000;

    /// <summary>Of a function, whose Jacobian is dense: its constraints, and those times its variables.</summary>
    private const int DenseConstraints = 10_000, DenseDerivatives = 20_000_000;

    /// <summary>The variables, distinct constants and distinct operations of one model.</summary>
    public const int GraphNodes = 20_000_000;

    /// <summary>Brackets, calls, signs and powers inside each other, in one formula of a problem file.</summary>
    public const int Nesting = 500;

    /// <summary>For the method that visits every subset of the objectives.</summary>
    public const int IncrementalObjectives = 10;

    /// <summary>The most constraints of a function with so many variables.</summary>
    public static int DenseConstraintsFor(int variables) => Math.Min(DenseConstraints, DenseDerivatives / Math.Max(variables, 1));

    /// <summary>Whether the constraints' gradients fit in a dense Jacobian.</summary>
    public static bool FitsDensely(int variables, int constraints) => (long)variables * constraints <= DenseDerivatives;
}
