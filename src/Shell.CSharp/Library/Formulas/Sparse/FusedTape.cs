namespace MoFunctional;

/// <summary>A linear form, or a nonlinear operation on two earlier cells.</summary>
/// <param name="Operation"><see cref="Operation.Add"/> for a linear form, which also stands for a constant.</param>
/// <param name="Left">The first operand, or the first term of a linear form.</param>
/// <param name="Right">The second operand, or the end of a linear form's terms.</param>
/// <param name="Constant">The constant of a linear form.</param>
internal readonly record struct TapeCell(Operation Operation, int Left, int Right, double Constant = 0)
{
    public bool IsLinear => Operation == Operation.Add;

    public bool IsConstant => IsLinear && Left == Right;
}

/// <summary>
/// A tape whose sums, differences and constant factors are fused into linear forms. Its cells are the variables, then what is
/// computed from them, and last one linear form for each output.
/// </summary>
internal sealed class FusedTape
{
    private const int Inlined = -1;

    /// <param name="tape">The tape.</param>
    /// <param name="variables">How many variables a point has.</param>
    /// <param name="negated">The outputs that change their sign.</param>
    public FusedTape(Tape tape, int variables, int[] negated)
    {
        var fusion = new Fusion(tape, variables);
        var signs = new double[tape.Outputs.Length];
        Array.Fill(signs, 1);
        Array.ForEach(negated, row => signs[row] = -1);
        (Variables, FirstOutput) = (variables, fusion.Cells.Count);
        for (var row = 0; row < signs.Length; row++)
        {
            fusion.AddForm(tape.Outputs[row], signs[row]);
        }

        (Cells, Terms, Coefficients, Sizes) = ([.. fusion.Cells], [.. fusion.Terms], [.. fusion.Coefficients], [.. fusion.Sizes]);
    }

    public int Variables { get; }

    public int FirstOutput { get; }

    public int Outputs => Cells.Length - FirstOutput;

    public TapeCell[] Cells { get; }

    /// <summary>The cell of each term of the linear forms. No form has a cell twice.</summary>
    public int[] Terms { get; }

    public double[] Coefficients { get; }

    /// <summary>For each form, the sum of the sizes of its constant's parts. It tells a small constant from a rounding error.</summary>
    public double[] Sizes { get; }

    private sealed class Fusion
    {
        private readonly Tape tape;
        private readonly int[] cellOf;

        /// <summary>For each slot, where it last stood among the terms.</summary>
        private readonly int[] termOf;
        private readonly Stack<int> pendingSlots = new();
        private readonly Stack<double> pendingFactors = new();

        public Fusion(Tape tape, int variables)
        {
            (this.tape, cellOf, termOf) = (tape, new int[tape.Slots], new int[tape.Slots]);
            Array.Fill(cellOf, Inlined);
            Array.Fill(termOf, -1);
            for (var j = 0; j < variables; j++)
            {
                Add(new(Operation.Variable, j, 0));
            }

            tape.Variables.CopyTo(cellOf, tape.FirstVariable);
            var uses = tape.CountUses();
            for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
            {
                var step = tape.Steps[slot - tape.FirstStep];
                if (!tape.IsLinear(step))
                {
                    cellOf[slot] = Add(new(step.Operation, Operand(step.Left), Operand(step.Right)));
                }
                else if (uses[slot] > 1)
                {
                    cellOf[slot] = AddForm(slot, 1);
                }
            }
        }

        public List<TapeCell> Cells { get; } = [];

        public List<int> Terms { get; } = [];

        public List<double> Coefficients { get; } = [];

        public List<double> Sizes { get; } = [];

        /// <summary>Adds the linear form of a slot, through all the linear steps that nothing else uses.</summary>
        public int AddForm(int root, double sign)
        {
            var (first, constant, size) = (Terms.Count, 0.0, 0.0);
            Push(root, sign);
            while (pendingSlots.TryPop(out var slot))
            {
                var factor = pendingFactors.Pop();
                if (slot < tape.FirstVariable)
                {
                    constant += factor * tape.Constants[slot];
                    size += Math.Abs(factor * tape.Constants[slot]);
                }
                else if (cellOf[slot] == Inlined)
                {
                    Open(tape.Steps[slot - tape.FirstStep], factor);
                }
                else if (termOf[slot] >= first)
                {
                    Coefficients[termOf[slot]] += factor;
                }
                else
                {
                    termOf[slot] = Terms.Count;
                    Terms.Add(cellOf[slot]);
                    Coefficients.Add(factor);
                }
            }

            return Add(new(Operation.Add, first, Terms.Count, constant), size);
        }

        private int Add(TapeCell cell, double size = 0)
        {
            Cells.Add(cell);
            Sizes.Add(size);
            return Cells.Count - 1;
        }

        private void Open(Node step, double factor)
        {
            switch (step.Operation)
            {
                case Operation.Add or Operation.Subtract:
                    Push(step.Right, step.Operation == Operation.Add ? factor : -factor);
                    Push(step.Left, factor);
                    break;
                case Operation.Negate:
                    Push(step.Left, -factor);
                    break;
                case Operation.Divide:
                    Push(step.Left, factor / tape.Constants[step.Right]);
                    break;
                default:
                    // Constants have the first slots.
                    Push(Math.Max(step.Left, step.Right), factor * tape.Constants[Math.Min(step.Left, step.Right)]);
                    break;
            }
        }

        private void Push(int slot, double factor)
        {
            pendingSlots.Push(slot);
            pendingFactors.Push(factor);
        }

        private int Operand(int slot) => cellOf[slot] == Inlined ? cellOf[slot] = AddForm(slot, 1) : cellOf[slot];
    }
}
