using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MoFunctional;

/// <summary>
/// Eliminates pivots from the lower triangle of one dense front, in place. Pivots come from a panel of columns that is kept up
/// to date, and reach the other columns a block at a time. A pivot passes if no multiplier exceeds 1 / threshold.
/// </summary>
/// <param name="columns">The front, with the room of <see cref="DenseKernels.Room"/>.</param>
/// <param name="rows">The rows' numbers, which are exchanged with them.</param>
/// <param name="candidates">So many leading columns are fully summed, and may be pivots.</param>
/// <param name="scratch">Room for <see cref="ScratchLength"/> numbers, to keep the block's columns of LD.</param>
/// <param name="pivots">Receives the pivots.</param>
/// <param name="pacer">Counts the work.</param>
internal ref struct FrontalMatrix(Span<double> columns, Span<int> rows, int candidates, double[] scratch, BlockDiagonal pivots, Pacer pacer)
{
    /// <summary>Deep enough for the block update to near the processor's rate, and so shallow that it does most of the work.</summary>
    private const int PanelWidth = 16;

    /// <summary>In an equilibrated matrix, anything smaller is zero. The product of two larger numbers cannot underflow.</summary>
    private const double Tiny = 1e-140;

    private readonly ref double entries = ref MemoryMarshal.GetReference(columns);
    private readonly ref double copies = ref MemoryMarshal.GetArrayDataReference(scratch);
    private readonly Span<int> rows = rows;
    private readonly int stride = DenseKernels.Stride(rows.Length);

    // The pivots from blockStart to done have reached only the columns before panelEnd.
    private int blockStart, done, panelEnd;

    /// <summary>The number of columns eliminated, which are the first ones.</summary>
    public readonly int Pivots => done;

    /// <summary>The number of candidates that are left.</summary>
    public readonly int Failed => candidates - done;

    /// <summary>A block may end with a pair, and its update reads a little past the last column.</summary>
    public static long ScratchLength(int rows) => (PanelWidth + 2L) * DenseKernels.Stride(rows);

    /// <summary>Goes on until no candidate passes.</summary>
    public void Eliminate(double threshold)
    {
        for (var before = -1; done > before && done < candidates;)
        {
            before = done;
            for (var untried = candidates; done < untried;)
            {
                var failed = EliminateBlock(untried, threshold) - done;

                // Failed columns wait at the back for the next round, or they would clog every panel.
                for (var i = 0; i < failed && done + failed < untried - i; i++)
                {
                    Exchange(done + i, untried - 1 - i);
                }

                untried -= failed;
            }
        }
    }

    /// <summary>Takes the next column as a zero pivot, whatever it holds.</summary>
    public void Drop()
    {
        MemoryMarshal.CreateSpan(ref At(0, done++), stride).Clear();
        pivots.AddZero();
    }

    private static void Swap(ref double a, ref double b) => (a, b) = (b, a);

    private readonly ref double At(int row, int column) => ref Unsafe.Add(ref entries, ((nint)column * stride) + row);

    private readonly ref double Copy(int row, int pivot) => ref Unsafe.Add(ref copies, ((nint)(pivot - blockStart) * stride) + row);

    /// <summary>Tries each column of one panel once, then updates the rest. Gives the first column that it has not tried.</summary>
    private int EliminateBlock(int untried, double threshold)
    {
        (blockStart, panelEnd) = (done, Math.Min(done + PanelWidth, untried));
        var next = done;
        for (; next < panelEnd && done - blockStart < PanelWidth; next = Math.Max(next + 1, done))
        {
            var largest = Largest(next);
            if (Passes(next, largest, threshold))
            {
                Take(next, largest);
            }
            else
            {
                TryWithPartner(next, largest, threshold);
            }

            pacer.Count(stride);
        }

        for (var column = panelEnd; column < rows.Length && done > blockStart; column += DenseKernels.Width)
        {
            DenseKernels.UpdateColumns(ref entries, ref At(0, blockStart), ref copies, done - blockStart, column, stride);
            pacer.Count(stride);
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int column, double largest)
    {
        if (column != done)
        {
            Exchange(done, column);
        }

        var k = done++;
        DenseKernels.Divide(ref At(0, k), ref Copy(0, k), k, stride, pivots.Add(At(k, k), largest));
        DenseKernels.UpdatePanel(ref entries, ref At(0, k), ref Copy(0, k), done, panelEnd, stride);
    }

    /// <summary>For a column that fails alone, tries the candidate that it is most strongly coupled to, and then the two.</summary>
    private void TryWithPartner(int column, double largest, double threshold)
    {
        if (largest < Tiny && Math.Abs(At(column, column)) < Tiny)
        {
            Exchange(done, column);
            MemoryMarshal.CreateSpan(ref Copy(0, done), stride).Clear();
            Drop();
        }
        else if (Partner(column) is >= 0 and var found)
        {
            var partner = found < panelEnd ? found : Admit(found);
            var partnerLargest = Largest(partner);
            if (Passes(partner, partnerLargest, threshold))
            {
                Take(partner, partnerLargest);
            }
            else if (column < partner)
            {
                TryPair(column, partner, largest, partnerLargest, threshold);
            }
            else
            {
                TryPair(partner, column, partnerLargest, largest, threshold);
            }
        }
    }

    private void TryPair(int first, int second, double firstLargest, double secondLargest, double threshold)
    {
        var (a, b, c) = (At(first, first), At(second, first), At(second, second));
        var firstBound = (Math.Abs(c) * firstLargest) + (Math.Abs(b) * secondLargest);
        var secondBound = (Math.Abs(b) * firstLargest) + (Math.Abs(a) * secondLargest);

        // The determinant, negated. Both diagonal entries have failed alone, so a definite pair could not pass either.
        var size = (b * b) - (a * c);
        if (size > threshold * firstBound && size > threshold * secondBound && double.IsFinite(size))
        {
            var k = done;
            Exchange(done++, first);
            Exchange(done++, second);
            var inverse = pivots.AddPair(a, b, c, ((firstBound * firstLargest) + (secondBound * secondLargest)) / size);
            DenseKernels.DividePair(ref At(0, k), ref Copy(0, k), k, stride, inverse.A, inverse.B, inverse.C);
            DenseKernels.UpdatePanel(ref entries, ref At(0, k), ref Copy(0, k), done, panelEnd, stride);
            DenseKernels.UpdatePanel(ref entries, ref At(0, k + 1), ref Copy(0, k + 1), done, panelEnd, stride);
        }
    }

    /// <summary>Moves a later column to the end of the panel and brings it up to date. Gives its new place.</summary>
    private int Admit(int column)
    {
        Exchange(panelEnd, column);
        for (var k = blockStart; k < done; k++)
        {
            Swap(ref Copy(panelEnd, k), ref Copy(column, k));
            DenseKernels.UpdatePanel(ref entries, ref At(0, k), ref Copy(0, k), panelEnd, panelEnd + 1, stride);
        }

        return panelEnd++;
    }

    private readonly bool Passes(int column, double largest, double threshold)
    {
        var size = Math.Abs(At(column, column));
        return size >= threshold * largest && size >= Tiny && size < double.PositiveInfinity;
    }

    /// <summary>The largest magnitude in what is left of a row and column, off the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Largest(int column)
    {
        var largest = DenseKernels.LargestBelow(ref At(0, column), column, stride);
        for (var other = done; other < column; other++)
        {
            largest = double.MaxNative(largest, Math.Abs(At(column, other)));
        }

        return largest;
    }

    private readonly int Partner(int column)
    {
        var (partner, largest) = (-1, Tiny);
        for (var other = done; other < candidates; other++)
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
    private readonly void Exchange(int i, int j)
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
}
