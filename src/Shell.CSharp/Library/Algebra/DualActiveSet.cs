using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// Solves the corrector's QP by a dual active-set method after Goldfarb and Idnani (1983). Any multipliers within their limits
/// are a start. A broken row joins the active set, and one whose multiplier reaches a limit leaves it. The caps are such limits,
/// so contradictory constraints need no second phase. Once it is returned, an instance never changes its answer or its factors.
/// </summary>
internal sealed class DualActiveSet : IActiveSet
{
    /// <summary>A level or a coefficient below this share of the terms that make it up is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A step may cross a constraint by this distance, which is the rounding of its value.</summary>
    private const double Slack = 1e-14;

    /// <summary>A row seldom joins more than twice, so this many pivots for each mean that rounding has made a cycle.</summary>
    private const int PivotsPerRow = 10;

    /// <summary>A Newton step this many times longer than its result has lost digits by cancellation, and is refined.</summary>
    private const double Cancellation = 16;

    private const int Refinements = 2;

    private readonly Program program;
    private readonly double[] floors;
    private readonly double stretch;
    private readonly Action poll;
    private readonly WhitenedRows rows;
    private readonly UpdatedQr factors;
    private readonly List<int> active;

    /// <summary>For each variable, whether the bound that its multiplier belongs to is the upper.</summary>
    private readonly bool[] isUpper;

    /// <summary>The rows times their multipliers. It is updated through Q, so it keeps its digits where that sum cancels.</summary>
    private readonly double[] sum;

    private DualActiveSet(
        Program program, double[] floors, double stretch, double[] guess, DualActiveSet? last, WhitenedRows rows, Action poll)
    {
        (this.program, this.floors, this.stretch, this.rows, this.poll) = (program, floors, stretch, rows, poll);
        (factors, active) = (last?.factors.Fork() ?? new(), [.. last?.active ?? []]);
        isUpper = last is null ? Array.ConvertAll(guess[Walls..], multiplier => multiplier > 0) : [.. last.isUpper];
        Multipliers = new double[guess.Length];
        for (var row = 0; row < guess.Length; row++)
        {
            Multipliers[row] = guess[row] == 0 ? 0 : Math.Clamp(guess[row], Floor(row), Cap(row));
        }

        if (last is null)
        {
            FactorGuess();
        }

        sum = new double[isUpper.Length + 1];
        for (var row = 0; row < guess.Length; row++)
        {
            if (Multipliers[row] != 0)
            {
                Kernels.addScaledInto(sum, sum, Multipliers[row], rows[row]);
            }
        }

        sum[^1] = 0;
        IsSolved = Optimize();
    }

    public bool IsSolved { get; }

    public double[] Multipliers { get; }

    public double[] Whitened { get; private set; } = [];

    public double[] Vector { get; private set; } = [];

    public int Pivots { get; private set; }

    /// <summary>The index of the first bound among the rows.</summary>
    private int Walls => program.Gradients.Length;

    public static DualActiveSet Solve(
        Program program, double[] floors, double stretch, ICoordinates coordinates, double[] guess, Action poll) =>
        new(program, floors, stretch, [.. new double[program.Objectives], .. guess], null, new(program, coordinates), poll);

    public IActiveSet Again(Program program, double[] floors, double stretch) =>
        new DualActiveSet(program, floors, stretch, Multipliers, this, rows, poll);

    private double Floor(int row) =>
        row < program.Objectives ? 0 : row < Walls ? floors[row - program.Objectives] : isUpper[row - Walls] ? 0 : double.NegativeInfinity;

    private double Cap(int row) =>
        row < program.Objectives ? double.PositiveInfinity
        : row < Walls ? program.Caps[row - program.Objectives]
        : isUpper[row - Walls] ? double.PositiveInfinity : 0;

    private double Offset(int row) =>
        row < Walls ? program.Offsets[row] : -(isUpper[row - Walls] ? program.Steps.Upper : program.Steps.Lower)[row - Walls];

    private double Level(int row) => Offset(row) - (stretch * Kernels.dot(rows[row], sum));

    /// <summary>Activates the equalities, the rows that the guess holds, and the objectives, as far as they are independent.</summary>
    private void FactorGuess()
    {
        for (var row = program.Objectives; row < Multipliers.Length; row++)
        {
            var isWanted = Multipliers[row] != 0 ? double.IsFinite(Offset(row)) : row < Walls && Floor(row) < 0;
            if (!isWanted || Activate(row) is not null)
            {
                Multipliers[row] = 0;
            }
        }

        var objectives = Enumerable.Range(0, program.Objectives).Where(row => Activate(row) is null).ToList();
        objectives.ForEach(row => Multipliers[row] = 1.0 / objectives.Count);
    }

    private double[]? Activate(int row)
    {
        poll();
        var coefficients = factors.Append(rows[row]);
        if (coefficients is null)
        {
            active.Add(row);
        }

        return coefficients;
    }

    private bool Optimize()
    {
        while (true)
        {
            SolveActive();
            Whitened = Kernels.scale(-stretch, sum[..^1]);
            Vector = rows.Expand(Whitened);
            if (!Kernels.allFinite(Vector) || !active.Exists(row => row < program.Objectives) || Pivots > PivotsPerRow * Multipliers.Length)
            {
                return false;
            }

            if (MostBroken() is not var (row, sign))
            {
                return true;
            }

            if (!Admit(row, sign))
            {
                return false;
            }
        }
    }

