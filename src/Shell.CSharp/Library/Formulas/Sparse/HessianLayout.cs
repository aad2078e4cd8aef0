using System.Numerics;
using System.Runtime.InteropServices;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// The Hessian of a weighted sum of outputs is a sum of outer products: for each nonlinear cell and each pair of its operands,
/// the cell's adjoint times its second derivative times the operands' gradients. This lists the products, row by row.
/// </summary>
internal sealed class HessianLayout
{
    /// <summary>The pair of a second derivative that is always 0. It collects what is then never read.</summary>
    private const int Unused = 0;

    private readonly Supports supports;
    private readonly Dictionary<long, int> mixedPairs = [];
    private readonly int[] squarePairs;

    /// <summary>The two bases of each pair in turn.</summary>
    private readonly List<int> pairs = [Supports.NoBase, Supports.NoBase];
    private readonly int[] firstUpdates;
    private readonly Update[] updates;

    public HessianLayout(FusedTape tape, Supports supports)
    {
        (this.supports, squarePairs, PairsOfCells) = (supports, new int[tape.Cells.Length], new int[3 * tape.Cells.Length]);
        for (var index = tape.Variables; index < tape.FirstOutput; index++)
        {
            if (tape.Cells[index] is { IsLinear: false } cell)
            {
                var (a, b, bends) = (supports.Bases[cell.Left], supports.Bases[cell.Right], SecondDerivatives.Of(cell.Operation));
                PairsOfCells[3 * index] = bends.HasFlag(Bends.First) ? PairOf(a, a) : Unused;
                PairsOfCells[(3 * index) + 1] = bends.HasFlag(Bends.Mixed) ? PairOf(a, b) : Unused;
                PairsOfCells[(3 * index) + 2] = bends.HasFlag(Bends.Second) ? PairOf(b, b) : Unused;
            }
        }

        // A counting sort: each row's start is its end at first, and falls as the row is filled.
        firstUpdates = new int[tape.Variables + supports.Lifted.Length + 1];
        ListUpdates(null);
        for (var row = 1; row < firstUpdates.Length; row++)
        {
            firstUpdates[row] = checked(firstUpdates[row] + firstUpdates[row - 1]);
        }

        updates = new Update[firstUpdates[^1]];
        ListUpdates(updates);
        Pattern = FindPattern();
    }

    /// <summary>For each cell, the pairs that its three second derivatives add to.</summary>
    public int[] PairsOfCells { get; }

    public int Pairs => pairs.Count / 2;

    public RowPattern Pattern { get; }

    /// <summary>The multiplications of one <see cref="Assemble"/>.</summary>
    public double Work { get; private set; }

    /// <summary>Writes the entries of the Hessian.</summary>
    /// <param name="weights">The factor of each pair's outer product.</param>
    /// <param name="gradients">The gradients of the bases.</param>
    /// <param name="row">Room for one full row. It holds zeros before and after.</param>
    /// <param name="entries">Receives one value for each entry of <see cref="Pattern"/>.</param>
    public void Assemble(double[] weights, double[] gradients, double[] row, double[] entries)
    {
        var (columns, starts, pattern) = (supports.Columns, Pattern.Starts, Pattern.Columns);
        for (var i = 0; i < row.Length; i++)
        {
            foreach (ref readonly var update in updates.AsSpan(firstUpdates[i]..firstUpdates[i + 1]))
            {
                var factor = weights[update.Pair] * gradients[update.Entry];
                var (k, end) = (update.Start, update.Start + update.Length);
                if (update.Length >= Vector<double>.Count && columns[end - 1] - columns[k] == update.Length - 1)
                {
                    for (var (column, lanes) = (columns[k], Vector<double>.Count); k <= end - lanes; k += lanes, column += lanes)
                    {
                        (new Vector<double>(row, column) + (factor * new Vector<double>(gradients, k))).CopyTo(row, column);
                    }
                }

                for (; k < end; k++)
                {
                    row[columns[k]] += factor * gradients[k];
                }
            }

            for (var k = starts[i]; k < starts[i + 1]; k++)
            {
                (entries[k], row[pattern[k]]) = (row[pattern[k]], 0);
            }
        }
    }

    private int PairOf(int a, int b)
    {
        if (a == Supports.NoBase || b == Supports.NoBase)
        {
            return Unused;
        }

        // The odd factor spreads the keys, whose hash would otherwise be a ^ b.
        var key = unchecked((((long)Math.Min(a, b) << 32) | (uint)Math.Max(a, b)) * (long)0x9E3779B97F4A7C15);
        ref var pair = ref a == b ? ref squarePairs[a] : ref CollectionsMarshal.GetValueRefOrAddDefault(mixedPairs, key, out _);
        if (pair == Unused)
        {
            pair = Pairs;
            pairs.Add(a);
            pairs.Add(b);
        }

        return pair;
    }

    /// <summary>Counts the updates of each row, or given room writes them.</summary>
    private void ListUpdates(Update[]? room)
    {
        for (var pair = 1; pair < Pairs; pair++)
        {
            var (a, b) = (supports.Shown[pairs[2 * pair]], supports.Shown[pairs[(2 * pair) + 1]]);
            ListUpdates(room, pair, a, b);
            if (a.Start != b.Start)
            {
                ListUpdates(room, pair, b, a);
            }
        }
    }

    private void ListUpdates(Update[]? room, int pair, Stretch down, Stretch across)
    {
        var (columns, length) = (supports.Columns, 0);
        for (var entry = down.Start; entry < down.Start + down.Length; entry++)
        {
            while (length < across.Length && columns[across.Start + length] <= columns[entry])
            {
                length++;
            }

            if (length > 0 && room is null)
            {
                firstUpdates[columns[entry]]++;
            }
            else if (length > 0)
            {
                room![--firstUpdates[columns[entry]]] = new(pair, entry, across.Start, length);
                Work += length;
            }
        }
    }

    private RowPattern FindPattern()
    {
        var (starts, entries, seenIn) = (new int[firstUpdates.Length], new List<int>(), new int[firstUpdates.Length]);
        for (var i = 0; i < starts.Length - 1; i++)
        {
            // A full row can gain nothing, which spares a dense block most of its updates.
            for (var k = firstUpdates[i]; k < firstUpdates[i + 1] && entries.Count - starts[i] <= i; k++)
            {
                foreach (var column in supports.Columns.AsSpan(updates[k].Start, updates[k].Length))
                {
                    if (seenIn[column] != i + 1)
                    {
                        seenIn[column] = i + 1;
                        entries.Add(column);
                    }
                }
            }

            CollectionsMarshal.AsSpan(entries)[starts[i]..].Sort();
            starts[i + 1] = entries.Count;
        }

        return new(starts, [.. entries]);
    }

    /// <summary>Adds to a row a stretch of one gradient, times an entry of another and the weight of their pair.</summary>
    private readonly record struct Update(int Pair, int Entry, int Start, int Length);
}
