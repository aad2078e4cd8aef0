namespace MoFunctional;

/// <summary>Variables in one doubly linked list for each degree. Among equals, the last one in is the first one out.</summary>
internal sealed class DegreeLists(int size)
{
    private readonly int[] heads = Storage.Unlinked(size + 1);
    private readonly int[] next = new int[size];
    private readonly int[] previous = new int[size];
    private int least;

    public void Add(int variable, int degree)
    {
        (previous[variable], next[variable]) = (-1, heads[degree]);
        if (heads[degree] >= 0)
        {
            previous[heads[degree]] = variable;
        }

        heads[degree] = variable;
        least = Math.Min(least, degree);
    }

    public void Remove(int variable, int degree)
    {
        var (before, after) = (previous[variable], next[variable]);
        (before < 0 ? ref heads[degree] : ref next[before]) = after;
        if (after >= 0)
        {
            previous[after] = before;
        }
    }

    public int TakeLeast()
    {
        while (heads[least] < 0)
        {
            least++;
        }

        var variable = heads[least];
        Remove(variable, least);
        return variable;
    }
}
