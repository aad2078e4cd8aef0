namespace MoFunctional;

/// <summary>Compares points entry by entry.</summary>
internal sealed class PointComparer : IEqualityComparer<double[]>, IComparer<double[]>
{
    public static readonly PointComparer Instance = new();

    public int Compare(double[]? x, double[]? y) => x.AsSpan().SequenceCompareTo(y);

    public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(double[] point)
    {
        var hash = new HashCode();
        foreach (var entry in point)
        {
            hash.Add(entry);
        }

        return hash.ToHashCode();
    }
}
