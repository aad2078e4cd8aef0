using MoFunctional.Core;

namespace MoFunctional;

/// <summary>
/// A problem's formulas without the kinks at which an optimum can rest. A <c>max</c> or <c>abs</c> that is wanted small becomes an
/// auxiliary variable that is at least each of its pieces, and a <c>min</c> that is wanted large likewise. The optima stay the same.
/// Those variables follow the problem's own, and their rows, which must be at most 0, follow its outputs.
/// </summary>
internal sealed class Epigraph
{
    private readonly int variables;
    private readonly TapeEvaluator? kinks;

    public Epigraph(Problem problem, Tape tape, Box bounds)
    {
        (variables, Tape, Auxiliaries) = (problem.Variables.Count, tape, new(new([], []), []));
        if (Array.Exists(tape.Steps, step => step.Operation is Operation.Abs or Operation.Min or Operation.Max))
        {
            var rewrite = new Rewrite(tape, variables, WantsOf(problem), bounds);
            (Tape, kinks) = (rewrite.ToTape(rewrite.Outputs), new(rewrite.ToTape(rewrite.Kinks)));
            Auxiliaries = new(new([.. rewrite.Lower], [.. rewrite.Upper]), [.. rewrite.Owners]);
        }
    }

    public Tape Tape { get; }

    public Auxiliaries Auxiliaries { get; }

    /// <summary>The number of auxiliary variables.</summary>
    public int Count => Auxiliaries.Bounds.Lower.Length;

    /// <summary>A point of the problem, followed by the value of each kink there.</summary>
    public double[] Complete(double[] point)
    {
        var completed = new double[variables + Count];
        Array.Copy(point, completed, variables);
        kinks?.Values(point, completed.AsSpan(variables));
        return completed;
    }

    private static Wants[] WantsOf(Problem problem) =>
    [
        .. problem.Objectives.Select(objective => objective.IsMaximized ? Wants.Large : Wants.Small),
        .. problem.Constraints.Select(constraint =>
            constraint.Relation == Relation.Equal ? Wants.Nothing : constraint.Sign < 0 ? Wants.Large : Wants.Small),
    ];

    /// <summary>Writes each slot up to three times: exactly, as a bound from above, and as one from below.</summary>
    private sealed class Rewrite
    {
        private readonly Graph graph = new(int.MaxValue);
        private readonly Tape tape;
        private readonly int variables;
        private readonly Polarity polarity;
        private readonly Formula[] exact, small, large;
        private readonly List<Formula> rows = [];

        /// <summary>Whether a kink only feeds another of its kind, whose pieces its own become.</summary>
        private readonly bool[] isInner;

        public Rewrite(Tape tape, int variables, Wants[] wants, Box bounds)
        {
            (this.tape, this.variables, polarity) = (tape, variables, new(tape, wants, bounds.Lower, bounds.Upper));
            (exact, small, large) = (new Formula[tape.Slots], new Formula[tape.Slots], new Formula[tape.Slots]);
            isInner = FindInner();
            for (var slot = 0; slot < tape.Slots; slot++)
            {
                small[slot] = large[slot] = exact[slot] = slot < tape.FirstVariable ? tape.Constants[slot]
                    : slot < tape.FirstStep ? new(graph, Node.Variable(tape.Variables[slot - tape.FirstVariable]))
                    : Plain(slot, Wants.Nothing);
                if (slot >= tape.FirstStep)
                {
                    (small[slot], large[slot]) = (Bound(slot, Wants.Small), Bound(slot, Wants.Large));
                }
            }

            Outputs = [.. tape.Outputs.Select((slot, row) => As(wants[row], slot)), .. rows];
        }

        public List<Formula> Outputs { get; }

        public List<Formula> Kinks { get; } = [];

        public List<double> Lower { get; } = [];

        public List<double> Upper { get; } = [];

        public List<int> Owners { get; } = [];

        public Tape ToTape(List<Formula> outputs) => new(graph, [.. outputs.Select(formula => formula.PositionIn(graph))]);

        private Formula As(Wants wants, int slot) => (wants == Wants.Small ? small : wants == Wants.Large ? large : exact)[slot];

        private Node StepAt(int slot) => tape.Steps[slot - tape.FirstStep];

        /// <summary>The wish under which an optimum can rest at a slot's kink.</summary>
        private Wants KinkAt(int slot) =>
            slot < tape.FirstStep ? Wants.Nothing
            : StepAt(slot).Operation == Operation.Max || polarity.IsFold(StepAt(slot)) ? Wants.Small
            : StepAt(slot).Operation == Operation.Min ? Wants.Large
            : Wants.Nothing;

        private bool[] FindInner()
        {
            var (uses, inner) = (tape.CountUses(), new bool[tape.Slots]);
            for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
            {
                if (StepAt(slot) is { Operation: Operation.Max or Operation.Min } step)
                {
                    inner[step.Left] = uses[step.Left] == 1 && KinkAt(step.Left) == KinkAt(slot);
                    inner[step.Right] = uses[step.Right] == 1 && KinkAt(step.Right) == KinkAt(slot);
                }
            }

            return inner;
        }

        private Formula Bound(int slot, Wants wants) =>
            !polarity.Of[slot].HasFlag(wants) ? exact[slot]
            : KinkAt(slot) != wants ? Plain(slot, wants)
            : isInner[slot] ? exact[slot]
            : Auxiliary(slot, wants);

        private Formula Plain(int slot, Wants wants)
        {
            var (step, (left, right)) = (StepAt(slot), polarity.Trends(StepAt(slot)));
            var (a, b) = (As(Polarity.Along(left, wants), step.Left), As(Polarity.Along(right, wants), step.Right));
            return step.Operation == Operation.Abs && left != 0 ? left * a : Formula.Apply(step.Operation, a, b);
        }

        private Formula Auxiliary(int slot, Wants wants)
        {
            var variable = new Formula(graph, Node.Variable(variables + Kinks.Count));
            var (low, high) = polarity.Of[slot].HasFlag(Wants.InRange) ? polarity.Ranges[slot] : Interval.Anything;
            (low, high) = (double.IsNaN(low) ? double.NegativeInfinity : low, double.IsNaN(high) ? double.PositiveInfinity : high);
            foreach (var piece in Pieces(slot, wants))
            {
                if (piece.Constant is { } limit)
                {
                    (low, high) = wants == Wants.Small ? (Math.Max(low, limit), high) : (low, Math.Min(high, limit));
                    continue;
                }

                rows.Add(wants == Wants.Small ? piece - variable : variable - piece);
                Owners.Add(Kinks.Count);
            }

            Kinks.Add(exact[slot]);
            Lower.Add(low);
            Upper.Add(high);
            return variable;
        }

        private IEnumerable<Formula> Pieces(int root, Wants wants)
        {
            var pending = new Stack<int>([root]);
            while (pending.TryPop(out var slot))
            {
                if (slot != root && !isInner[slot])
                {
                    yield return As(wants, slot);
                }
                else if (StepAt(slot).Operation == Operation.Abs)
                {
                    yield return small[StepAt(slot).Left];
                    yield return -large[StepAt(slot).Left];
                }
                else
                {
                    pending.Push(StepAt(slot).Right);
                    pending.Push(StepAt(slot).Left);
                }
            }
        }
    }
}
