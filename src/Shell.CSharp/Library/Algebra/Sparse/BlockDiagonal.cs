namespace MoFunctional;

/// <summary>The factor D, in the order of elimination: blocks of one or two rows. It and its inverse are tridiagonal.</summary>
internal sealed class BlockDiagonal(int size)
{
    private readonly double[] diagonal = new double[size], inverseDiagonal = new double[size];

    // Entry k joins rows k - 1 and k.
    private readonly double[] coupling = new double[size + 1], inverseCoupling = new double[size + 1];

    public int Count { get; private set; }

    public int Negative { get; private set; }

    public int Zero { get; private set; }

    /// <summary>About the largest term that elimination has subtracted from an entry, and at least 1.</summary>
    public double Growth { get; private set; }

    public void Clear() => (Count, Negative, Zero, Growth) = (0, 0, 0, 1);

    /// <summary>Adds a pivot whose column has no entry above <paramref name="largest"/>, and gives its inverse.</summary>
    public double Add(double pivot, double largest)
    {
        var inverse = 1 / pivot;
        Append(pivot, inverse, 0, 0);
        Negative += pivot < 0 ? 1 : 0;
        Growth = double.MaxNative(Growth, largest * largest * Math.Abs(inverse));
        return inverse;
    }

    /// <summary>Adds the pivot [a b; b c], whose determinant is negative, and gives its inverse.</summary>
    public (double A, double B, double C) AddPair(double a, double b, double c, double growth)
    {
        var reciprocal = 1 / ((a * c) - (b * b));
        var inverse = (A: c * reciprocal, B: -b * reciprocal, C: a * reciprocal);
        Append(a, inverse.A, 0, 0);
        Append(c, inverse.C, b, inverse.B);
        Negative++;
        Growth = double.MaxNative(Growth, growth);
        return inverse;
    }

    /// <summary>Adds a zero pivot. Its unknown is zero in every solution.</summary>
    public void AddZero()
    {
        Append(0, 0, 0, 0);
        Zero++;
    }

    /// <summary>Whether row <paramref name="k"/> is the second of a block.</summary>
    public bool EndsPair(int k) => coupling[k] != 0;

    /// <summary>Whether the block that starts at row <paramref name="k"/> has a negative eigenvalue.</summary>
    public bool HasNegative(int k) => diagonal[k] < 0 || EndsPair(k + 1);

    /// <summary>The size of the block that starts at row <paramref name="k"/>. In a pair, the coupling is the largest entry.</summary>
    public double Magnitude(int k) => Math.Abs(EndsPair(k + 1) ? coupling[k + 1] : diagonal[k]);

    /// <summary>Replaces y by D⁻¹y.</summary>
    public void Solve(double[] y)
    {
        var before = 0.0;
        for (var k = 0; k < y.Length; k++)
        {
            var (own, after) = (y[k], k + 1 < y.Length ? y[k + 1] : 0);
            y[k] = (inverseCoupling[k] * before) + (inverseDiagonal[k] * own) + (inverseCoupling[k + 1] * after);
            before = own;
        }
    }

    /// <summary>yᵀ|D|y.</summary>
    public double AbsoluteForm(double[] y)
    {
        var (sum, before) = (0.0, 0.0);
        for (var k = 0; k < y.Length; k++)
        {
            sum += y[k] * ((Math.Abs(diagonal[k]) * y[k]) + (2 * Math.Abs(coupling[k]) * before));
            before = y[k];
        }

        return sum;
    }

    private void Append(double entry, double inverse, double joint, double inverseJoint)
    {
        var k = Count++;
        (diagonal[k], inverseDiagonal[k], coupling[k], inverseCoupling[k]) = (entry, inverse, joint, inverseJoint);
    }
}
