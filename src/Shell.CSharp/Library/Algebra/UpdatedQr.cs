using System.Numerics;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// The thin QR factors of a list of independent columns, which join and leave one at a time: by Gram-Schmidt with
/// reorthogonalisation, and by Givens rotations (Daniel, Gragg, Kaufman and Stewart 1976).
/// </summary>
internal sealed class UpdatedQr
{
    /// <summary>A column depends on the others if less than this share of its length is new. Rounding leaves about 1e-15.</summary>
    private const double LeastNovelty = 1e-11;

    /// <summary>A pass that leaves less than this share of a column has lost a digit of orthogonality, and is repeated.</summary>
    private const double SafeRemainder = 0.1;

    private List<double[]> q = [];
    private List<double[]> r = [];
    private bool isBorrowed;

    /// <summary>A copy that shares the columns until it must change them. This one must not change afterwards.</summary>
    public UpdatedQr Fork() => new() { q = [.. q], r = [.. r], isBorrowed = true };

    /// <summary>Appends a column and returns null; or, if the others span it, returns its coefficients in them.</summary>
    public double[]? Append(double[] column)
    {
        var (rest, shares) = (Kernels.copy(column), new double[q.Count + 1]);
        var length = Math.Sqrt(Kernels.dot(column, column));
        var (before, left) = (double.PositiveInfinity, length);
        while (left < SafeRemainder * before && left > LeastNovelty * length)
        {
            for (var k = 0; k < q.Count; k++)
            {
                if (Kernels.dot(q[k], rest) is not 0 and var share)
                {
                    Kernels.addScaledInto(rest, rest, -share, q[k]);
                    shares[k] += share;
                }
            }

            (before, left) = (left, Math.Sqrt(Kernels.dot(rest, rest)));
        }

        if (!(left > LeastNovelty * length))
        {
            return Solve(shares[..^1]);
        }

        shares[^1] = left;
        q.Add(Kernels.scale(1 / left, rest));
        r.Add(shares);
        return null;
    }

    public void RemoveAt(int index)
    {
        if (isBorrowed)
        {
            (q, r, isBorrowed) = (q.ConvertAll(Kernels.copy), r.ConvertAll(Kernels.copy), false);
        }

        r.RemoveAt(index);
        for (var k = index; k < r.Count; k++)
        {
            var length = double.Hypot(r[k][k], r[k][k + 1]);
            var (cos, sin) = (r[k][k] / length, r[k][k + 1] / length);
            for (var later = k; later < r.Count; later++)
            {
                var column = r[later];
                (column[k], column[k + 1]) = ((cos * column[k]) + (sin * column[k + 1]), (cos * column[k + 1]) - (sin * column[k]));
            }

            Rotate(q[k], q[k + 1], cos, sin);
        }

        q.RemoveAt(r.Count);
    }

    /// <summary><c>R⁻¹ z</c></summary>
    public double[] Solve(double[] z)
    {
        var x = Kernels.copy(z);
        for (var k = x.Length - 1; k >= 0; k--)
        {
            var column = r[k];
            var entry = x[k] /= column[k];
            var i = 0;
            for (; i <= k - Vector<double>.Count; i += Vector<double>.Count)
            {
                (new Vector<double>(x, i) - (entry * new Vector<double>(column, i))).CopyTo(x, i);
            }

            for (; i < k; i++)
            {
                x[i] -= entry * column[i];
            }
        }

        return x;
    }

    /// <summary>Replaces b by <c>R⁻ᵀ b</c>.</summary>
    public void SolveTransposed(double[] b)
    {
        for (var k = 0; k < b.Length; k++)
        {
            var (column, sums, i) = (r[k], Vector<double>.Zero, 0);
            for (; i <= k - Vector<double>.Count; i += Vector<double>.Count)
            {
                sums += new Vector<double>(column, i) * new Vector<double>(b, i);
            }

            var sum = Vector.Sum(sums);
            for (; i < k; i++)
            {
                sum += column[i] * b[i];
            }

            b[k] = (b[k] - sum) / column[k];
        }
    }

    /// <summary>Adds <c>factor * Q z</c> to <paramref name="sum"/>.</summary>
    public void AddProduct(double[] sum, double factor, double[] z)
    {
        for (var k = 0; k < z.Length; k++)
        {
            Kernels.addScaledInto(sum, sum, factor * z[k], q[k]);
        }
    }

    private static void Rotate(double[] a, double[] b, double cos, double sin)
    {
        var j = 0;
        for (; j <= a.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var (x, y) = (new Vector<double>(a, j), new Vector<double>(b, j));
            ((cos * x) + (sin * y)).CopyTo(a, j);
            ((cos * y) - (sin * x)).CopyTo(b, j);
        }

        for (; j < a.Length; j++)
        {
            (a[j], b[j]) = ((cos * a[j]) + (sin * b[j]), (cos * b[j]) - (sin * a[j]));
        }
    }
}
