namespace MoFunctional;

/// <summary>
/// A fused tape as the proofs read it: each fixed variable is a constant, and so is whatever follows from constants. The cells keep
/// their places. A form may have a cell twice, but no term is a constant or a form of one term.
/// </summary>
internal sealed class FoldedTape
{
    /// <summary>The degree of whatever is not known to be at most quadratic.</summary>
    public const byte Higher = 3;

    /// <summary>Fusing rounds otherwise than evaluating, by less than this share. So near to a jump, the side is not known.</summary>
    private const double Doubt = 1e-13;

    private readonly FusedTape source;

    public FoldedTape(FusedTape source, double[] lower, double[] upper)
    {
        var count = source.Cells.Length;
        (this.source, Cells, Sizes, Degrees) = (source, new TapeCell[count], new double[count], new byte[count]);
        (Terms, Coefficients) = (new(source.Terms.Length), new(source.Terms.Length));
        for (var index = 0; index < count; index++)
        {
            var cell = source.Cells[index];
            if (index < Variables && lower[index] == upper[index])
            {
                Begin(index, lower[index], Math.Abs(lower[index]));
            }
            else if (index < Variables)
            {
                (Cells[index], Degrees[index]) = (cell, 1);
            }
            else if (cell.IsLinear)
            {
                Begin(index, cell.Constant, source.Sizes[index]);
                for (var k = cell.Left; k < cell.Right; k++)
                {
                    Add(index, source.Terms[k], source.Coefficients[k]);
                }
            }
            else
            {
                Fold(index, cell);
            }
        }
    }

    public int Variables => source.Variables;

    public int FirstOutput => source.FirstOutput;

    public TapeCell[] Cells { get; }

    public List<int> Terms { get; }

    public List<double> Coefficients { get; }

    /// <inheritdoc cref="FusedTape.Sizes"/>
    public double[] Sizes { get; }

    /// <summary>Each cell's degree as a polynomial, up to <see cref="Higher"/>. One below that is defined everywhere.</summary>
    public byte[] Degrees { get; }

    /// <summary>The measure for the work that a proof may take.</summary>
    public long Length => Cells.Length + Terms.Count;

    /// <summary>Whether a cell was a constant before any variable was fixed, so that the size of its parts is lost.</summary>
    public bool WasConstant(int cell) => source.Cells[cell].IsConstant;

    /// <summary>Bounds on every cell within a box. Each sum is widened by the share <paramref name="margin"/> of its terms.</summary>
    public Interval[] Ranges(double[] lower, double[] upper, double margin)
    {
        var ranges = new Interval[Cells.Length];
        for (var index = 0; index < ranges.Length; index++)
        {
            var cell = Cells[index];
            ranges[index] = cell.Operation == Operation.Variable ? new(lower[index], upper[index])
                : cell.IsLinear ? RangeOfForm(index, ranges, margin)
                : Interval.Of(cell.Operation, ranges[cell.Left], ranges[cell.Right], cell.Left == cell.Right);
        }

        return ranges;
    }

    private Interval RangeOfForm(int index, Interval[] ranges, double margin)
    {
        var cell = Cells[index];
        var (range, below, above) = (Interval.At(cell.Constant), Sizes[index], Sizes[index]);
        for (var k = cell.Left; k < cell.Right; k++)
        {
            var term = ranges[Terms[k]].Times(Interval.At(Coefficients[k]));
            (range, below, above) = (range.Plus(term), below + Math.Abs(term.Low), above + Math.Abs(term.High));
        }

        return margin == 0 || IsExact(index) ? range : new(range.Low - (margin * below), range.High + (margin * above));
    }

    /// <summary>Whether a constant is a number as it was given.</summary>
    private bool IsExact(int cell) => cell < Variables || WasConstant(cell);

    private bool IsNearJump(TapeCell cell)
    {
        double Error(int operand) => IsExact(operand) ? 0 : Doubt * Sizes[operand];
        double At(double side) => Rules.Value(
            cell.Operation, Cells[cell.Left].Constant + (side * Error(cell.Left)), Cells[cell.Right].Constant - (side * Error(cell.Right)));

        return cell.Operation is Operation.Less or Operation.AtMost or Operation.Equal or Operation.Floor or Operation.Sign
            && (At(-1) != At(0) || At(1) != At(0));
    }

    private void Fold(int index, TapeCell cell)
    {
        var (a, b) = (cell.Left, cell.Right);
        double? Fixed(int operand) => Cells[operand].IsConstant ? Cells[operand].Constant : null;
        double Passed(double slope, int operand) => Sizes[operand] == 0 ? 0 : Math.Abs(slope) * Sizes[operand];

        switch (cell.Operation, Fixed(a), Fixed(b))
        {
            case (_, { } left, { } right) when !IsNearJump(cell):
                var value = Rules.Linearize(cell.Operation, left, right, out var byLeft, out var byRight);
                Begin(index, value, Math.Max(Math.Abs(value), Passed(byLeft, a) + Passed(byRight, b)));
                break;
            case (Operation.When, 0, _):
                Begin(index, 0, 0);
                break;
            case (Operation.When, not null, _):
                Multiple(index, b, 1);
                break;
            case (Operation.Multiply, { } factor, _):
                Multiple(index, b, factor);
                break;
            case (Operation.Multiply, _, { } factor):
                Multiple(index, a, factor);
                break;
            case (Operation.Divide, _, { } divisor and not 0):
                Multiple(index, a, 1 / divisor);
                break;
            case (Operation.Power, _, 1) when IsExact(b):
                Multiple(index, a, 1);
                break;
            case (Operation.Power, _, 2) when IsExact(b):
                Fold(index, new(Operation.Multiply, a, a));
                break;
            case (Operation.Power, _, not (null or 0)) when IsExact(b):
                (Cells[index], Degrees[index]) = (new(Operation.ConstantPower, a, b), Higher);
                break;
            default:
                Cells[index] = cell;
                Degrees[index] = cell.Operation == Operation.Multiply ? (byte)Math.Min(Degrees[a] + Degrees[b], Higher) : Higher;
                break;
        }
    }

    private void Multiple(int index, int term, double factor)
    {
        Begin(index, 0, 0);
        Add(index, term, factor);
    }

    private void Begin(int index, double constant, double size) =>
        (Cells[index], Sizes[index]) = (new(Operation.Add, Terms.Count, Terms.Count, constant), size);

    private void Add(int index, int term, double factor)
    {
        var (form, inner) = (Cells[index], Cells[term]);
        if (inner.IsLinear && inner.Right - inner.Left <= 1)
        {
            Cells[index] = form with { Constant = form.Constant + (factor * inner.Constant) };
            Sizes[index] += Math.Abs(factor) * Sizes[term];
            if (!inner.IsConstant)
            {
                Add(index, Terms[inner.Left], factor * Coefficients[inner.Left]);
            }
        }
        else if (factor != 0 || Degrees[term] == Higher)
        {
            Terms.Add(term);
            Coefficients.Add(factor);
            (Cells[index], Degrees[index]) = (form with { Right = Terms.Count }, Math.Max(Degrees[index], Degrees[term]));
        }
    }
}
