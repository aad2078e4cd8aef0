using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Factors with a low pivot threshold, which delays few pivots, and again with a strict one if the inertia is in doubt or
/// refinement stalls. IPOPT raises its threshold likewise, but here each matrix starts afresh.
/// </summary>
internal sealed class Factorization : IFactorization
{
    /// <summary>With small fronts, a delay costs less than a step of refinement. On interior-point runs, 1e-2 to 1e-8 were tried.</summary>
    private const double SmallFrontThreshold = 1e-3;

    /// <summary>On a grid with small diagonals, delays double the fronts and take 2 to 8 times as long. Refinement is cheaper.</summary>
    private const double LargeFrontThreshold = 1e-10;

    /// <summary>The multiplications for each row from which fronts count as large. A band of half-width 30 has about so many.</summary>
    private const double LargeFrontWork = 500;

    /// <summary>No multiplier exceeds 10, so that errors can hardly compound from front to front.</summary>
    private const double StrictThreshold = 0.1;

    /// <summary>The backward error at which refinement ends. IPOPT asks the same of the norm, and here each row must meet it.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>A step of refinement that leaves more than this share of the error has stalled.</summary>
    private const double Stall = 0.25;

    private readonly double firstThreshold;
    private readonly int[] order;
    private readonly ScaledMatrix matrix;
    private readonly Multifrontal factors;
    private readonly PivotCheck check;
    private readonly double[] scaledRight, residual, byPivot;
    private double[] solution, trial;
    private bool factored, strict;

    public Factorization(LowerTriangle triangle, AssemblyTree tree, Pacer pacer)
    {
        var n = triangle.Size;
        (order, matrix, factors) = (triangle.Order, new ScaledMatrix(triangle, pacer), new Multifrontal(triangle, tree, pacer));
        firstThreshold = tree.Work > LargeFrontWork * n ? LargeFrontThreshold : SmallFrontThreshold;
        check = new PivotCheck(factors.Lower, factors.Diagonal, n);
        (scaledRight, residual, byPivot, solution, trial) = (new double[n], new double[n], new double[n], new double[n], new double[n]);
    }

    public Inertia Factor(double[] values)
    {
        factored = false;
        if (!matrix.Load(values))
        {
            return new Inertia(0, 1);
        }

        var pivots = factors.Diagonal;
        Eliminate(strictly: false);
        if (pivots.Zero == 0 && check.AllSure())
        {
            return new Inertia(pivots.Negative, 0);
        }

        // Of the pivots that are zero but for rounding, only one is counted: to find each takes several substitutions.
        Eliminate(strictly: true);
        return pivots.Zero == 0 && check.FindLost() is >= 0 and var lost
            ? new Inertia(pivots.Negative - (pivots.HasNegative(lost) ? 1 : 0), 1)
            : new Inertia(pivots.Negative, pivots.Zero);
    }

    /// <summary>Without factors, as after a value that is not finite, every entry of the answer is NaN.</summary>
    public double[] Solve(double[] right)
    {
        var (answer, scales) = (new double[order.Length], matrix.Scales);
        if (!factored)
        {
            Array.Fill(answer, double.NaN);
            return answer;
        }

        for (var i = 0; i < order.Length; i++)
        {
            scaledRight[i] = scales[i] * right[order[i]];
        }

        if (!Refine() && !strict)
        {
            Eliminate(strictly: true);
            Refine();
        }

        for (var i = 0; i < order.Length; i++)
        {
            answer[order[i]] = scales[i] * solution[i];
        }

        return answer;
    }

    private void Eliminate(bool strictly)
    {
        (factored, strict) = (false, strictly);
        factors.Factor(matrix.Values, strictly ? StrictThreshold : firstThreshold);
        factored = true;
    }

    /// <summary>Leaves the best solution that it finds, and tells whether that meets the tolerance.</summary>
    private bool Refine()
    {
        scaledRight.CopyTo(residual, 0);
        Substitute(solution);
        var error = matrix.Residual(scaledRight, solution, residual);
        while (error > Tolerance)
        {
            Substitute(trial);
            for (var i = 0; i < trial.Length; i++)
            {
                trial[i] += solution[i];
            }

            var next = matrix.Residual(scaledRight, trial, residual);
            if (next < error)
            {
                (solution, trial) = (trial, solution);
            }

            if (!(next < Stall * error))
            {
                return next <= Tolerance;
            }

            error = next;
        }

        return true;
    }

    /// <summary>Solves for the residual, and overwrites it.</summary>
    private void Substitute(double[] x)
    {
        factors.Lower.Forward(residual, byPivot);
        factors.Diagonal.Solve(byPivot);
        factors.Lower.Backward(byPivot, x);
    }
}
