using MoFunctional.Core;

namespace MoFunctional;

/// <summary>A pattern in the order of elimination, by columns, with no entry twice. Each column starts with its diagonal.</summary>
internal sealed class LowerTriangle
{
    public LowerTriangle(SymmetricPattern pattern, int[] order, Pacer pacer)
    {
        var (n, pairs) = (pattern.Size, pattern.Rows.Length);
        var places = Storage.Inverse(order);
        var (firstPair, nextPair) = (Storage.Unlinked(n), new int[pairs]);
        for (var pair = pairs - 1; pair >= 0; pair--)
        {
            var column = Math.Min(places[pattern.Rows[pair]], places[pattern.Columns[pair]]);
            (nextPair[pair], firstPair[column]) = (firstPair[column], pair);
            pacer.Count(1);
        }

        var (starts, rows, entries) = (new int[n + 1], new int[n + pairs], new int[pairs]);
        var lengths = new int[n];
        var (lastEntry, count) = (Storage.Unlinked(n), 0);
        for (var column = 0; column < n; column++)
        {
            (lastEntry[column], rows[count]) = (count, column);
            count++;
            for (var pair = firstPair[column]; pair >= 0; pair = nextPair[pair])
            {
                var row = Math.Max(places[pattern.Rows[pair]], places[pattern.Columns[pair]]);
                if (lastEntry[row] < starts[column])
                {
                    (lastEntry[row], rows[count]) = (count, row);
                    count++;
                    lengths[row]++;
                }

                entries[pair] = lastEntry[row];
                pacer.Count(1);
            }

            starts[column + 1] = count;
        }

        (Order, Starts, Rows, RowLengths, EntryOfPair) = (order, starts, rows[..count], lengths, entries);
    }

    public int Size => Order.Length;

    /// <summary>The caller's number for each row.</summary>
    public int[] Order { get; }

    public int[] Starts { get; }

    public int[] Rows { get; }

    /// <summary>For each row, its entries to the left of the diagonal.</summary>
    public int[] RowLengths { get; }

    public int[] EntryOfPair { get; }
}
