namespace MoFunctional;

/// <summary>
/// Proves formulas convex within their bounds, by the composition rules of disciplined convex programming (Grant, Boyd and Ye 2006),
/// with signs from interval arithmetic. Where they fail on a sum with products, those are judged together as a quadratic form.
/// What it cannot prove may still be convex.
/// </summary>
internal sealed class Convexity
{
    private readonly FoldedTape tape;
    private readonly Shape[] shapes;
    private readonly Interval[] ranges;

    /// <summary>Whether a cell is a product of affine cells or a sum with one, and whether it has been judged as an operand.</summary>
    private readonly bool[] hasProducts, isRefined;

    public Convexity(FoldedTape tape, double[] lower, double[] upper)
    {
        var count = tape.Cells.Length;
        (this.tape, shapes, ranges) = (tape, new Shape[count], new Interval[count]);
        (hasProducts, isRefined) = (new bool[count], new bool[count]);
        for (var index = 0; index < count; index++)
        {
            var cell = tape.Cells[index];
            if (cell.Operation == Operation.Variable)
            {
                Set(index, Shape.Affine, new(lower[index], upper[index]));
            }
            else if (cell.IsLinear)
            {
                SetForm(index, cell);
            }
            else
            {
                RefineOperands(cell);
                Set(index, OfOperation(cell), Interval.Of(cell.Operation, ranges[cell.Left], ranges[cell.Right], cell.Left == cell.Right));
                hasProducts[index] = tape.Degrees[index] == 2;
            }
        }
    }

    [Flags]
    private enum Shape
    {
        Unknown = 0,
        Convex = 1,
        Concave = 2,
        Affine = Convex | Concave,

        /// <summary>Positive, with a convex logarithm.</summary>
        LogConvex = 4,

        /// <summary>Positive, with a concave logarithm.</summary>
        LogConcave = 8,

        /// <summary>A sum of squares, whose root is convex.</summary>
        Squares = 16,
    }

    private Flattener Flattener => field ??= new(tape);

    private QuadraticParts Parts => field ??= new(tape, Flattener);

    public bool IsConvex(int output) => Proves(tape.FirstOutput + output, Shape.Convex);

    public bool IsAffine(int output) => Is(tape.FirstOutput + output, Shape.Affine);

    private static Shape Where(bool holds, Shape shape) => holds ? shape : Shape.Unknown;

    private bool Is(int cell, Shape shape) => (shapes[cell] & shape) == shape;

    private void Set(int cell, Shape shape, Interval range)
    {
        shape |= Where((shape & (Shape.LogConvex | Shape.Squares)) != 0, Shape.Convex);
        (shapes[cell], ranges[cell]) = (shape | Where(shape.HasFlag(Shape.Concave) && range.Low > 0, Shape.LogConcave), range);
    }

    private void RefineOperands(TapeCell cell)
    {
        foreach (var operand in (ReadOnlySpan<int>)[cell.Left, cell.Right])
        {
            if (hasProducts[operand] && !isRefined[operand])
            {
                isRefined[operand] = true;
                _ = Proves(operand, Shape.Squares) || Proves(operand, Shape.Convex) || Proves(operand, Shape.Concave);
            }
        }
    }

    /// <summary>Whether a cell is convex, concave or a sum of squares: by the rules, or else in its products and in the rest.</summary>
    private bool Proves(int cell, Shape shape)
    {
        if (Is(cell, shape) || !hasProducts[cell])
        {
            return Is(cell, shape);
        }

        var sum = Flattener.Flatten(cell);
        for (var k = 0; k < sum.Cells.Length; k++)
        {
            var term = sum.Cells[k];
            if (tape.Degrees[term] > 1 && !Parts.IsProduct(term) && !(sum.Factors[k] > 0 ? shapes[term] : Mirrored(term)).HasFlag(shape))
            {
                return false;
            }
        }

        if (shape == Shape.Squares ? Parts.AreSquares(sum) : Parts.AreConvex(sum, shape == Shape.Convex ? 1 : -1))
        {
            var range = ranges[cell];
            Set(cell, shapes[cell] | shape, shape == Shape.Squares ? range with { Low = Math.Max(range.Low, 0) } : range);
        }

        return Is(cell, shape);
    }

