using MoFunctional.Core;

namespace MoFunctional;

/// <summary>The graph of a symmetric pattern: for each row, the other rows that it shares an entry with, each once.</summary>
internal sealed class Adjacency
{
    public Adjacency(SymmetricPattern pattern, Pacer pacer)
    {
        var (rows, columns) = (pattern.Rows, pattern.Columns);
        Size = pattern.Size;
        Storage.Require(2L * rows.Length);
        var starts = new int[Size + 1];
        for (var pair = 0; pair < rows.Length; pair++)
        {
            starts[rows[pair] + 1]++;
            starts[columns[pair] + 1]++;
            pacer.Count(1);
        }

        Storage.Accumulate(starts);
        var ends = starts[..Size];
        var neighbours = new int[starts[Size]];
        for (var pair = 0; pair < rows.Length; pair++)
        {
            neighbours[ends[rows[pair]]++] = columns[pair];
            neighbours[ends[columns[pair]]++] = rows[pair];
            pacer.Count(2);
        }

        var listedBy = Storage.Unlinked(Size);
        var kept = 0;
        for (var row = 0; row < Size; row++)
        {
            var first = starts[row];
            starts[row] = kept;
            listedBy[row] = row;
            for (var at = first; at < ends[row]; at++)
            {
                if (listedBy[neighbours[at]] != row)
                {
                    listedBy[neighbours[at]] = row;
                    neighbours[kept++] = neighbours[at];
                }
            }

            pacer.Count(ends[row] - first);
        }

        starts[Size] = kept;
        (Starts, Neighbours) = (starts, neighbours);
    }

    public int Size { get; }

    public int[] Starts { get; }

    public int[] Neighbours { get; }

    public ReadOnlySpan<int> Of(int row) => Neighbours.AsSpan(Starts[row], Starts[row + 1] - Starts[row]);
}