    /// <summary>Newton steps until the active constraints hold and the active objectives are level, or a multiplier blocks.</summary>
    private void SolveActive()
    {
        for (var refined = 0; refined <= Refinements;)
        {
            poll();
            var (z, ones) = (new double[active.Count], new double[active.Count]);
            var height = Height();
            for (var k = 0; k < z.Length; k++)
            {
                ones[k] = active[k] < program.Objectives ? 1 : 0;
                z[k] = (Level(active[k]) - (ones[k] * height)) / stretch;
            }

            // The objectives' common level is free, and is chosen so that their weights keep their sum.
            factors.SolveTransposed(z);
            factors.SolveTransposed(ones);
            Kernels.addScaledInto(z, z, -Kernels.dot(ones, z) / Kernels.dot(ones, ones), ones);
            var (length, isBlocked) = Advance(factors.Solve(z), 1, z);
            refined = isBlocked ? refined
                : length * Kernels.largestMagnitude(z) > Cancellation * Kernels.largestMagnitude(sum) ? refined + 1
                : int.MaxValue;
        }
    }

    /// <summary>The level of an active objective.</summary>
    private double Height() => active.FindLastIndex(row => row < program.Objectives) is >= 0 and var k ? Level(active[k]) : 0;

    /// <summary>Moves the active multipliers by up to a multiple of a change, and drops the first to meet a limit.</summary>
    private (double Length, bool IsBlocked) Advance(double[] change, double longest, double[] changeOfSum)
    {
        var (length, blocking) = (longest, -1);
        for (var k = 0; k < change.Length; k++)
        {
            var room = Room(active[k], change[k]);
            if (length * Math.Abs(change[k]) > room)
            {
                (length, blocking) = (room / Math.Abs(change[k]), k);
            }
        }

        for (var k = 0; k < change.Length; k++)
        {
            Move(active[k], k == blocking ? double.PositiveInfinity * change[k] : length * change[k]);
        }

        factors.AddProduct(sum, length, changeOfSum);
        if (blocking >= 0)
        {
            factors.RemoveAt(blocking);
            active.RemoveAt(blocking);
            Pivots++;
        }

        return (length, blocking >= 0);
    }

    private double Room(int row, double way) => way < 0 ? Multipliers[row] - Floor(row) : Cap(row) - Multipliers[row];

    private void Move(int row, double change) => Multipliers[row] = Math.Clamp(Multipliers[row] + change, Floor(row), Cap(row));

    /// <summary>The inactive row that is farthest from where its multiplier wants it, and the way that multiplier must go.</summary>
    private (int Row, double Sign)? MostBroken()
    {
        var (distances, height) = (new double[Multipliers.Length], Height());
        var isActive = new bool[Multipliers.Length];
        active.ForEach(row => isActive[row] = true);
        for (var row = 0; row < Walls; row++)
        {
            if (!isActive[row] && Floor(row) < Cap(row))
            {
                var level = program.Offsets[row] + Kernels.dot(program.Gradients[row], Vector) - (row < program.Objectives ? height : 0);
                distances[row] = Room(row, level) > 0 ? Math.Abs(level) / (rows.Lengths[row] + 1e-300) : 0;
            }
        }

        for (var j = 0; j < Vector.Length; j++)
        {
            var beyond = Math.Max(Vector[j] - program.Steps.Upper[j], program.Steps.Lower[j] - Vector[j]);
            distances[Walls + j] = isActive[Walls + j] ? 0 : beyond;
        }

        for (int row; distances[row = Kernels.indexOfLargest(distances)] > 0; distances[row] = 0)
        {
            if (row >= Walls)
            {
                isUpper[row - Walls] = Vector[row - Walls] > program.Steps.Upper[row - Walls];
            }

            // The active rows hold in the metric's coordinates, so only there can a copy of one be seen to hold too.
            var (level, noise) = row < program.Objectives ? (Level(row) - height, Rounding * Math.Abs(height))
                : (Level(row), Slack * (row < Walls ? rows.Lengths[row] : 1));
            var size = stretch * Math.Sqrt(Kernels.dot(rows[row], rows[row])) * Math.Sqrt(Kernels.dot(sum, sum));
            if (Math.Abs(level) > noise + (Rounding * size) && Room(row, level) > 0)
            {
                return (row, Math.Sign(level));
            }
        }

        return null;
    }

    /// <summary>Activates a row. While the active ones span it, its multiplier takes over from theirs, and the step stays.</summary>
    private bool Admit(int row, double sign)
    {
        Pivots++;
        while (Activate(row) is { } coefficients)
        {
            var noise = Rounding * Kernels.largestMagnitude(rows[row]);
            double[] change =
                [.. coefficients.Select((c, k) => Math.Abs(c) * Kernels.largestMagnitude(rows[active[k]]) > noise ? -sign * c : 0)];
            var (length, isBlocked) = Advance(change, Room(row, sign), []);
            Move(row, isBlocked ? sign * length : sign * double.PositiveInfinity);
            if (!isBlocked)
            {
                return double.IsFinite(length);
            }
        }

        return true;
    }
}
