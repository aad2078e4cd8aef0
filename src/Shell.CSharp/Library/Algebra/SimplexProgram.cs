using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Minimises <c>½ d·Hd - slopes·d</c> over the moves <c>d</c> that keep the first weights on the simplex, and each later one
/// between 0 and its cap. It is an active-set method: Wolfe's minimum-norm point, with a linear term and those later weights.
/// </summary>
/// <param name="hessian">H, symmetric and positive semidefinite, row after row.</param>
/// <param name="slopes">The linear term. It is overwritten.</param>
/// <param name="weights">An allowed point, which receives the answer.</param>
/// <param name="caps">The caps of the last weights.</param>
internal readonly ref struct SimplexProgram(ReadOnlySpan<double> hessian, double[] slopes, double[] weights, double[] caps)
{
    /// <summary>Added to each pivot, as a share of its size. Dependent gradients then give a long step that a bound cuts short.</summary>
    private const double Damping = 1e-14;

    private readonly ReadOnlySpan<double> hessian = hessian;

    private int OnSimplex => weights.Length - caps.Length;

    public void Minimize()
    {
        var count = weights.Length;
        Span<int> support = stackalloc int[count];
        Span<double> step = stackalloc double[count];
        var entering = -1;

        // Each round drops a weight or reaches a face's minimum. The limit only guards against cycling by rounding.
        for (var round = 0; round < 10 * count; round++)
        {
            var size = Gather(entering, support);
            FaceStep(support[..size], step);
            var (length, blocking) = LongestStep(support[..size], step);
            foreach (var i in support[..size])
            {
                weights[i] = i != blocking ? Math.Clamp(weights[i] + (length * step[i]), 0, Cap(i)) : step[i] < 0 ? 0 : Cap(i);
                for (var k = 0; k < count; k++)
                {
                    slopes[k] -= length * step[i] * Product(i, k);
                }
            }

            var stuck = blocking >= 0 && blocking == entering && length == 0;
            entering = blocking < 0 ? MostPromising() : -1;
            if (stuck || (blocking < 0 && entering < 0))
            {
                return;
            }
        }
    }

    private double Cap(int i) => i < OnSimplex ? double.PositiveInfinity : caps[i - OnSimplex];

    private double Product(int i, int k) => hessian[(i * weights.Length) + k];

    /// <summary>
    /// Lists the weights that are free to move, with the shortest gradient first, since differences to it lose the least.
    /// </summary>
    private int Gather(int entering, scoped Span<int> support)
    {
        var size = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            if ((weights[i] > 0 && weights[i] < Cap(i)) || i == entering)
            {
                support[size++] = i;
                if (i < OnSimplex && Product(i, i) < Product(support[0], support[0]))
                {
                    (support[0], support[size - 1]) = (i, support[0]);
                }
            }
        }

        return size;
    }

    /// <summary>The Newton step within a face. What another weight of the simplex gains, the first loses.</summary>
    private void FaceStep(scoped ReadOnlySpan<int> support, scoped Span<double> step)
    {
        var (first, size) = (support[0], support.Length - 1);
        var reduced = size <= 32 ? stackalloc double[size * size] : new double[size * size];
        Span<double> solution = stackalloc double[size];
        for (var row = 0; row < size; row++)
        {
            var i = support[row + 1];
            solution[row] = slopes[i] - (Takes(i) * slopes[first]);
            for (var column = 0; column <= row; column++)
            {
                var k = support[column + 1];
                reduced[(row * size) + column] = Product(i, k) - (Takes(k) * Product(i, first)) - (Takes(i) * Product(first, k))
                    + (Takes(i) * Takes(k) * Product(first, first));
            }

            // The second term keeps the step finite where the quadratic is flat and only the slopes differ.
            var damping = Damping * (Product(i, i) + Math.Abs(solution[row]));
            reduced[(row * size) + row] = Math.Max(reduced[(row * size) + row], 0) + damping + 1e-300;
        }

        Cholesky.factor(reduced, size, Damping);
        Cholesky.solve(reduced, solution);
        step[first] = 0;
        for (var row = 0; row < size; row++)
        {
            step[support[row + 1]] = solution[row];
            step[first] -= Takes(support[row + 1]) * solution[row];
        }
    }

    private double Takes(int i) => i < OnSimplex ? 1 : 0;

    /// <summary>The share of the step that keeps every weight within its limits, and the weight that ends it, or -1.</summary>
    private (double Length, int Blocking) LongestStep(scoped ReadOnlySpan<int> support, scoped ReadOnlySpan<double> step)
    {
        var (length, blocking) = (1.0, -1);
        foreach (var i in support)
        {
            var room = step[i] < 0 ? weights[i] : Cap(i) - weights[i];
            if (length * Math.Abs(step[i]) > room)
            {
                (length, blocking) = (room / Math.Abs(step[i]), i);
            }
        }

        return (length, blocking);
    }

    /// <summary>The weight at a limit whose slope pulls it away the hardest, or -1.</summary>
    private int MostPromising()
    {
        var (level, strongest, best) = (0.0, 0.0, -1);
        for (var i = 0; i < OnSimplex; i++)
        {
            level += weights[i] * slopes[i];
        }

        for (var i = 0; i < weights.Length; i++)
        {
            var pull = weights[i] == 0 ? slopes[i] - (Takes(i) * level) : weights[i] == Cap(i) ? -slopes[i] : 0;
            if (pull > strongest)
            {
                (strongest, best) = (pull, i);
            }
        }

        return best;
    }
}
