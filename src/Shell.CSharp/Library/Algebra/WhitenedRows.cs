using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// A program's gradients, then a unit vector for each variable's bounds, in the coordinates where its metric is the identity.
/// Each is transformed when it is first needed, so a constraint that never binds costs only its product with the step.
/// </summary>
/// <remarks>
/// A row has one more entry, which is the same for all objectives and 0 for the rest. Since the objectives' weights sum to 1
/// it changes no answer, but rows are then independent exactly when their multipliers are unique (Wolfe 1976).
/// </remarks>
internal sealed class WhitenedRows
{
    private readonly double[][] gradients;
    private readonly ICoordinates coordinates;
    private readonly double[]?[] known;

    public WhitenedRows(Program program, ICoordinates coordinates)
    {
        (gradients, this.coordinates) = (program.Gradients, coordinates);
        known = new double[gradients.Length + gradients[0].Length][];
        Lengths = Array.ConvertAll(gradients, gradient => Math.Sqrt(Kernels.dot(gradient, gradient)));
        double[][] objectives = [.. Enumerable.Range(0, program.Objectives).Select(i => this[i])];
        var size = Kernels.largestEntry(objectives);
        foreach (var row in objectives)
        {
            row[^1] = size > 0 ? size : 1;
        }
    }

    /// <summary>The lengths of the gradients as they were given.</summary>
    public double[] Lengths { get; }

    public double[] this[int row] => known[row] ??= [.. coordinates.Whiten(row < gradients.Length ? gradients[row] : Unit(row)), 0];

    public double[] Expand(double[] whitened) => coordinates.Expand(whitened);

    private double[] Unit(int row)
    {
        var unit = new double[gradients[0].Length];
        unit[row - gradients.Length] = 1;
        return unit;
    }
}
