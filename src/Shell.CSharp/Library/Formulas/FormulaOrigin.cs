namespace MoFunctional;

/// <summary>The origin of a problem whose formulas are known, so that it has sparse first and second derivatives.</summary>
internal sealed record FormulaOrigin : Origin
{
    public FormulaOrigin(Tape tape) => (Tape, IsPure) = (tape, true);

    public Tape Tape { get; }
}
