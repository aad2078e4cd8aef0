namespace MoFunctional;

/// <summary>
/// The values of one matrix A, kept as SAS for a diagonal S that brings the largest entry of each row near 1.
/// S holds powers of two, so it guides the choice of pivots and rounds nothing.
/// </summary>
internal sealed class ScaledMatrix(LowerTriangle triangle, Pacer pacer)
{
    private const long ExponentBits = 0x7FF0_0000_0000_0000;

    /// <summary>Keeps the product of two scales finite, and gives an empty row a scale.</summary>
    private const double LeastDivisor = 1e-150;

    /// <summary>
    /// A row whose terms are all below this share of the solution's largest entry is judged as if they were that large.
    /// Where its exact terms are zero, no refinement makes its relative error small (Arioli, Demmel and Duff 1989).
    /// </summary>
    private const double NegligibleShare = 1e-12;

    private readonly double[] sizes = new double[triangle.Size];

    public double[] Values { get; } = new double[triangle.Rows.Length];

    public double[] Scales { get; } = new double[triangle.Size];

    /// <summary>Takes one value for each pair of the pattern. False if an entry is not finite.</summary>
    public bool Load(double[] pairs)
    {
        var (values, entries) = (Values, triangle.EntryOfPair);
        Array.Clear(values);
        for (var pair = 0; pair < entries.Length; pair++)
        {
            values[entries[pair]] += pairs[pair];
        }

        if (!BoundEntries())
        {
            return false;
        }

        RaiseRows();
        return true;
    }

    /// <summary>Writes b - Ax, and gives its largest entry relative to the terms of that row: the backward error.</summary>
    public double Residual(double[] b, double[] x, double[] residual)
    {
        var (starts, rows, values, terms) = (triangle.Starts, triangle.Rows, Values, sizes);
        var largest = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            (residual[i], terms[i]) = (b[i], Math.Abs(b[i]));
            largest = double.MaxNative(largest, Math.Abs(x[i]));
        }

        var (floor, error, total) = (NegligibleShare * largest + double.Epsilon, 0.0, 0.0);
        for (var column = 0; column < x.Length; column++)
        {
            var (first, end, own) = (starts[column], starts[column + 1], x[column]);
            var sum = values[first] * own;
            var size = Math.Abs(sum);
            for (var entry = first + 1; entry < end; entry++)
            {
                var row = rows[entry];
                var (across, down) = (values[entry] * x[row], values[entry] * own);
                sum += across;
                size += Math.Abs(across);
                residual[row] -= down;
                terms[row] += Math.Abs(down);
            }

            var miss = Math.Abs(residual[column] -= sum);
            error = double.MaxNative(error, miss / (terms[column] + size + floor));
            total += miss;
            pacer.Count(end - first);
        }

        return double.IsFinite(total) ? error : double.PositiveInfinity;
    }

    private static double PowerOfTwoBelow(double x) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) & ExponentBits);

    /// <summary>
    /// One step of Ruiz's equilibration (2001), after which no entry exceeds 1. A long row is scaled down by its length too.
    /// Otherwise a dense row sets the scale of every column, whose pivots then fail against it all the way to the root.
    /// </summary>
    private bool BoundEntries()
    {
        var lengths = triangle.RowLengths;
        var (starts, rows, values, scales, largest) = (triangle.Starts, triangle.Rows, Values, Scales, sizes);
        Array.Clear(largest);
        for (var column = 0; column < scales.Length; column++)
        {
            var (first, end) = (starts[column], starts[column + 1]);
            var (size, sum) = (largest[column], 0.0);
            for (var entry = first; entry < end; entry++)
            {
                var value = Math.Abs(values[entry]);
                largest[rows[entry]] = double.MaxNative(largest[rows[entry]], value);
                size = double.MaxNative(size, value);
                sum += 0 * value;
            }

            if (double.IsNaN(sum))
            {
                return false;
            }

            scales[column] = 1 / (double.MaxNative(Math.Sqrt(size), LeastDivisor) * (1 + lengths[column]));
            pacer.Count(end - first);
        }

        return true;
    }

    /// <summary>Raises each scale in turn until an entry of its row nears 1. One sweep does what Ruiz's steps only approach.</summary>
    private void RaiseRows()
    {
        var (starts, rows, values, scales, largest) = (triangle.Starts, triangle.Rows, Values, Scales, sizes);
        Array.Clear(largest);
        for (var column = 0; column < scales.Length; column++)
        {
            var (first, end) = (starts[column], starts[column + 1]);
            var size = double.MaxNative(largest[column], Math.Sqrt(Math.Abs(values[first])));
            for (var entry = first + 1; entry < end; entry++)
            {
                size = double.MaxNative(size, Math.Abs(values[entry]) * scales[rows[entry]]);
            }

            var scale = scales[column] = size > 0 ? PowerOfTwoBelow(1 / double.MaxNative(size, LeastDivisor)) : 1;
            for (var entry = first + 1; entry < end; entry++)
            {
                largest[rows[entry]] = double.MaxNative(largest[rows[entry]], Math.Abs(values[entry]) * scale);
            }

            pacer.Count(end - first);
        }

        for (var column = 0; column < scales.Length; column++)
        {
            var (first, end, scale) = (starts[column], starts[column + 1], scales[column]);
            for (var entry = first; entry < end; entry++)
            {
                values[entry] *= scale * scales[rows[entry]];
            }

            pacer.Count(end - first);
        }
    }
}
