using MoFunctional.Core;

namespace MoFunctional;

/// <summary>A problem as the engines see it: the same variables, within narrower bounds, and with fewer constraints.</summary>
internal sealed class Presolved
{
    /// <summary>The places of the constraints that are left, or null if all are.</summary>
    private readonly int[]? kept;

    /// <summary>A problem as it was given.</summary>
    public Presolved(Problem whole) => (Whole, Posed, Bounds) = (whole, whole, new(whole.Lower, whole.Upper));

    public Presolved(Problem whole, Tape tape, Box bounds, int[] kept)
    {
        (Whole, Posed, Bounds) = (whole, whole, bounds);
        if (kept.Length < whole.Constraints.Count)
        {
            var graph = new Graph(int.MaxValue);
            (this.kept, var outputs) = (kept, Array.ConvertAll(tape.CopyInto(graph), output => output.PositionIn(graph)));
            var shorter = new Tape(graph, Reduced(outputs, 1));
            var evaluator = new TapeEvaluator(shorter);
            Constraint[] constraints = Array.ConvertAll(kept, k => whole.Constraints[k]);
            Posed = new Problem(whole.Name, [.. whole.Variables], [.. whole.Objectives], constraints, evaluator.Values, evaluator.Jacobian)
                .From(new FormulaOrigin(shorter));
        }
    }

    /// <summary>The user's problem. Calls, checkpoints and results are of this one.</summary>
    public Problem Whole { get; }

    /// <summary>The problem with the constraints that are left. It is the same only within <see cref="Bounds"/>.</summary>
    public Problem Posed { get; }

    public Box Bounds { get; }

    /// <summary>Of the whole problem's values or gradients, those of the objectives and of the constraints that are left.</summary>
    public T[] Reduced<T>(T[] rows, int rowLength)
    {
        if (kept is null)
        {
            return rows;
        }

        var objectives = Whole.Objectives.Count;
        var reduced = new T[(objectives + kept.Length) * rowLength];
        Array.Copy(rows, reduced, objectives * rowLength);
        for (var k = 0; k < kept.Length; k++)
        {
            Array.Copy(rows, (objectives + kept[k]) * rowLength, reduced, (objectives + k) * rowLength, rowLength);
        }

        return reduced;
    }

    /// <summary>The value of each of the user's constraints at a point of the core, in the user's signs.</summary>
    public double[] ConstraintsAt(Point point) =>
        Over(Signs.Flipped(point.Constraints, Posed.Constraints), () => Whole.EvaluateConstraints(point.Variables));

    /// <summary>A weight for each of the user's constraints, from those of the core. One that was dropped weighs nothing.</summary>
    public double[] Penalties(double[] ofCore) =>
        ofCore is [] ? [] : Over([.. ofCore.Take(Posed.Constraints.Count)], () => new double[Whole.Constraints.Count]);

    private double[] Over(double[] ofKept, Func<double[]> ofAll)
    {
        var all = kept is null ? ofKept : ofAll();
        for (var k = 0; k < kept?.Length; k++)
        {
            all[kept[k]] = ofKept[k];
        }

        return all;
    }
}
