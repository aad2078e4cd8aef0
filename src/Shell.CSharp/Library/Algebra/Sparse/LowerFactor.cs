using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MoFunctional.DenseKernels;

namespace MoFunctional;

/// <summary>
/// The factor L, as the eliminated columns of each front, with zeros on the diagonal. A front is assembled where its columns
/// will stay, and the next one overwrites the rest. Vectors are indexed by row on one side of L, and by pivot on the other.
/// </summary>
internal sealed class LowerFactor(AssemblyTree tree, Pacer pacer)
{
    private readonly int[] entryStarts = new int[tree.Count + 1], rowStarts = new int[tree.Count + 1];
    private readonly int[] pivotStarts = new int[tree.Count + 1];
    private double[] entries = new double[tree.FactorLength], local = [], zeros = [];
    private int[] rows = new int[tree.Starts[^1] + tree.BorderStarts[^1]];

    /// <summary>Makes room for a front of so many rows after those before it, and gives its columns, all zero.</summary>
    public Span<double> Open(int front, int size)
    {
        var stride = Stride(size);
        Storage.Reserve(ref entries, entryStarts[front] + Room(size));
        Storage.Reserve(ref rows, (long)rowStarts[front] + size);
        Storage.Reserve(ref local, stride);
        Storage.Reserve(ref zeros, stride);
        rowStarts[front + 1] = rowStarts[front] + size;
        var columns = entries.AsSpan(entryStarts[front], size * stride);
        for (var rest = columns; !rest.IsEmpty;)
        {
            var length = Math.Min(rest.Length, Pacer.StepsBetweenPolls);
            rest[..length].Clear();
            rest = rest[length..];
            pacer.Count(length);
        }

        return columns;
    }

    public void Close(int front, int pivots)
    {
        entryStarts[front + 1] = entryStarts[front] + (pivots * Stride(Rows(front).Length));
        pivotStarts[front + 1] = pivotStarts[front] + pivots;
    }

    /// <summary>A front's pivots, then the rows that it delayed, then its border.</summary>
    public Span<int> Rows(int front) => rows.AsSpan(rowStarts[front], rowStarts[front + 1] - rowStarts[front]);

    public int Pivots(int front) => pivotStarts[front + 1] - pivotStarts[front];

    /// <summary>Solves Ly = b, and overwrites b.</summary>
    public void Forward(double[] b, double[] y)
    {
        var work = local;
        for (var front = 0; front < tree.Count; front++)
        {
            var own = Rows(front);
            var solved = y.AsSpan(pivotStarts[front], Pivots(front));
            var stride = Gather(own, b);
            for (var k = 0; k < solved.Length; k += Width)
            {
                ForwardBlock(ref entries[entryStarts[front] + (k * stride)], k, solved.Length - k, stride);
                pacer.Count(stride);
            }

            for (var i = 0; i < solved.Length; i++)
            {
                solved[i] = work[i];
            }

            for (var i = solved.Length; i < own.Length; i++)
            {
                b[own[i]] = work[i];
            }
        }
    }

    /// <summary>Solves Lᵀx = y.</summary>
    public void Backward(double[] y, double[] x)
    {
        var work = local;
        for (var front = tree.Count - 1; front >= 0; front--)
        {
            var own = Rows(front);
            var given = y.AsSpan(pivotStarts[front], Pivots(front));
            var stride = Stride(own.Length);
            Store(ref work[stride - Width], 0, default);
            for (var i = 0; i < given.Length; i++)
            {
                work[i] = given[i];
            }

            for (var i = given.Length; i < own.Length; i++)
            {
                work[i] = x[own[i]];
            }

            for (var k = (given.Length - 1) & -Width; k >= 0; k -= Width)
            {
                BackwardBlock(ref entries[entryStarts[front] + (k * stride)], k, given.Length - k, stride);
                pacer.Count(stride);
            }

            for (var i = 0; i < given.Length; i++)
            {
                x[own[i]] = work[i];
            }
        }
    }

