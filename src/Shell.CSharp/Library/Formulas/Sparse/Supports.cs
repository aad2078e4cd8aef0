using System.Runtime.InteropServices;
using MoFunctional.Core;

namespace MoFunctional;

/// <summary>A stretch of <see cref="Supports.Columns"/>, and of the array of gradients that lies beside it.</summary>
internal readonly record struct Stretch(int Start, int Length);

/// <summary>
/// Where the gradient of each cell is not zero. A cell that depends on the variables through one other cell alone, its <i>base</i>,
/// has a multiple of that cell's gradient. Only the others, the <i>junctions</i>, keep a gradient.
/// </summary>
internal sealed class Supports
{
    public const int NoBase = -1;

    /// <summary>Lifting adds two unknowns to the Newton system, which pays once a dense block has more rows than this.</summary>
    private const int LongestUnlifted = 24;

    /// <summary>A dense block with more rows than this would not fit in memory, however many sums share it.</summary>
    private const int LargestDenseBlock = 5_000;

    private readonly FusedTape tape;
    private readonly List<int> columns = [];
    private readonly List<int> targets = [];
    private readonly List<int> lifted = [];

    /// <summary>For each variable, how many lifted cells it occurs in.</summary>
    private readonly int[] occurrences;

    /// <summary>For each column, its place in the last gradient that had it.</summary>
    private readonly List<int> places = [];

    /// <summary>The bases of the cell in hand, one for each operand that is not constant.</summary>
    private readonly List<int> sources = [];

    private Supports(FusedTape tape, Supports? trial)
    {
        var count = tape.Cells.Length;
        (this.tape, occurrences) = (tape, new int[tape.Variables]);
        (Bases, Own, Shown) = (new int[count], new Stretch[count], new Stretch[count]);
        (FirstTargets, IsAffine) = (new int[count], new bool[count]);
        for (var j = 0; j < tape.Variables; j++)
        {
            (Bases[j], Shown[j], IsAffine[j]) = (j, AddColumn(), true);
        }

        for (var index = tape.Variables; index < count; index++)
        {
            Add(index, trial);
        }

        (Columns, Targets, Lifted) = ([.. columns], [.. targets], [.. lifted]);
    }

    /// <summary>For each cell its base: itself for a variable or a junction, and <see cref="NoBase"/> for a constant.</summary>
    public int[] Bases { get; }

    /// <summary>For each junction, its gradient.</summary>
    public Stretch[] Own { get; }

    /// <summary>For each base, the gradient that later cells see. For a variable or a lifted cell it is a single 1.</summary>
    public Stretch[] Shown { get; }

    /// <summary>The column of each entry of the gradients. They rise within a gradient.</summary>
    public int[] Columns { get; }

    /// <summary>For each entry of each operand's gradient in turn, the entry of the junction's gradient that it adds to.</summary>
    public int[] Targets { get; }

    /// <summary>For each junction, where its <see cref="Targets"/> begin.</summary>
    public int[] FirstTargets { get; }

    /// <summary>The lifted cells, in the order of their columns. The entry after such a cell's gradient has its own column.</summary>
    public int[] Lifted { get; }

    /// <summary>For each cell, whether its gradient is the same everywhere.</summary>
    public bool[] IsAffine { get; }

    /// <summary>Lifts every long junction, unless so many share their variables that one dense block is cheaper.</summary>
    public static Supports Of(FusedTape tape)
    {
        var trial = new Supports(tape, null);
        return Array.Exists(trial.Lifted, cell => trial.IsCrowded(trial.Columns.AsSpan(trial.Own[cell].Start, trial.Own[cell].Length)))
            ? new(tape, trial)
            : trial;
    }

    /// <summary>The gradient of an output, or past them of a lifted cell together with its own column.</summary>
    public Stretch Row(int row) => row < tape.Outputs
        ? Own[tape.FirstOutput + row]
        : Own[Lifted[row - tape.Outputs]] with { Length = Own[Lifted[row - tape.Outputs]].Length + 1 };

    public RowPattern JacobianPattern()
    {
        var (starts, entries) = (new int[tape.Outputs + Lifted.Length + 1], new List<int>());
        for (var row = 0; row < starts.Length - 1; row++)
        {
            entries.AddRange(Columns.AsSpan(Row(row).Start, Row(row).Length));
            starts[row + 1] = entries.Count;
        }

        return new(starts, [.. entries]);
    }

    private bool IsCrowded(ReadOnlySpan<int> support)
    {
        var total = 0L;
        foreach (var column in support)
        {
            total += column < occurrences.Length ? occurrences[column] : 0;
        }

        return support.Length <= LargestDenseBlock && 2 * total >= (long)support.Length * support.Length;
    }

    private Stretch AddColumn()
    {
        columns.Add(places.Count);
        places.Add(-1);
        return new(columns.Count - 1, 1);
    }

    private void Add(int index, Supports? trial)
    {
        var cell = tape.Cells[index];
        var isJunction = index >= tape.FirstOutput;
        IsAffine[index] = cell.IsLinear;
        sources.Clear();
        foreach (var operand in cell.IsLinear ? tape.Terms.AsSpan(cell.Left..cell.Right) : [cell.Left, cell.Right])
        {
            IsAffine[index] &= IsAffine[operand];
            if (Bases[operand] != NoBase)
            {
                sources.Add(Bases[operand]);
                isJunction |= sources[0] != Bases[operand];
            }
        }

        Bases[index] = isJunction ? index : sources.Count > 0 ? sources[0] : NoBase;
        if (!isJunction)
        {
            return;
        }

        Shown[index] = Own[index] = Merge(index);
        var support = CollectionsMarshal.AsSpan(columns)[Own[index].Start..];
        if (support.Length > LongestUnlifted && index < tape.FirstOutput && trial?.IsCrowded(support) != true)
        {
            foreach (var column in support)
            {
                if (column < occurrences.Length)
                {
                    occurrences[column]++;
                }
            }

            lifted.Add(index);
            Shown[index] = AddColumn();
        }
    }

    /// <summary>Appends the union of the sources' supports, and notes where each of their entries goes.</summary>
    private Stretch Merge(int index)
    {
        var start = columns.Count;
        FirstTargets[index] = targets.Count;
        foreach (var source in sources)
        {
            for (var k = Shown[source].Start; k < Shown[source].Start + Shown[source].Length; k++)
            {
                var column = columns[k];
                targets.Add(column);
                if (places[column] < start)
                {
                    places[column] = start;
                    columns.Add(column);
                }
            }
        }

        CollectionsMarshal.AsSpan(columns)[start..].Sort();
        for (var k = start; k < columns.Count; k++)
        {
            places[columns[k]] = k;
        }

        foreach (ref var target in CollectionsMarshal.AsSpan(targets)[FirstTargets[index]..])
        {
            target = places[target];
        }

        return new(start, columns.Count - start);
    }
}
