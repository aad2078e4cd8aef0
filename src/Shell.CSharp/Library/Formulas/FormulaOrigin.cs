namespace MoFunctional;

/// <summary>The origin of a problem whose formulas are known, so that it has sparse first and second derivatives.</summary>
internal sealed record FormulaOrigin : Origin
{
    public FormulaOrigin(Tape tape)
    {
        (Tape, IsPure) = (tape, true);
        Column = (point, j) => Array.ConvertAll(Tangents.Of(tape, point, k => k == j ? 1 : 0), change => change.Constant!.Value);
    }

    public Tape Tape { get; }
}
