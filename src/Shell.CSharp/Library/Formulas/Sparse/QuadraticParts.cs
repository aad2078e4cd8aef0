namespace MoFunctional;

/// <summary>Judges the products of affine cells in a sum together, as one quadratic form.</summary>
internal sealed class QuadraticParts(FoldedTape tape, Flattener flattener)
{
    /// <summary>A product with more entries than this is not multiplied out, as the square of a sum of over 500 variables.</summary>
    private const long WidestProduct = 250_000;

    /// <summary>All matrices together may have so many entries for each cell and term of the tape, and so many beside.</summary>
    private const long MostPasses = 10, SpareEntries = 2_000_000;

    private readonly Definiteness matrix = new(tape.Cells.Length + 1);
    private readonly FlatSum?[] flattened = new FlatSum?[tape.Cells.Length];
    private long allowance = (MostPasses * tape.Length) + SpareEntries;

    /// <summary>Stands in the matrix for the number 1.</summary>
    private int One => tape.Cells.Length;

    /// <summary>Whether a cell is a product of two affine ones.</summary>
    public bool IsProduct(int cell) => tape.Degrees[cell] == 2 && !tape.Cells[cell].IsLinear;

    /// <summary>Whether the products, times a sign, are convex together.</summary>
    public bool AreConvex(FlatSum sum, double sign) => Holds(sum, sign, isWhole: false);

    /// <summary>Whether the products, the affine terms and the constant are together a sum of squares of affine functions.</summary>
    public bool AreSquares(FlatSum sum) => Holds(sum, 1, isWhole: true);

    /// <summary>A sum that is a factor first counts as a variable of its own, which keeps the matrix of a factor model small.</summary>
    private bool Holds(FlatSum sum, double sign, bool isWhole)
    {
        var (hasSums, _) = Gather(sum, sign, isWhole, opens: false);
        if (matrix.Holds(strictly: false))
        {
            return true;
        }

        // Multiplied out, the rounding of 1e16 (x - y)² would hide a term -x y that the formula computes well.
        return hasSums && matrix.Holds(strictly: Gather(sum, sign, isWhole, opens: true).OpenedBoth);
    }

    private (bool HasSums, bool OpenedBoth) Gather(FlatSum sum, double sign, bool isWhole, bool opens)
    {
        var (hasSums, openedBoth) = (false, false);
        matrix.Clear();
        matrix.Add(One, One, isWhole ? sum.Constant : 0);
        for (var k = 0; k < sum.Cells.Length; k++)
        {
            var (cell, weight) = (sum.Cells[k], sign * sum.Factors[k]);
            if (IsProduct(cell))
            {
                var (a, b) = (tape.Cells[cell].Left, tape.Cells[cell].Right);
                var (left, right) = (AsOneTerm(a), AsOneTerm(b));
                var (isLeftSum, isRightSum) = (left.Cell >= tape.Variables, right.Cell >= tape.Variables);
                hasSums |= isLeftSum || isRightSum;
                if (opens && (isLeftSum || isRightSum) && TryMultiply(a, b, weight, isWhole))
                {
                    openedBoth |= isLeftSum && isRightSum;
                    continue;
                }

                matrix.Add(left.Cell, right.Cell, weight * left.Factor * right.Factor);
                if (isWhole)
                {
                    matrix.Add(left.Cell, One, weight * left.Factor * right.Constant);
                    matrix.Add(right.Cell, One, weight * right.Factor * left.Constant);
                    matrix.Add(One, One, weight * left.Constant * right.Constant);
                }
            }
            else if (isWhole && tape.Degrees[cell] == 1)
            {
                matrix.Add(cell, One, weight);
            }
        }

        return (hasSums, openedBoth);
    }

    private (int Cell, double Factor, double Constant) AsOneTerm(int cell) =>
        tape.Cells[cell] is { IsLinear: true } form && form.Right == form.Left + 1
            ? (tape.Terms[form.Left], tape.Coefficients[form.Left], form.Constant)
            : (cell, 1, 0);

    private bool TryMultiply(int a, int b, double weight, bool isWhole)
    {
        var (left, right) = (flattened[a] ??= flattener.Flatten(a), flattened[b] ??= flattener.Flatten(b));
        var entries = (long)left.Cells.Length * right.Cells.Length;
        if (entries > Math.Min(WidestProduct, allowance))
        {
            return false;
        }

        (int Cell, double Factor) TermAt(FlatSum sum, int k) => k < 0 ? (One, sum.Constant) : (sum.Cells[k], sum.Factors[k]);

        allowance -= entries;
        for (var i = isWhole ? -1 : 0; i < left.Cells.Length; i++)
        {
            for (var j = isWhole ? -1 : 0; j < right.Cells.Length; j++)
            {
                var (p, q) = (TermAt(left, i), TermAt(right, j));
                matrix.Add(p.Cell, q.Cell, weight * p.Factor * q.Factor);
            }
        }

        return true;
    }
}
