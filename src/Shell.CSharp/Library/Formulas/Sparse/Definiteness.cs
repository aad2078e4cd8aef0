using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Gathers a symmetric matrix over some cells, and tells whether it is positive semidefinite. It is scaled to a unit diagonal first,
/// so units do not matter.
/// </summary>
internal sealed class Definiteness(int cells)
{
    /// <summary>The error of an entry, 16 roundings. Without it no singular matrix with rounded entries would pass.</summary>
    private const double Rounding = 3.6e-15;

    /// <summary>Up to this order a dense factorisation is quicker than the analysis of a pattern.</summary>
    private const int MostDense = 48;

    /// <summary>The multiplications of all sparse factorisations together: a few seconds, or a dense matrix of order 3,000.</summary>
    private const double MostWork = 5e9;

    /// <summary>For each cell, its row plus 1.</summary>
    private readonly int[] places = new int[cells];
    private readonly List<int> members = [], rows = [], columns = [];
    private readonly List<double> diagonal = [], diagonalSizes = [], entries = [];
    private double work;

    public void Clear()
    {
        members.ForEach(cell => places[cell] = 0);
        members.Clear();
        rows.Clear();
        columns.Clear();
        diagonal.Clear();
        diagonalSizes.Clear();
        entries.Clear();
    }

    /// <summary>Adds the product of two cells and a weight to the form.</summary>
    public void Add(int a, int b, double weight)
    {
        if (weight == 0)
        {
            return;
        }

        var (row, column) = (RowOf(a), RowOf(b));
        if (row == column)
        {
            diagonal[row] += weight;
            diagonalSizes[row] += Math.Abs(weight);
            return;
        }

        rows.Add(Math.Max(row, column));
        columns.Add(Math.Min(row, column));
        entries.Add(weight / 2);
    }

    /// <summary>Whether rounding its entries could make it semidefinite; or, <paramref name="strictly"/>, could not undo that.</summary>
    public bool Holds(bool strictly)
    {
        var (order, count) = (members.Count, entries.Count);
        var (values, sums, neighbours) = (new double[count + order], new double[order], new int[order]);
        for (var k = 0; k < count; k++)
        {
            var (i, j) = (rows[k], columns[k]);
            values[k] = entries[k] / Math.Sqrt(diagonal[i]) / Math.Sqrt(diagonal[j]);
            (sums[i], sums[j]) = (sums[i] + Math.Abs(values[k]), sums[j] + Math.Abs(values[k]));
            (neighbours[i], neighbours[j]) = (neighbours[i] + 1, neighbours[j] + 1);
        }

        var isDominant = true;
        for (var i = 0; i < order; i++)
        {
            if (!(diagonal[i] >= 0 && double.IsFinite(diagonal[i] + sums[i])))
            {
                return false;
            }

            // By Gershgorin's theorem, the errors of a row move no eigenvalue by more than their sum.
            var errors = strictly ? -sums[i] - (diagonalSizes[i] / diagonal[i]) : Math.Min(1 + neighbours[i], order);
            values[count + i] = 1 + (Rounding * errors);
            isDominant &= sums[i] <= values[count + i];
        }

        return isDominant || (order <= MostDense ? HasDenseFactor(values) : HasSparseFactor(values));
    }

    private int RowOf(int cell)
    {
        if (places[cell] == 0)
        {
            members.Add(cell);
            diagonal.Add(0);
            diagonalSizes.Add(0);
            places[cell] = members.Count;
        }

        return places[cell] - 1;
    }

    private bool HasDenseFactor(double[] values)
    {
        var (order, count) = (members.Count, entries.Count);
        var matrix = new double[order * order];
        for (var k = 0; k < values.Length; k++)
        {
            matrix[k < count ? (rows[k] * order) + columns[k] : (k - count) * (order + 1)] += values[k];
        }

        Cholesky.factor(matrix, order, floor: 0);
        return Enumerable.Range(0, order).All(i => matrix[i * (order + 1)] > 0);
    }

    private bool HasSparseFactor(double[] values)
    {
        // No poll: a verdict asks for the proof also after the run was ended.
        var all = Enumerable.Range(0, members.Count);
        var ordering = SparseSolver.Instance.Analyze(new(members.Count, [.. rows, .. all], [.. columns, .. all]), () => { });
        return (work += ordering.Work) <= MostWork && Kernels.allFinite(values) && ordering.Begin(() => { }).Factor(values).Negative == 0;
    }
}
