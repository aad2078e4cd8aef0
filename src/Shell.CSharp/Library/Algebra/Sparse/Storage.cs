namespace MoFunctional;

/// <summary>Makes the large arrays of a factorisation, and refuses those that cannot fit.</summary>
internal static class Storage
{
    /// <summary>Below 8 MB, asking how much memory there is takes longer than the allocation.</summary>
    private const long AlwaysFits = 1 << 20;

    /// <exception cref="InsufficientMemoryException">So many numbers exceed an array, or the memory of the process.</exception>
    public static void Require(long numbers)
    {
        if (numbers > AlwaysFits
            && numbers > Math.Min(Array.MaxLength, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / sizeof(double)))
        {
            throw new InsufficientMemoryException($"The factors of a sparse matrix need room for {numbers} numbers or more.");
        }
    }

    /// <summary>Lengthens an array that is too short, by half at least, so that growing costs linear time.</summary>
    public static void Reserve<T>(ref T[] array, long length)
    {
        if (length > array.Length)
        {
            Require(length);
            Array.Resize(ref array, (int)Math.Clamp(array.Length * 3L / 2, length, Array.MaxLength));
        }
    }

    /// <summary>Turns counts, stored one place late, into the places where each list starts.</summary>
    public static void Accumulate(int[] starts)
    {
        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }
    }

    /// <summary>An array of links that all lead nowhere, which is written as -1.</summary>
    public static int[] Unlinked(int length)
    {
        var links = new int[length];
        Array.Fill(links, -1);
        return links;
    }

    public static int[] Inverse(int[] permutation)
    {
        var inverse = new int[permutation.Length];
        for (var i = 0; i < permutation.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }
}
