using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// What a problem's formulas prove within some bounds, up to the rounding of their coefficients. False means only that no proof was
/// found. A fixed variable counts as a constant. Each answer is worked out when it is first asked for.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="fused">Its outputs, with those negated that are maximised or must be at least 0.</param>
/// <param name="bounds">The bounds that the run honours.</param>
internal sealed class Structure(Problem problem, FusedTape fused, Box bounds)
{
    private readonly FoldedTape tape = new(fused, bounds.Lower, bounds.Upper);
    private bool? isConvex, isContradictory;

    /// <summary>Whether every objective and constraint is affine.</summary>
    public bool IsLinear => HasDegree(1);

    /// <summary>Whether the objectives are at most quadratic, and the constraints affine.</summary>
    public bool IsQuadratic => HasDegree(2);

    /// <summary>Whether every objective and the feasible set are convex, with any discrete variables taken as continuous.</summary>
    public bool IsConvex => isConvex ??= ProvesConvex();

    /// <summary>Whether no point meets the constraints, even if each may be broken by 1e-6 of its own terms.</summary>
    public bool IsContradictory => isContradictory ??= Contradiction.IsProved(problem, tape, bounds);

    /// <summary>
    /// Whether there is a direction near this one along which every feasible point stays feasible, no objective worsens, and one
    /// improves without limit. Then no point is efficient. Entries past the problem's variables are ignored.
    /// </summary>
    public bool ProvesUnbounded(double[] direction) => new Recession(problem, tape, bounds).IsProvedBy(direction);

    private bool HasDegree(int ofObjectives) =>
        Enumerable.Range(0, problem.Outputs).All(row => DegreeOf(row) <= (row < problem.Objectives.Count ? ofObjectives : 1));

    private int DegreeOf(int row) => tape.Degrees[tape.FirstOutput + row];

    private bool ProvesConvex()
    {
        var (convexity, objectives) = (new Convexity(tape, bounds.Lower, bounds.Upper), problem.Objectives.Count);
        return Enumerable.Range(0, problem.Outputs).All(row =>
            row >= objectives && problem.Constraints[row - objectives].Relation == Relation.Equal
                ? convexity.IsAffine(row)
                : convexity.IsConvex(row));
    }
}
