namespace MoFunctional;

/// <summary>Columns grouped into fronts. A front follows its children, and its columns are consecutive.</summary>
/// <param name="Order">The row of the matrix that each column stands for.</param>
/// <param name="Starts">The first column of each front, and lastly the number of columns.</param>
/// <param name="Parents">The parent of each front, or -1.</param>
internal sealed record FrontPartition(int[] Order, int[] Starts, int[] Parents);

/// <summary>
/// Groups columns into fronts. A front takes in a child or a sibling while the time spent on its explicit zeros stays below
/// the overhead of the front that is saved. Along a band, that balance gives the least time for each column.
/// </summary>
internal sealed class Amalgamation
{
    // Times in nanoseconds, of which only the ratios matter.
    private const double FrontTime = 100;
    private const double PassedEntryTime = 1.0;
    private const double MultiplicationTime = 0.1;

    /// <summary>An entry of L is cleared, tested and scaled once, and read in each of a few solves.</summary>
    private const double EntryTime = 1.5;

    // A front is known by its last column, and these describe it there.
    private readonly int[] pivots, borders, mergedInto;
    private readonly double[] usefulTimes;

    private Amalgamation(EliminationTree tree)
    {
        var n = tree.Order.Length;
        (pivots, borders, mergedInto, usefulTimes) = (new int[n], (int[])tree.Counts.Clone(), Storage.Unlinked(n), new double[n]);
    }

    public static FrontPartition Partition(EliminationTree tree, Pacer pacer)
    {
        var fronts = new Amalgamation(tree);
        fronts.Group(tree.Parents, pacer);
        return fronts.Postorder(tree, pacer);
    }

    /// <summary>The multiplications that eliminate so many pivots from a front with a border of so many more rows.</summary>
    public static double Multiplications(double pivots, double border) =>
        pivots * (border * (border + pivots) / 2 + (pivots * pivots - 1) / 6);

    private static double Time(double pivots, double border) =>
        MultiplicationTime * Multiplications(pivots, border) + EntryTime * pivots * (border + (pivots - 1) / 2);

    private void Group(int[] parents, Pacer pacer)
    {
        var (firstChild, nextSibling) = (Storage.Unlinked(parents.Length), new int[parents.Length]);
        for (var column = 0; column < parents.Length; column++)
        {
            (pivots[column], usefulTimes[column]) = (1, Time(1, borders[column]));

            // The child with the longest border brings the fewest zeros, so it has the first turn.
            var longest = firstChild[column];
            for (var child = longest; child >= 0; child = nextSibling[child])
            {
                longest = borders[child] > borders[longest] ? child : longest;
            }

            if (longest >= 0)
            {
                TryMerge(longest, column, borders[column]);
            }

            for (int child = firstChild[column], sibling = -1; child >= 0; child = nextSibling[child])
            {
                // The borders of two siblings share this column, and lie within its rows.
                var merged = mergedInto[child] >= 0
                    || TryMerge(child, column, borders[column])
                    || (sibling >= 0 && TryMerge(child, sibling, Math.Min(borders[child] + borders[sibling] - 1, borders[column] + 1)));
                sibling = merged ? sibling : child;
                pacer.Count(1);
            }

            if (parents[column] >= 0)
            {
                (nextSibling[column], firstChild[parents[column]]) = (firstChild[parents[column]], column);
            }
        }
    }

    private bool TryMerge(int front, int later, int border)
    {
        var time = Time(pivots[front] + pivots[later], border);
        var useful = usefulTimes[front] + usefulTimes[later];
        var overhead = FrontTime + PassedEntryTime * borders[front] * (borders[front] + 1.0) / 2;
        var addsZeros = borders[front] < pivots[later] + border;
        if (addsZeros && time - useful > overhead)
        {
            return false;
        }

        (mergedInto[front], borders[later], usefulTimes[later]) = (later, border, useful);
        pivots[later] += pivots[front];
        return true;
    }

    private FrontPartition Postorder(EliminationTree tree, Pacer pacer)
    {
        var n = pivots.Length;
        var frontOf = new int[n];
        for (var column = n - 1; column >= 0; column--)
        {
            frontOf[column] = mergedInto[column] < 0 ? column : frontOf[mergedInto[column]];
        }

        var (descendants, count) = (new int[n], 0);
        for (var front = 0; front < n; front++)
        {
            if (frontOf[front] == front)
            {
                count++;
                if (tree.Parents[front] >= 0)
                {
                    descendants[frontOf[tree.Parents[front]]] += descendants[front] + 1;
                }
            }
        }

        // Each subtree takes the last numbers that are still free below its parent's.
        var (numbers, free, freeForRoots) = (new int[n], new int[n], count);
        var (starts, parents) = (new int[count + 1], new int[count]);
        for (var front = n - 1; front >= 0; front--)
        {
            if (frontOf[front] == front)
            {
                var parent = tree.Parents[front] < 0 ? -1 : frontOf[tree.Parents[front]];
                ref var end = ref parent < 0 ? ref freeForRoots : ref free[parent];
                var number = numbers[front] = free[front] = end - 1;
                end = number - descendants[front];
                (starts[number + 1], parents[number]) = (pivots[front], parent < 0 ? -1 : numbers[parent]);
                pacer.Count(1);
            }
        }

        Storage.Accumulate(starts);
        var (ends, order) = (starts[..count], new int[n]);
        for (var column = 0; column < n; column++)
        {
            order[ends[numbers[frontOf[column]]]++] = tree.Order[column];
        }

        return new FrontPartition(order, starts, parents);
    }
}
