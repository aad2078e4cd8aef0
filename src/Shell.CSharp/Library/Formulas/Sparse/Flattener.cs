namespace MoFunctional;

/// <summary>A constant plus multiples of cells.</summary>
/// <param name="Cells">In rising order, and so the variables first.</param>
/// <param name="Factors">One for each cell.</param>
/// <param name="Constant">The constant.</param>
/// <param name="Size">The sum of the sizes of the constant's parts.</param>
internal sealed record FlatSum(int[] Cells, double[] Factors, double Constant, double Size);

/// <summary>Writes cells out as sums of variables and nonlinear cells, through the forms that they share.</summary>
internal sealed class Flattener(FoldedTape tape)
{
    /// <summary>
    /// Rows that each extend the last are quadratically long when written out. After so many passes over the tape and so many terms
    /// beside, a shared form stays one term.
    /// </summary>
    private const long MostPasses = 10, SpareTerms = 1_000_000;

    private readonly double[] weights = new double[tape.Cells.Length];
    private readonly bool[] isSeen = new bool[tape.Cells.Length];
    private readonly List<int> forms = [], leaves = [];
    private long allowance = (MostPasses * tape.Length) + SpareTerms;

    public FlatSum Flatten(int root)
    {
        Reach(root);
        var (constant, size) = (0.0, 0.0);
        weights[root] = 1;
        for (var at = forms.Count - 1; at >= 0; at--)
        {
            var (form, weight) = (tape.Cells[forms[at]], Take(forms[at]));
            (constant, size) = (constant + (weight * form.Constant), size + (Math.Abs(weight) * tape.Sizes[forms[at]]));
            for (var k = form.Left; k < form.Right; k++)
            {
                weights[tape.Terms[k]] += weight * tape.Coefficients[k];
            }
        }

        var (cells, factors, count) = (new int[leaves.Count], new double[leaves.Count], 0);
        foreach (var leaf in leaves)
        {
            // A multiple of 0 still confines the sum to where its cell is defined.
            (cells[count], factors[count]) = (leaf, Take(leaf));
            count += factors[count] != 0 || tape.Degrees[leaf] == FoldedTape.Higher ? 1 : 0;
        }

        return count == cells.Length ? new(cells, factors, constant, size) : new(cells[..count], factors[..count], constant, size);
    }

    private void Reach(int root)
    {
        var opens = allowance > 0;
        forms.Clear();
        leaves.Clear();
        (tape.Cells[root].IsLinear ? forms : leaves).Add(root);
        for (var next = 0; next < forms.Count; next++)
        {
            var form = tape.Cells[forms[next]];
            allowance -= form.Right - form.Left;
            for (var k = form.Left; k < form.Right; k++)
            {
                if (tape.Terms[k] is var term && !isSeen[term])
                {
                    isSeen[term] = true;
                    (opens && tape.Cells[term].IsLinear ? forms : leaves).Add(term);
                }
            }
        }

        forms.Sort();
        leaves.Sort();
    }

    private double Take(int cell)
    {
        var weight = weights[cell];
        (weights[cell], isSeen[cell]) = (0, false);
        return weight;
    }
}
