namespace MoFunctional.Nl;

/// <summary>What follows the header of an .nl file: segments that each begin with a letter, in any order.</summary>
internal sealed class Segments
{
    /// <summary>The bit of a suffix's kind that says that its values are not integers.</summary>
    private const int RealSuffix = 4;

    private readonly NlSource source;
    private readonly NlHeader header;
    private readonly ExpressionReader expressions;
    private readonly HashSet<(char Letter, int Index)> seen = [];
    private long constraintTerms;
    private long objectiveTerms;

    /// <exception cref="InputException">A segment is damaged or missing, or holds what cannot be solved.</exception>
    /// <exception cref="GraphLimitException">The formulas are too large.</exception>
    public Segments(NlSource source, NlHeader header, Graph graph)
    {
        (this.source, this.header, expressions) = (source, header, new(source, header, graph));
        (Bounds, Starts) = (new Interval[header.Variables], new double[header.Variables]);
        (Rows, Ranges) = (new Formula[header.Constraints], new Interval[header.Constraints]);
        (Objectives, IsMaximized) = (new Formula[header.Objectives], new bool[header.Objectives]);
        while (!source.IsAtEnd)
        {
            Read(source.Letter());
        }

        if (FindMissing() is { } missing)
        {
            throw source.Fault($"the file ends without {missing}. It may have been cut short.");
        }
    }

    public Interval[] Bounds { get; }

    /// <summary>0 where the file gives none, as in AMPL.</summary>
    public double[] Starts { get; }

    /// <summary>The body of each constraint.</summary>
    public Formula[] Rows { get; }

    public Interval[] Ranges { get; }

    public Formula[] Objectives { get; }

    public bool[] IsMaximized { get; }

    private void Read(char letter)
    {
        switch (letter)
        {
            case 'C':
                Rows[Once(letter, header.Constraints, "constraint")] += ReadNonlinear();
                break;
            case 'O':
                var objective = Once(letter, header.Objectives, "objective");
                IsMaximized[objective] = source.Integer() != 0;
                Objectives[objective] += ReadNonlinear();
                break;
            case 'J':
                Rows[Once(letter, header.Constraints, "constraint")] += ReadLinear(ref constraintTerms);
                break;
            case 'G':
                Objectives[Once(letter, header.Objectives, "objective")] += ReadLinear(ref objectiveTerms);
                break;
            case 'V':
                expressions.ReadDefinition();
                break;
            case 'b' or 'r':
                ReadIntervals(letter);
                break;
            case 'x':
                ReadLines(source.Count(), () => Starts[source.Index(header.Variables, "variable")] = source.FiniteNumber());
                break;
            case 'd':
                // First guesses at the multipliers.
                ReadLines(source.Count(), () => _ = (source.Index(header.Constraints, "constraint"), source.Real()));
                break;
            case 'k':
                // The lengths of the Jacobian's columns.
                ReadLines(source.Count(), () => source.Count());
                break;
            case 'S':
                SkipSuffix();
                break;
            case 'F':
                throw source.Fault("external functions are not supported.");
            case 'L':
                throw source.Fault("logical constraints are not supported.");
            default:
                throw source.Unexpected(letter, "the letter of a segment");
        }
    }

    /// <summary>The index of a segment that each row has at most one of.</summary>
    private int Once(char letter, int count, string noun) => source.Index(count, noun) is var index && seen.Add((letter, index))
        ? index
        : throw source.Fault($"this is a second segment {letter}{Numbers.Format(index)}.");

    private Formula ReadNonlinear()
    {
        source.EndLine();
        return expressions.Read();
    }

    private Formula ReadLinear(ref long total)
    {
        var terms = source.Count();
        source.EndLine();
        total += terms;
        return expressions.ReadLinear(terms);
    }

    /// <summary>Ends the segment's first line, and reads so many more.</summary>
    private void ReadLines(int count, Action readFields)
    {
        source.EndLine();
        for (var line = 0; line < count; line++)
        {
            readFields();
            source.EndLine();
        }
    }

    private void ReadIntervals(char letter)
    {
        if (!seen.Add((letter, 0)))
        {
            throw source.Fault($"this is a second segment {letter}.");
        }

        var (intervals, next) = (letter == 'b' ? Bounds : Ranges, 0);
        ReadLines(intervals.Length, () =>
        {
            var (lower, upper) = intervals[next++] = ReadInterval();
            if (Variable.FindFault(lower, upper, start: null) is { } fault)
            {
                throw source.Fault($"{fault}.");
            }
        });
    }

    private Interval ReadInterval() => source.Letter() switch
    {
        '0' => new(source.Number(), source.Number()),
        '1' => new(double.NegativeInfinity, source.Number()),
        '2' => new(source.Number(), double.PositiveInfinity),
        '3' => new(double.NegativeInfinity, double.PositiveInfinity),
        '4' when source.Number() is var value => new(value, value),
        '5' => throw source.Fault("complementarity constraints are not supported."),
        var letter => throw source.Unexpected(letter, "a kind of bounds from 0 to 4"),
    };

    /// <summary>Suffixes are hints to a solver, but for those that declare special ordered sets, which are constraints.</summary>
    private void SkipSuffix()
    {
        var (kind, count, name) = (source.Count(), source.Count(), source.Name());
        if (name is "sos" or "sosno")
        {
            throw source.Fault($"the suffix '{name}' declares special ordered sets (SOS), which are not supported.");
        }

        ReadLines(count, () => _ = (source.Count(), (kind & RealSuffix) != 0 ? source.Real() : source.Integer()));
    }

    private string? FindMissing() =>
        Absent('C', header.Constraints) is { } row ? $"the segment C{Numbers.Format(row)} of a constraint"
        : Absent('O', header.Objectives) is { } objective ? $"the segment O{Numbers.Format(objective)} of an objective"
        : !seen.Contains(('b', 0)) ? "the segment b, which has the variables' bounds"
        : header.Constraints > 0 && !seen.Contains(('r', 0)) ? "the segment r, which has the constraints' bounds"
        : header.ConstraintTerms - constraintTerms is > 0 and var inRows ? $"{Numbers.Count(inRows, "linear term")} of its J segments"
        : header.ObjectiveTerms - objectiveTerms is > 0 and var others ? $"{Numbers.Count(others, "linear term")} of its G segments"
        : null;

    private int? Absent(char letter, int count)
    {
        for (var index = 0; index < count; index++)
        {
            if (!seen.Contains((letter, index)))
            {
                return index;
            }
        }

        return null;
    }
}
