using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MoFunctional;

/// <summary>
/// Eliminates pivots from the lower triangle of one dense front, in place. Pivots come from a panel of columns that is kept up
/// to date, and reach the other columns a block at a time. A pivot passes if no multiplier exceeds 1 / threshold.
/// </summary>
internal readonly ref struct FrontalMatrix
{
    /// <summary>Deep enough for the block update to run at the processor's rate, and shallow enough that it does most of the work.</summary>
    private const int PanelWidth = 16;

    /// <summary>In an equilibrated matrix, anything smaller is zero. Products of two larger numbers cannot underflow.</summary>
    private const double Tiny = 1e-140;

    private readonly ref double entries;
    private readonly ref double copies;
    private readonly Span<int> rows;
    private readonly int candidates, stride;
    private readonly BlockDiagonal pivots;
    private readonly Pacer pacer;

    /// <param name="entries">The columns, with the room of <see cref="DenseKernels.Room"/>.</param>
    /// <param name="rows">The rows' numbers, which are exchanged with them.</param>
    /// <param name="candidates">So many leading columns are fully summed, and may be pivots.</param>
    /// <param name="scratch">Room for <see cref="ScratchLength"/> numbers.</param>
    /// <param name="pivots">Receives the pivots.</param>
    /// <param name="pacer">Counts the work.</param>
    public FrontalMatrix(Span<double> entries, Span<int> rows, int candidates, double[] scratch, BlockDiagonal pivots, Pacer pacer)
    {
        this.entries = ref MemoryMarshal.GetReference(entries);
        copies = ref MemoryMarshal.GetArrayDataReference(scratch);
        this.rows = rows;
        (this.candidates, stride, this.pivots, this.pacer) = (candidates, DenseKernels.Stride(rows.Length), pivots, pacer);
    }

    /// <summary>A block may end with a pair, and its update reads a little past the last column.</summary>
    public static long ScratchLength(int rows) => (PanelWidth + 2L) * DenseKernels.Stride(rows);

    /// <summary>Goes on from <paramref name="done"/> pivots until no candidate passes. Gives the new number of pivots.</summary>
    public int Eliminate(int done, double threshold)
    {
        for (var end = done; done < candidates;)
        {
            end = Math.Min(Math.Max(end, done + PanelWidth), candidates);
            var (first, failures) = (done, 0);
            for (var next = done; failures < end - done && done - first < PanelWidth;)
            {
                var taken = TryPivot(next, done, end, threshold, ref Unsafe.Add(ref copies, (done - first) * stride));
                (done, failures) = (done + taken, taken > 0 ? 0 : failures + 1);

                // Going round gives a column that has failed the most updates before its next test.
                next = next + 1 < end ? Math.Max(next + 1, done) : done;
                pacer.Count(stride);
            }

            for (var column = end; column < rows.Length && done > first; column += DenseKernels.Width)
            {
                DenseKernels.UpdateColumns(ref entries, ref At(0, first), ref copies, done - first, column, stride);
                pacer.Count(stride);
            }

            if (failures > 0)
            {
                if (end == candidates)
                {
                    break;
                }

                end += PanelWidth;
            }
        }

        return done;
    }

    /// <summary>Takes the next column as a zero pivot, whatever it holds.</summary>
    public void Drop(int column)
    {
        MemoryMarshal.CreateSpan(ref At(0, column), stride).Clear();
        pivots.AddZero();
    }

    private ref double At(int row, int column) => ref Unsafe.Add(ref entries, ((nint)column * stride) + row);

    /// <summary>Eliminates a column alone, or its strongest partner in the panel, or both. Gives the number eliminated.</summary>
    private int TryPivot(int column, int done, int end, double threshold, ref double copy)
    {
        var largest = Largest(column, done);
        if (!Passes(column, largest, threshold))
        {
            if (largest < Tiny && Math.Abs(At(column, column)) < Tiny)
            {
                Exchange(done, column);
                Drop(done);
                MemoryMarshal.CreateSpan(ref copy, stride).Clear();
                return 1;
            }

            var partner = Partner(column, done, end);
            if (partner < 0)
            {
                return 0;
            }

            var partnerLargest = Largest(partner, done);
            if (!Passes(partner, partnerLargest, threshold))
            {
                return column < partner
                    ? TryPair(column, partner, largest, partnerLargest, done, end, threshold, ref copy)
                    : TryPair(partner, column, partnerLargest, largest, done, end, threshold, ref copy);
            }

            (column, largest) = (partner, partnerLargest);
        }

        if (column != done)
        {
            Exchange(done, column);
        }

        DenseKernels.Divide(ref At(0, done), ref copy, done, stride, pivots.Add(At(done, done), largest));
        DenseKernels.UpdatePanel(ref entries, ref At(0, done), ref copy, done + 1, end, stride);
        return 1;
    }

    private int TryPair(int first, int second, double firstLargest, double secondLargest, int done, int end, double threshold, ref double copy)
    {
        var (a, b, c) = (At(first, first), At(second, first), At(second, second));
        var firstBound = (Math.Abs(c) * firstLargest) + (Math.Abs(b) * secondLargest);
        var secondBound = (Math.Abs(b) * firstLargest) + (Math.Abs(a) * secondLargest);

        // Both diagonal entries have failed alone, so a pair with a positive determinant could not pass either.
        var determinant = (b * b) - (a * c);
        if (!(determinant > threshold * firstBound && determinant > threshold * secondBound && double.IsFinite(determinant)))
        {
            return 0;
        }

        Exchange(done, first);
        Exchange(done + 1, second);
        var inverse = pivots.AddPair(a, b, c, ((firstBound * firstLargest) + (secondBound * secondLargest)) / determinant);
        DenseKernels.DividePair(ref At(0, done), ref copy, done, stride, inverse.A, inverse.B, inverse.C);
        DenseKernels.UpdatePanel(ref entries, ref At(0, done), ref copy, done + 2, end, stride);
        DenseKernels.UpdatePanel(ref entries, ref At(0, done + 1), ref Unsafe.Add(ref copy, stride), done + 2, end, stride);
        return 2;
    }

    private bool Passes(int column, double largest, double threshold)
    {
        var size = Math.Abs(At(column, column));
        return size >= threshold * largest && size >= Tiny && size < double.PositiveInfinity;
    }

    /// <summary>The largest magnitude in what is left of a row and column, off the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Largest(int column, int done)
    {
        var largest = DenseKernels.LargestBelow(ref At(0, column), column, stride);
        for (var other = done; other < column; other++)
        {
            largest = double.MaxNative(largest, Math.Abs(At(column, other)));
        }

        return largest;
    }

    private int Partner(int column, int done, int end)
    {
        var (partner, largest) = (-1, Tiny);
        for (var other = done; other < end; other++)
        {
            var size = Math.Abs(other < column ? At(column, other) : At(other, column));
            if (size > largest && other != column)
            {
                (partner, largest) = (other, size);
            }
        }

        return partner;
    }

    /// <summary>Exchanges two rows and their columns, where <paramref name="i"/> is not after <paramref name="j"/>.</summary>
    private void Exchange(int i, int j)
    {
        if (i == j)
        {
            return;
        }

        (rows[i], rows[j]) = (rows[j], rows[i]);
        Swap(ref At(i, i), ref At(j, j));
        for (var k = 0; k < i; k++)
        {
            Swap(ref At(i, k), ref At(j, k));
        }

        for (var k = i + 1; k < j; k++)
        {
            Swap(ref At(k, i), ref At(j, k));
        }

        for (var k = j + 1; k < rows.Length; k++)
        {
            Swap(ref At(k, i), ref At(k, j));
        }
    }

    private static void Swap(ref double a, ref double b) => (a, b) = (b, a);
}
