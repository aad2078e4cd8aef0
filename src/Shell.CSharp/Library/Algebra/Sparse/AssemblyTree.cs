namespace MoFunctional;

/// <summary>
/// The plan of a factorisation in which no pivot is delayed. A front's rows are its own columns, then its border: the later rows
/// that those columns reach. Delayed pivots come before them all, and so shift every place by the same amount.
/// </summary>
internal sealed class AssemblyTree
{
    private readonly int[] borders = [];

    public AssemblyTree(FrontPartition fronts, LowerTriangle triangle, Pacer pacer)
    {
        (Starts, Parents) = (fronts.Starts, fronts.Parents);
        (FirstChild, NextSibling, BorderStarts) = (Storage.Unlinked(Count), new int[Count], new int[Count + 1]);
        var listedBy = Storage.Unlinked(triangle.Size);
        for (var front = 0; front < Count; front++)
        {
            Storage.Reserve(ref borders, (long)BorderStarts[front] + triangle.Size);
            BorderStarts[front + 1] = BorderStarts[front];
            Extend(front, triangle.Rows.AsSpan(triangle.Starts[Starts[front]]..triangle.Starts[Starts[front + 1]]), listedBy, pacer);
            for (var child = FirstChild[front]; child >= 0; child = NextSibling[child])
            {
                Extend(front, Border(child), listedBy, pacer);
            }

            borders.AsSpan(BorderStarts[front]..BorderStarts[front + 1]).Sort();
            if (Parents[front] >= 0)
            {
                (NextSibling[front], FirstChild[Parents[front]]) = (FirstChild[Parents[front]], front);
            }
        }

        (PlaceOfEntry, PlaceInParent) = (new int[triangle.Rows.Length], new int[BorderStarts[Count]]);
        Locate(triangle, pacer);
        Measure();
        Storage.Require(FactorLength + StackLength);
    }

    public int Count => Parents.Length;

    /// <summary>The first column of each front, and lastly the number of columns.</summary>
    public int[] Starts { get; }

    public int[] Parents { get; }

    /// <summary>Children are linked from the last to the first, as they lie on the stack.</summary>
    public int[] FirstChild { get; }

    public int[] NextSibling { get; }

    public int[] BorderStarts { get; }

    /// <summary>For each entry of the matrix, its row in the front that owns its column.</summary>
    public int[] PlaceOfEntry { get; }

    /// <summary>For each row of each border, its row in the parent.</summary>
    public int[] PlaceInParent { get; }

    public double Work { get; private set; }

    public long FactorLength { get; private set; }

    public long StackLength { get; private set; }

    public ReadOnlySpan<int> Border(int front) => borders.AsSpan(BorderStarts[front], BorderLength(front));

    public int BorderLength(int front) => BorderStarts[front + 1] - BorderStarts[front];

    public int Rows(int front) => Starts[front + 1] - Starts[front] + BorderLength(front);

    /// <summary>The entries in a lower triangle of so many rows.</summary>
    public static long Packed(long rows) => rows * (rows + 1) / 2;

    private void Extend(int front, ReadOnlySpan<int> rows, int[] listedBy, Pacer pacer)
    {
        pacer.Count(rows.Length);
        foreach (var row in rows)
        {
            if (row >= Starts[front + 1] && listedBy[row] != front)
            {
                listedBy[row] = front;
                borders[BorderStarts[front + 1]++] = row;
            }
        }
    }

    private void Locate(LowerTriangle triangle, Pacer pacer)
    {
        var places = new int[triangle.Size];
        for (var front = 0; front < Count; front++)
        {
            var place = 0;
            for (var column = Starts[front]; column < Starts[front + 1]; column++)
            {
                places[column] = place++;
            }

            foreach (var row in Border(front))
            {
                places[row] = place++;
            }

            for (var entry = triangle.Starts[Starts[front]]; entry < triangle.Starts[Starts[front + 1]]; entry++)
            {
                PlaceOfEntry[entry] = places[triangle.Rows[entry]];
                pacer.Count(1);
            }

            for (var child = FirstChild[front]; child >= 0; child = NextSibling[child])
            {
                for (var at = BorderStarts[child]; at < BorderStarts[child + 1]; at++)
                {
                    PlaceInParent[at] = places[borders[at]];
                }

                pacer.Count(BorderLength(child));
            }
        }
    }

    private void Measure()
    {
        var (factors, stack) = (0L, 0L);
        for (var front = 0; front < Count; front++)
        {
            var pivots = Starts[front + 1] - Starts[front];
            Work += Amalgamation.Multiplications(pivots, BorderLength(front));
            FactorLength = Math.Max(FactorLength, factors + DenseKernels.Room(Rows(front)));
            factors += (long)pivots * DenseKernels.Stride(Rows(front));
            for (var child = FirstChild[front]; child >= 0; child = NextSibling[child])
            {
                stack -= Packed(BorderLength(child));
            }

            stack += Packed(BorderLength(front));
            StackLength = Math.Max(StackLength, stack);
        }
    }
}