    /// <summary>Writes y = |Lᵀ||x|.</summary>
    public void MultiplyAbsolute(double[] x, double[] y)
    {
        for (var front = 0; front < tree.Count; front++)
        {
            var stride = Gather(Rows(front), x);
            for (var k = 0; k < Pivots(front); k++)
            {
                ref var column = ref entries[entryStarts[front] + (k * stride)];
                var sum = Vector256<double>.Zero;
                for (var row = k & -Width; row < stride; row += Width)
                {
                    sum += Vector256.Abs(Load(ref column, row) * Load(ref local[0], row));
                }

                y[pivotStarts[front] + k] = Math.Abs(local[k]) + Vector256.Sum(sum);
                pacer.Count(stride);
            }
        }
    }

    private int Gather(Span<int> own, double[] x)
    {
        var (work, stride) = (local, Stride(own.Length));
        Store(ref work[stride - Width], 0, default);
        for (var i = 0; i < own.Length; i++)
        {
            work[i] = x[own[i]];
        }

        return stride;
    }

    /// <summary>A block has four columns. Zeros stand in for those past the front's last pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Column(ref double block, int index, int count, nint stride) =>
        ref index < count ? ref Unsafe.Add(ref block, index * stride) : ref zeros[0];

    private void ForwardBlock(ref double c0, nint k, int count, nint stride)
    {
        ref var c1 = ref Column(ref c0, 1, count, stride);
        ref var c2 = ref Column(ref c0, 2, count, stride);
        ref var c3 = ref Column(ref c0, 3, count, stride);
        ref var work = ref local[0];
        var x0 = At(ref work, k);
        var x1 = At(ref work, k + 1) -= At(ref c0, k + 1) * x0;
        var x2 = At(ref work, k + 2) = At(ref work, k + 2) - (At(ref c0, k + 2) * x0) - (At(ref c1, k + 2) * x1);
        var x3 = At(ref work, k + 3) =
            At(ref work, k + 3) - (At(ref c0, k + 3) * x0) - (At(ref c1, k + 3) * x1) - (At(ref c2, k + 3) * x2);
        var (v0, v1, v2, v3) = (Vector256.Create(x0), Vector256.Create(x1), Vector256.Create(x2), Vector256.Create(x3));
        for (var row = k + Width; row < stride; row += Width)
        {
            var half = Less(Less(Load(ref work, row), Load(ref c0, row), v0), Load(ref c1, row), v1);
            Store(ref work, row, Less(Less(half, Load(ref c2, row), v2), Load(ref c3, row), v3));
        }
    }

    private void BackwardBlock(ref double c0, nint k, int count, nint stride)
    {
        ref var c1 = ref Column(ref c0, 1, count, stride);
        ref var c2 = ref Column(ref c0, 2, count, stride);
        ref var c3 = ref Column(ref c0, 3, count, stride);
        ref var work = ref local[0];
        Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default;

        // From the bottom up, since the rows just below were solved last.
        for (var row = stride - Width; row > k; row -= Width)
        {
            var x = Load(ref work, row);
            (s0, s1) = (Less(s0, Load(ref c0, row), x), Less(s1, Load(ref c1, row), x));
            (s2, s3) = (Less(s2, Load(ref c2, row), x), Less(s3, Load(ref c3, row), x));
        }

        var x3 = At(ref work, k + 3) + Vector256.Sum(s3);
        var x2 = At(ref work, k + 2) + Vector256.Sum(s2) - (At(ref c2, k + 3) * x3);
        var x1 = At(ref work, k + 1) + Vector256.Sum(s1) - (At(ref c1, k + 3) * x3) - (At(ref c1, k + 2) * x2);
        var x0 = At(ref work, k) + Vector256.Sum(s0) - (At(ref c0, k + 3) * x3) - (At(ref c0, k + 2) * x2) - (At(ref c0, k + 1) * x1);
        Store(ref work, k, Vector256.Create(x0, x1, x2, x3));
    }

    private static ref double At(ref double column, nint row) => ref Unsafe.Add(ref column, row);
}
