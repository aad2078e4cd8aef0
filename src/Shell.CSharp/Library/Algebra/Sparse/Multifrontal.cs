namespace MoFunctional;

/// <summary>
/// Computes L and D, front by front. A front sums its columns of the matrix and what its children left on the stack, eliminates
/// the pivots that pass, and leaves the rest for its parent.
/// </summary>
internal sealed class Multifrontal(LowerTriangle triangle, AssemblyTree tree, Pacer pacer)
{
    /// <summary>
    /// A front takes as many delayed pivots as it has rows, and this many more. No more than its rows can find partners there,
    /// so a surplus is small only by its scaling. Its children then lower their threshold, which keeps every front near its plan.
    /// </summary>
    private const int SpareDelays = 16;

    /// <summary>A gentle step, so that the best of the failed pivots go first.</summary>
    private const double Relaxation = 1e-2;

    /// <summary>A pivot that fails even this is zero: it is below the square of the rounding error.</summary>
    private const double LeastThreshold = 1e-40;

    private readonly int[] delayedInto = new int[tree.Count];
    private double[] stack = new double[tree.StackLength + DenseKernels.Width], scratch = [];
    private int[] places = [];
    private int top;

    public LowerFactor Lower { get; } = new(tree, pacer);

    public BlockDiagonal Diagonal { get; } = new(triangle.Size);

    public void Factor(double[] values, double threshold)
    {
        Array.Clear(delayedInto);
        Diagonal.Clear();
        top = 0;
        for (var front = 0; front < tree.Count; front++)
        {
            var size = delayedInto[front] + tree.Rows(front);
            var candidates = size - tree.BorderLength(front);
            var entries = Lower.Open(front, size);
            var rows = Lower.Rows(front);
            Storage.Reserve(ref scratch, FrontalMatrix.ScratchLength(size));
            Storage.Reserve(ref places, size);
            AddOwnColumns(front, values, entries, rows);
            AddChildren(front, entries, rows);
            var matrix = new FrontalMatrix(entries, rows, candidates, scratch, Diagonal, pacer);
            matrix.Eliminate(threshold);
            if (matrix.Failed > 0)
            {
                Delay(ref matrix, tree.Parents[front], threshold);
            }

            Lower.Close(front, matrix.Pivots);
            Push(entries, matrix.Pivots, size);
        }
    }

    /// <summary>Passes the failed candidates to the parent, as far as it has room.</summary>
    private void Delay(ref FrontalMatrix matrix, int parent, double threshold)
    {
        var parentRows = parent < 0 ? 0 : tree.Rows(parent);
        var room = parent < 0 ? 0 : parentRows + SpareDelays - delayedInto[parent];
        for (var lowered = threshold * Relaxation; matrix.Failed > Math.Max(room, 0) && lowered > LeastThreshold; lowered *= Relaxation)
        {
            matrix.Eliminate(lowered);
        }

        // Columns beyond the room are zero but in the parent's rows. More of them than it has rows are dependent.
        while (matrix.Failed > room + parentRows)
        {
            matrix.Drop();
        }

        if (parent >= 0)
        {
            delayedInto[parent] += matrix.Failed;
        }
    }

    private void AddOwnColumns(int front, double[] values, Span<double> entries, Span<int> rows)
    {
        var (starts, placeOfEntry) = (triangle.Starts, tree.PlaceOfEntry);
        var (delayed, stride) = (delayedInto[front], DenseKernels.Stride(rows.Length));
        var place = delayed;
        for (int column = tree.Starts[front], last = tree.Starts[front + 1]; column < last; column++)
        {
            var (origin, first, end) = ((place * stride) + delayed, starts[column], starts[column + 1]);
            for (var entry = first; entry < end; entry++)
            {
                entries[origin + placeOfEntry[entry]] = values[entry];
            }

            rows[place++] = column;
            pacer.Count(end - first);
        }

        foreach (var row in tree.Border(front))
        {
            rows[place++] = row;
        }
    }

    private void AddChildren(int front, Span<double> entries, Span<int> rows)
    {
        var (delayed, placed, stride) = (delayedInto[front], 0, DenseKernels.Stride(rows.Length));
        for (var child = tree.FirstChild[front]; child >= 0; child = tree.NextSibling[child])
        {
            var passed = Lower.Rows(child)[Lower.Pivots(child)..];
            var targets = tree.PlaceInParent.AsSpan(tree.BorderStarts[child], tree.BorderLength(child));
            if (delayed > 0)
            {
                var own = passed.Length - targets.Length;
                for (var i = 0; i < own; i++)
                {
                    (rows[placed], places[i]) = (passed[i], placed);
                    placed++;
                }

                for (var i = 0; i < targets.Length; i++)
                {
                    places[own + i] = delayed + targets[i];
                }

                targets = places.AsSpan(0, passed.Length);
            }

            Pop(entries, targets, stride);
        }
    }

    private void Pop(Span<double> entries, ReadOnlySpan<int> targets, int stride)
    {
        var (source, at) = (stack, top -= (int)AssemblyTree.Packed(targets.Length));
        for (var j = 0; j < targets.Length; j++)
        {
            var column = entries.Slice(targets[j] * stride, stride);
            foreach (var row in targets[j..])
            {
                column[row] += source[at++];
            }

            pacer.Count(targets.Length);
        }
    }

    private void Push(Span<double> entries, int done, int size)
    {
        // Whole vectors are copied, and the next column overwrites the excess.
        Storage.Reserve(ref stack, top + AssemblyTree.Packed(size - done) + DenseKernels.Width);
        var stride = DenseKernels.Stride(size);
        for (var j = done; j < size; j++)
        {
            ref var source = ref entries[(j * stride) + j];
            ref var target = ref stack[top];
            for (nint i = 0; i < size - j; i += DenseKernels.Width)
            {
                DenseKernels.Store(ref target, i, DenseKernels.Load(ref source, i));
            }

            top += size - j;
            pacer.Count(size - j);
        }
    }
}