    private void SetForm(int index, TapeCell cell)
    {
        var shape = Shape.Affine | Where(cell.Constant >= 0, Shape.LogConvex | Shape.Squares);
        var range = Interval.At(cell.Constant);
        shape |= Where(cell.Right == cell.Left + 1 && cell.Constant == 0, Shape.LogConcave);
        shape &= ~Where(cell is { IsConstant: true, Constant: 0 }, Shape.LogConvex);
        for (var k = cell.Left; k < cell.Right; k++)
        {
            var (term, factor) = (tape.Terms[k], tape.Coefficients[k]);
            shape &= factor > 0 ? shapes[term] : Mirrored(term);
            range = range.Plus(ranges[term].Times(Interval.At(factor)));
            hasProducts[index] |= hasProducts[term];
        }

        Set(index, shape, range);
    }

    /// <summary>The shape of a cell's negative.</summary>
    private Shape Mirrored(int cell) => Where(Is(cell, Shape.Convex), Shape.Concave) | Where(Is(cell, Shape.Concave), Shape.Convex);

    /// <summary>Whether a cell's absolute value is convex.</summary>
    private bool HasConvexSize(int a) =>
        Is(a, Shape.Affine) || (Is(a, Shape.Convex) && ranges[a].Low >= 0) || (Is(a, Shape.Concave) && ranges[a].High <= 0);

    private Shape OfOperation(TapeCell cell)
    {
        var (a, b) = (cell.Left, cell.Right);
        var both = shapes[a] & shapes[b];
        return cell.Operation switch
        {
            Operation.Multiply when a == b && HasConvexSize(a) => Shape.Squares | (both & (Shape.LogConvex | Shape.LogConcave)),
            Operation.Multiply when IsEntropy(a, b) || IsEntropy(b, a) => Shape.Convex,
            Operation.Multiply => both & (Shape.LogConvex | Shape.LogConcave),
            Operation.Divide when tape.Cells[a] is { IsConstant: true, Constant: < 0 } => Where(Is(b, Shape.LogConcave), Shape.Concave),
            Operation.Divide => Where(Is(a, Shape.LogConvex) && Is(b, Shape.LogConcave), Shape.LogConvex)
                | Where(Is(a, Shape.LogConcave) && Is(b, Shape.LogConvex), Shape.LogConcave)
                | Where(Is(a, Shape.Squares) && Is(b, Shape.Concave) && ranges[b].Low > 0, Shape.Convex),
            Operation.ConstantPower => OfPower(a, tape.Cells[b].Constant),
            Operation.Sqrt => OfPower(a, 0.5),
            Operation.Exp => Where(Is(a, Shape.Convex), Shape.LogConvex) | Where(Is(a, Shape.Concave), Shape.LogConcave),
            Operation.Log or Operation.Log10 => Where(Is(a, Shape.LogConvex), Shape.Convex)
                | Where(Is(a, Shape.Concave) || Is(a, Shape.LogConcave), Shape.Concave),
            Operation.Log1p => Where(Is(a, Shape.LogConvex), Shape.Convex) | (shapes[a] & Shape.Concave),
            Operation.Erf => shapes[a] & (Where(ranges[a].High <= 0, Shape.Convex) | Where(ranges[a].Low >= 0, Shape.Concave)),
            Operation.Abs or Operation.Cosh => Where(HasConvexSize(a), Shape.Convex),
            Operation.Max => both & Shape.Convex,
            Operation.Min => both & Shape.Concave,
            _ => Shape.Unknown,
        };
    }

    private bool IsEntropy(int a, int logarithm) =>
        tape.Cells[logarithm].Operation == Operation.Log && tape.Cells[logarithm].Left == a && Is(a, Shape.Affine);

    private Shape OfPower(int a, double exponent)
    {
        var (keeps, turns) = exponent > 0 ? (Shape.LogConvex, Shape.LogConcave) : (Shape.LogConcave, Shape.LogConvex);
        return Where(Is(a, keeps), Shape.LogConvex)
            | Where(Is(a, turns), Shape.LogConcave)
            | Where(exponent >= 1 && HasConvexSize(a) && (ranges[a].Low >= 0 || double.IsEvenInteger(exponent)), Shape.Convex)
            | Where(exponent >= 0.5 && Is(a, Shape.Squares), Shape.Convex)
            | Where(exponent is > 0 and < 1 && Is(a, Shape.Concave), Shape.Concave);
    }
}
