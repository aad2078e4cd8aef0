namespace MoFunctional.ProblemFiles;

/// <summary>A formula as it was written. <paramref name="At"/> is the index in its text where an error about it points.</summary>
internal abstract record Term(int At)
{
    public sealed record Number(int At, double Value) : Term(At);

    /// <summary>A name, with any number of indices.</summary>
    public sealed record Reference(int At, string Name, Term[] Indices) : Term(At);

    public sealed record Negation(int At, Term Operand) : Term(At);

    public sealed record Power(int At, Term Base, Term Exponent) : Term(At);

    /// <summary>Operands joined by + and -, or by * and /. It is flat, so that its length costs no stack.</summary>
    public sealed record Chain(int At, Term First, Link[] Rest) : Term(At)
    {
        public bool IsSum => Rest[0].Operator is '+' or '-';
    }

    public sealed record Call(int At, string Function, Term[] Arguments) : Term(At);

    /// <summary>A call such as <c>sum(body for i in 1..n)</c>, whose arguments are the body at each value of the indices.</summary>
    public sealed record Loop(int At, string Function, Term Body, Clause[] Clauses) : Term(At);

    /// <summary>A constraint, or with clauses one for each value of their indices.</summary>
    public sealed record Comparison(Term Left, Relation Relation, Term Right, Clause[] Clauses);

    public sealed record Link(int At, char Operator, Term Operand);

    /// <summary><c>for Index in From..To step Step</c>.</summary>
    public sealed record Clause(int At, string Index, Term From, Term To, Term? Step);
}
