namespace MoFunctional;

/// <summary>
/// Solves the steepest-descent subproblem: minimise <c>max_i g_i·v + ½|v|²</c> with <c>lower &lt;= v &lt;= upper</c>.
/// </summary>
public interface IDirectionSolver
{
    /// <summary>
    /// Finds the optimal multipliers λ of the gradients, for which <c>v = clamp(-Σ λ_i g_i)</c>.
    /// The caller checks them by their duality gap, and ends the run as failed if it is open.
    /// </summary>
    /// <param name="gradients">The finite gradients <c>g_i</c>, which must not be changed.</param>
    /// <param name="lower">The lowest step in each variable: at most 0, and perhaps infinite.</param>
    /// <param name="upper">The highest step in each variable: at least 0, and perhaps infinite.</param>
    /// <returns>One weight for each gradient, none negative and summing to 1; or null on failure.</returns>
    double[]? FindWeights(IReadOnlyList<ReadOnlyMemory<double>> gradients, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper);
}
