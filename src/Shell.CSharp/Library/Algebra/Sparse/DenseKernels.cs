using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes4 = System.Runtime.Intrinsics.Vector256<double>;

namespace MoFunctional;

/// <summary>
/// The inner loops on the columns of a front. They check no bounds. Columns are padded with zeros to whole vectors, and a loop
/// starts at the vector that holds its first row, so it needs no scalar tail. What it writes above the diagonal is never used.
/// </summary>
internal static class DenseKernels
{
    public const int Width = 4;

    /// <summary>The distance between the columns of a front with so many rows.</summary>
    public static int Stride(int rows) => (rows + Width - 1) & -Width;

    /// <summary>The numbers that a front may touch: <see cref="UpdateColumns"/> runs past its last column.</summary>
    public static long Room(int rows) => (long)Stride(rows) * (rows + Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 Load(ref double column, nint row) => Vector256.LoadUnsafe(ref column, (nuint)row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref double column, nint row, Lanes4 value) => value.StoreUnsafe(ref column, (nuint)row);

    /// <summary>c - ab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 Less(Lanes4 c, Lanes4 a, Lanes4 b) => Fma.IsSupported ? Fma.MultiplyAddNegated(a, b, c) : c - (a * b);

    /// <summary>The largest magnitude below row <paramref name="last"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LargestBelow(ref double column, nint last, nint stride)
    {
        var row = last & -Width;
        var largest = Vector256.Abs(Load(ref column, row) & Below(last - row));
        for (row += Width; row < stride; row += Width)
        {
            largest = Vector256.MaxNative(largest, Vector256.Abs(Load(ref column, row)));
        }

        var half = Vector128.MaxNative(largest.GetLower(), largest.GetUpper());
        return double.MaxNative(half[0], half[1]);
    }

    /// <summary>Moves the rows below <paramref name="pivot"/> to <paramref name="copy"/>, and leaves their multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Divide(ref double column, ref double copy, nint pivot, nint stride, double inverse)
    {
        var (factor, mask) = (Vector256.Create(inverse), Below(pivot & (Width - 1)));
        for (var row = pivot & -Width; row < stride; row += Width, mask = Lanes4.AllBitsSet)
        {
            var value = Load(ref column, row) & mask;
            Store(ref copy, row, value);
            Store(ref column, row, value * factor);
        }
    }

    /// <summary>As <see cref="Divide"/>, for two neighbouring columns and a pivot whose inverse is [a b; b c].</summary>
    public static void DividePair(ref double columns, ref double copies, nint pivot, nint stride, double a, double b, double c)
    {
        for (var row = pivot & -Width; row < stride; row += Width)
        {
            var mask = Below(pivot + 1 - row);
            var (first, second) = (Load(ref columns, row) & mask, Load(ref columns, stride + row) & mask);
            Store(ref copies, row, first);
            Store(ref copies, stride + row, second);
            Store(ref columns, row, (first * a) + (second * b));
            Store(ref columns, stride + row, (first * b) + (second * c));
        }
    }

    /// <summary>Applies one column of multipliers to a range of the front's columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void UpdatePanel(ref double front, ref double multipliers, ref double copy, nint first, nint end, nint stride)
    {
        for (var j = first; j < end; j++)
        {
            if (Unsafe.Add(ref copy, j) != 0)
            {
                var factor = Vector256.Create(Unsafe.Add(ref copy, j));
                ref var column = ref Unsafe.Add(ref front, j * stride);
                for (var row = j & -Width; row < stride; row += Width)
                {
                    Store(ref column, row, Less(Load(ref column, row), Load(ref multipliers, row), factor));
                }
            }
        }
    }

    /// <summary>Applies <paramref name="depth"/> columns of multipliers to four columns from <paramref name="first"/> on.</summary>
    public static void UpdateColumns(ref double front, ref double multipliers, ref double copies, nint depth, nint first, nint stride)
    {
        ref var factors = ref Unsafe.Add(ref copies, first);
        var (row, end) = (first & -Width, depth * stride);

        // Eight sums at once hide the latency of a fused multiplication.
        for (; row + Width < stride; row += 2 * Width)
        {
            ref var source = ref Unsafe.Add(ref multipliers, row);
            Lanes4 a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
            for (nint at = 0; at < end; at += stride)
            {
                var (upper, lower) = (Load(ref source, at), Load(ref source, at + Width));
                var factor = Vector256.Create(Unsafe.Add(ref factors, at));
                (a0, b0) = (Less(a0, upper, factor), Less(b0, lower, factor));
                factor = Vector256.Create(Unsafe.Add(ref factors, at + 1));
                (a1, b1) = (Less(a1, upper, factor), Less(b1, lower, factor));
                factor = Vector256.Create(Unsafe.Add(ref factors, at + 2));
                (a2, b2) = (Less(a2, upper, factor), Less(b2, lower, factor));
                factor = Vector256.Create(Unsafe.Add(ref factors, at + 3));
                (a3, b3) = (Less(a3, upper, factor), Less(b3, lower, factor));
            }

            AddAcross(ref Unsafe.Add(ref front, (first * stride) + row), stride, a0, a1, a2, a3);
            AddAcross(ref Unsafe.Add(ref front, (first * stride) + row + Width), stride, b0, b1, b2, b3);
        }

        if (row < stride)
        {
            Lanes4 a0 = default, a1 = default, a2 = default, a3 = default;
            for (nint at = 0; at < end; at += stride)
            {
                var source = Load(ref multipliers, at + row);
                a0 = Less(a0, source, Vector256.Create(Unsafe.Add(ref factors, at)));
                a1 = Less(a1, source, Vector256.Create(Unsafe.Add(ref factors, at + 1)));
                a2 = Less(a2, source, Vector256.Create(Unsafe.Add(ref factors, at + 2)));
                a3 = Less(a3, source, Vector256.Create(Unsafe.Add(ref factors, at + 3)));
            }

            AddAcross(ref Unsafe.Add(ref front, (first * stride) + row), stride, a0, a1, a2, a3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAcross(ref double target, nint stride, Lanes4 a0, Lanes4 a1, Lanes4 a2, Lanes4 a3)
    {
        Store(ref target, 0, Load(ref target, 0) + a0);
        Store(ref target, stride, Load(ref target, stride) + a1);
        Store(ref target, 2 * stride, Load(ref target, 2 * stride) + a2);
        Store(ref target, 3 * stride, Load(ref target, 3 * stride) + a3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes4 Below(nint lane) => Vector256.GreaterThan(Vector256.Create(0L, 1, 2, 3), Vector256.Create((long)lane)).AsDouble();
}
