using System.Runtime.InteropServices;

namespace MoFunctional;

/// <summary>One call of a problem's function or Jacobian. Two calls are equal if they ask the same of the same bits.</summary>
internal readonly record struct Call(double[] Point, bool IsJacobian)
{
    public bool Equals(Call other) =>
        IsJacobian == other.IsJacobian && MemoryMarshal.AsBytes(Point.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(other.Point.AsSpan()));

    public override int GetHashCode() => HashCode.Combine(IsJacobian, PointComparer.Instance.GetHashCode(Point));
}

/// <summary>Makes calls in any order and on any thread, and hands over each answer as it arrives, in the user's own signs.</summary>
internal interface ICaller : IDisposable
{
    /// <summary>Whether it has found that plain calls in turn will do as well from now on.</summary>
    bool IsNeedless => false;

    /// <summary>Returns once no call is under way. A call that throws is delivered as null, and later ones may not be made.</summary>
    void Make(IReadOnlyList<Call> calls, Action<int, double[]?> deliver);
}
