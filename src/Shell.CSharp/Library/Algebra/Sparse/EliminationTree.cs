namespace MoFunctional;

/// <summary>The shape of L for an order of elimination. Columns are numbered by their place in that order.</summary>
internal sealed class EliminationTree
{
    public EliminationTree(Adjacency graph, int[] order, Pacer pacer)
    {
        var places = Storage.Inverse(order);
        var (parents, counts, reachedBy) = (Storage.Unlinked(order.Length), new int[order.Length], new int[order.Length]);
        var (entries, checkedEntries) = (0L, 0L);

        // A row of L has an entry in each column on the paths from the entries of that row of the matrix (Liu 1990).
        for (var row = 0; row < order.Length; row++)
        {
            var before = entries;
            foreach (var neighbour in graph.Of(order[row]))
            {
                for (var column = places[neighbour]; column < row && reachedBy[column] != row; column = parents[column])
                {
                    reachedBy[column] = row;
                    counts[column]++;
                    entries++;
                    if (parents[column] < 0)
                    {
                        parents[column] = row;
                    }
                }
            }

            pacer.Count(entries - before + 1);
            if (entries > 2 * checkedEntries)
            {
                // Counting hopeless factors to the end could take minutes.
                Storage.Require(checkedEntries = entries);
            }
        }

        (Order, Parents, Counts) = (order, parents, counts);
    }

    public int[] Order { get; }

    /// <summary>For each column, the first row below the diagonal that has an entry, or -1.</summary>
    public int[] Parents { get; }

    /// <summary>For each column, its entries below the diagonal.</summary>
    public int[] Counts { get; }
}
